// What names and words say about errors: their classes, their parts, and the functions that make and test them.
import { words } from "./words.js";

/** A class that cannot be read is taken for an error by this name. */
export const ERROR_CLASS_NAME = /(?:Error|Exception)$/;
/** A class that claims to stand for a failure, whatever it extends. */
export const FAILURE_CLASS_NAME = /Err|Exception|Fail|Fault|Problem/;
export const ERROR_FACTORY_NAME = /^(?:create|make|build|new)\w*(?:Error|Exception)$/;
/** The external names of libraries' functions that make an error, and leave it to their caller to throw it. */
export const LIBRARY_ERROR_FACTORY = /^(?:http-errors:(?:default)?|h3:createError)$/;
/** Methods of an error that add to it, and give it back. */
export const FLUENT_METHOD = /^(?:with|set|add|cause)/;
/** Built-ins that put properties on their first argument. */
export const DECORATORS = words(`Object.assign Object.defineProperty Object.defineProperties`);
/** Built-ins that a constructor gives `this` to, and that add no field. */
export const ERROR_SET_UP = words(`Error.captureStackTrace Object.setPrototypeOf`);
export const REJECTING_GLOBAL = /^(?:(?:globalThis|window)\.)?Promise(?:\.withResolvers\(\))?\.reject$/;

/** The fields in which a class keeps the error that it wraps, the standard one first. */
export const INNER_ERROR_FIELDS = words(
  `cause original originalError originalException inner innerError innerException underlying underlyingError
   underlyingException previous previousError causedBy`,
);
/** The fields of a caught error that hold other errors, or may. */
export const NESTING_FIELDS: ReadonlySet<string> = new Set([...INNER_ERROR_FIELDS, "error", "errors"]);
export const FIELDS_OF_EVERY_ERROR = words(`message name stack`);
/** The fields of an error, and of a response, that are text. */
export const TEXT_OF_ERROR = words(`message stack`);
export const TEXT_OF_RESPONSE = "statusText";

/** Functions that give words about a value, and not the value. */
export const MAKES_TEXT =
  /^(?:String|stringify|inspect|format|sprintf|join|toString|t)$|(?:[mM]essage|Msg|String|Text|Description)(?:Of|From\w*|For\w*)?$|^(?:format|stringify|describe)[A-Z]/;
export const ADDS_TO_COLLECTION = words(`push unshift add set`);
/** Calls whose callback goes on with the work that came before. */
export const CONTINUATIONS = words(`then finally setTimeout`);

/** Guard functions, by what they show. */
export const ERROR_GUARD = /^is(?:Native)?Error(?:Like|Object|Instance)?$/;
export const OBJECT_GUARDS = words(`isObject isRecord isPlainObject`);
export const PRIMITIVE_GUARDS = words(`isString isNumber`);
/** Types that claim no more than Error. All that Node's `ErrnoException` adds is optional. */
export const PLAIN_ERROR_TYPES = words(`Error ErrnoException`);

/** Words in the name of a call whose failure only says "no" to its input: a parser, a validator, a probe or a wait. */
export const CHECKING_WORDS = words(
  `access assert atob decode decrypt deserialize exists json lstat parse regexp stat url validate verify wait which`,
);
/** A call whose name starts with one of these does more than check, whatever follows: `fetchJson`, `readUrl`. */
export const FETCHING_VERBS = words(`download fetch get load post read request send write`);

