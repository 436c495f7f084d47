// Values that carry a failure in place of throwing it.
import { words } from "./words.js";

/** A boolean that tells the two halves apart, and is true on success. */
export const SUCCESS_FLAG = /^(?:ok|isOk|success|isSuccess|successful|succeeded|valid|isValid)$/;
/** A string that tells the two halves apart. */
export const TAG = /^(?:_tag|tag|type|kind|status|outcome|result)$/;
export const FAILURE_NAME = /^(?:err|error|left|fail|failed|failure)$/i;
export const SUCCESS_NAME = /^(?:ok|right|success|succeeded)$/i;
export const FAILURE_HALF = /^(?:error|errors|err|left|failure|issues)$/;
export const SUCCESS_HALF = /^(?:data|value|val|right|result|output|stdout|count)$/;

/** Methods with which a class asks for its half. */
export const ASKS_FOR_FAILURE = ["isErr", "isLeft", "isFailure", "isFail"];

/** Methods that work on the success and pass the failure along. */
export const MAPS_SUCCESS = /^(?:map|asyncMap|andThen|asyncAndThen|andTee|andThrough|flatMap|chain)$/;

/** Methods whose callback is given each item. */
export const VISITS_ITEMS = words("flatMap forEach map");

/** Written types that are a Result by their name, and the endings of such names. */
export const RESULT_TYPES = words("AsyncResult Either Result ResultAsync");
export const NAMES_RESULT = /(?:Result|Either|Outcome)$/;
/** What a file that works with Results has in its text. */
export const SPEAKS_OF_RESULTS = /\b(?:Result|ResultAsync|Either)[<.]|\.is(?:Err|Ok|Left|Failure)\b/;

/** Helpers that may turn a throw into nothing, by their name. */
export const NAMES_ATTEMPT =
  /try|attempt|safe|optional|maybe|quiet|silent|catch|swallow|suppress|ignore|guard|^or[A-Z]|Or(?:Null|Undefined)/i;

/** Names of a value that is a function to be run. */
export const NAMES_CALLBACK =
  /(?:^(?:f|cb|op)|fn|func|function|callback|action|operation|task|thunk|work|job|handler|getter|loader|run)$/i;

/** Methods of arrays, emitters, loggers and promises, which are called all the time and for their effect, and those of teardown. */
export const EFFECT_METHODS = words(`
  abort addEventListener addListener catch close debug destroy disconnect dispose emit end error finally forEach info log off on once pop
  preventDefault push removeAllListeners removeEventListener removeListener shift sort splice stopPropagation then trace unref unshift unsubscribe
  warn [Symbol.dispose] [Symbol.asyncDispose]`);
/** Methods of texts, lists and sets, whose answer is a plain value. */
export const PLAIN_ANSWERS = words("endsWith every has includes some split startsWith");
/** Calls whose value is no outcome. A hook's `error` is state, which need not be shown. */
export const GIVES_NO_OUTCOME = /^(?:require$|assert|use[A-Z])/;

/** Calls that throw unless their argument is as expected. */
export const ASSERTS = /^(?:expect|assert|invariant)\b/;

/** First words of synchronous work that can be refused: it checks something, or changes what is outside. */
export const REFUSABLE_VERBS = words(`
  authorize book charge check commit copy create decrypt delete deploy encrypt exec execute install migrate move parse pay persist publish rename
  reserve restore safe save send spawn store submit transfer try upload validate verify write`);

/** First words of work that takes something away, whose `false` mostly means that it was gone already. */
export const REMOVING_VERBS = words("clear delete evict invalidate prune purge remove revoke");

/** Calls that make a folder. What is then written into it fails by itself. */
export const MAKES_FOLDER = /^(?:mkdir|(?:create|ensure|make)\w*(?:Dir|Folder))/;

/** First words of work that changes nothing outside the program: it reads, waits, draws or keeps books. Its value is rarely an outcome. */
export const INERT_VERBS = words(`
  delay display draw fetch find focus get hide list load log navigate print read refetch refresh reload render report scroll show sleep
  track wait`);

/** How a comment says that a failure does not matter. */
export const WAIVES_FAILURE =
  /best[- ]effort|fire[- ]and[- ]forget|\bignor|non-?(?:fatal|critical|blocking)|\boptional|do(?:n't|es not|esn't| not) (?:care|matter)|\b(?:may|might|can|if (?:it|this)) fails?\b/i;

/** Programs that put a copy of their input in another place. */
export const COPYING_PROGRAMS = words("7z cp rsync scp tar zip");