/** A message that names the reason for a failure, and is wrong for every other reason. */
export const NAMES_REASON =
  /\b(?:not (?:be )?found|(?:not|n't) (?:exist|find)|no such|missing|invalid|not (?:a )?valid|malformed|corrupt\w*|timed out|expired|denied|not installed|already)\b/i;
/** A message that only says that some work failed, and leaves the reason to the caught error. */
export const SAYS_FAILED = /\b(?:fail(?:ed|ure)?|error|unable|cannot|(?:could|can) not|(?:couldn|can)'t|went wrong)\b/i;
/** The external names of work on this machine, which mostly fails for one reason that its author knows. */
export const LOCAL_WORK = /^(?:(?:graceful-|original-)?fs(?:-extra)?(?:\/\w+)?|child_process|execa):/;
/** The names that wrappers of a child process go by. */
export const RUNS_PROGRAM = /^(?:spawn|exec(?:Sync|File|Async|$))/;
/** The external names of prompts in a terminal. */
export const PROMPTS_USER = /^(?:enquirer|inquirer|@inquirer\/[\w-]+):/;
/** A message about work with a secret. */
export const NAMES_SECRET = /\b(?:credential|keychain|passphrase|password|private key|secret)s?\b/i;
/** A class with which a server refuses a request. The client gets its status, and nobody logs it. */
export const REFUSAL_CLASS =
  /BadRequest|Forbidden|NotFound|Unauthori[sz]ed|40[134]|Auth(?:entication|orization)?(?:Error|Exception)/;
/** The statuses and codes with which any class does the same. */
export const REFUSAL_STATUS = /^(?:40[134]|UNAUTHORIZED|FORBIDDEN|NOT_FOUND)$/;
/** A file that writes something this often has a convention. */
export const MIN_OF_CONVENTION = 3;

/** What an author says of an error that must not get out. */
export const WITHHOLDING =
  /\b(?:redact|saniti[sz]|leak|expos(?:e|ing)|disclos|reveal|sensitive|mask(?:ed|ing)?\b|withheld)|\b(?:deliberately|intentionally|on purpose)\b.*\bcause\b/is;
/** What a message says when it leaves its reason out. */
export const SAYS_WITHHELD =
  /\b(?:redacted|withheld|(?:reason|cause|details?) (?:is|are) (?:left out|omitted|hidden))\b/i;
/** The rules of other linters that forbid a value which is no Error. To switch one off is to say that it is meant. */
export const ALLOWS_NON_ERROR = /-disable.*(?:no-throw-literal|only-throw-error|prefer-promise-reject-errors)/;

/** What routers have their users throw to leave a loader: the functions, the classes, and the fields of a record. */
export const ROUTER_EXIT = /^(?:(?:permanent|temporary)?[rR]edirect\w*|notFound|forbidden|unauthorized)$/;
export const ROUTER_EXIT_CLASS = /(?:Response|Promise|Redirect)$/;
export const REDIRECTION = {
  targets: ["url", "location"],
  statuses: ["status", "statusCode", "code"],
  codes: words(`301 302 303 307 308`),
  header: "headers.location",
};
/** Built-in classes whose instances are no errors, each with its article. */
export const PLAIN_BUILTINS: ReadonlyMap<string, string> = new Map([
  ...[...words(`Array Object`)].map((name): [string, string] => [`${name}#`, `an \`${name}\``]),
  ...[...words(`Boolean Date Map Number RegExp Set String`)].map((name): [string, string] => [
    `${name}#`,
    `a \`${name}\``,
  ]),
]);
/** Assertions that run a function to see whether it throws. */
export const TRIES_FUNCTION = words(`expect throws doesNotThrow`);

/** A message that fits any failure, in lower case and without punctuation. */
export const VAGUE_MESSAGE =
  /^(?:(?:an? |some )?(?:unknown |unexpected |internal |generic )?(?:error|exception|failure|problem)(?: (?:has )?(?:occurr?ed|happened))?|(?:(?:wh)?oo+ps |sorry )?something (?:went|is|has gone) wrong|something (?:bad )?happened|(?:it |operation )?failed|fail|err|(?:wh)?oo+ps|invalid|bad|wrong|unknown|unexpected|todo)$/;

/** Functions that make a failure as a value, and the flags that are false in one. */
export const MAKES_FAILURE =
  /^(?:reject|err|errAsync|Err|fail|failure|left|Left|None)$|^(?:(?:create|make|new|to)\w*|[^a-z]\w*|)(?:Error|Exception)$/;
export const SUCCESS_FLAGS = words(`ok success valid`);

/** Calls that only set up the error that is being made. */
export const BUILDS_ERROR = /^(?:Object|Reflect)\.|(?:^|\.)captureStackTrace$|\.(?:call|apply)$/;
