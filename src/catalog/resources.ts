// The vocabulary of things that are set up by a call, and of the calls that release them.
import { words } from "./words.js";

/** Names that mean the same as a simpler one. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["once", "on"],
  ["addListener", "on"],
  ["addEventListener", "on"],
  ["prependListener", "on"],
  ["removeListener", "off"],
  ["removeEventListener", "off"],
  ["cleanUp", "cleanup"],
  ["tearDown", "teardown"],
  ["rollBack", "rollback"],
  ["checkIn", "checkin"],
  ["kDispose", "dispose"],
  ["[Symbol.dispose]", "dispose"],
  ["[Symbol.asyncDispose]", "dispose"],
]);

// Handles

/** Words in the name of a call that makes what it returns. */
export const MAKING_VERBS = words(`
  acquire add alloc allocate begin borrow checkout connect create init launch lease loading lock make new open register reserve show spawn start
  subscribe take`);

/** Verbs of a call whose result belongs to someone else, who may want it to live on after a failure. */
export const LOOKUP_VERBS = words(`
  aggregate as at by cast current ensure filter find first from get has last limit lookup peek pop query require resolve select shift sort to use`);

/** What an awaited lookup, such as `getConnection()`, lends for a while. */
export const LENT_NOUNS = words("browser client connection database db lock");

/** Classes that hold nothing but memory. */
export const IN_MEMORY_CLASS =
  /^(?:Map|Set|WeakMap|WeakSet|Array|\w*(?:Builder|Encoder|Decoder|Parser|Tokenizer|Lexer|Hash|Buffer|Cache|Queue|List|Stack|Error)|PassThrough|create(?:Hash|Hmac|Sign|Verify))$/;

/** Members of an IndexedDB transaction, which ends by itself. */
export const INDEXED_DB_MEMBERS = words("done objectStore onabort oncomplete store");

/** Verbs of a method after which its object holds something. */
export const OPENING_METHODS = words("acquire begin connect init initialize join launch listen lock login open start");

/** Functions whose callback gets something that it must release. */
export const LENDS_TO_CALLBACK = words("acquire getConnection startActiveSpan");

/** Verbs of a call that takes charge of its argument. */
export const TAKES_OWNERSHIP = words(
  "add adopt attach defer enqueue manage on own push register resolve set store track unshift use",
);

/** Verbs that give back something that was borrowed or made. */
export const RETURNING_VERBS = words("free release unlock");

/** Words in the name of a call whose result is a lock, or the proof of one. */
export const LOCKING_WORDS = words("acquire claim lease lock obtain");

/** Words of a call that only waits until a lock is free. */
export const WAITS_FOR_TURN = words("acquire lock unlock");

/** Verbs of a method that ends the life of its object. */
export const RELEASING_METHODS = words(`
  abort cancel cleanup clear close commit deregister destroy detach disconnect dismiss dispose end finish free kill quit release rollback shutdown
  stop succeed teardown terminate unlock unmount unregister unsubscribe`);

/** What may follow such a verb. Any other word names a part, as in `closePath` or `stopPropagation`. */
export const WHOLE_NOUNS = words("all client connection handle lock resource resources session span timer transaction");

/** Verbs of a function that ends the life of its argument. */
export const RELEASING_FUNCTIONS = words(`
  checkin cleanup close destroy disconnect dismiss dispose end free hide kill release revoke stop teardown terminate unlock
  unregister unsubscribe`);

/** Verbs of a release that are also those of deleting or calling off something stored, such as a user, a token or an order. */
export const DELETING_VERBS = words("cancel clear destroy revoke terminate");

/** The verb that stops a timer or a display at once, or empties a store in its own time. */
export const EMPTYING_VERB = "clear";

/** Methods that end a spinner or a task with its outcome. */
export const GIVES_OUTCOME = words("error fail failed info skip success warn");

export const CLEARS_TIMER = words("cancelAnimationFrame cancelIdleCallback clearImmediate clearInterval clearTimeout");

/** Verbs in the name of a function that a set-up returns, to undo it. */
export const UNDO_FUNCTIONS = words(`
  cancel cleanup clear close destroy disconnect dismiss dispose done end finish free hide off release remove reset restore resume revert stop teardown
  unblock undo unlisten unlock unpatch unregister unsub unsubscribe unwatch`);

/** Verbs of a call whose result, if it is called, can only be its undoing. */
export const RETURNS_UNDO = words("acquire block listen lock observe on pause register subscribe suspend watch");

/** Last words that say the same of such a call (`takeLock`), and of what it returns (`effectCleanup`). */
export const UNDONE_NOUNS = words("listener lock");
export const UNDO_NOUNS = words("cleanup release");

// Pairs of calls

/**
 * `resource` leaks. `entry` is a listener or a member of a collection. `mode` is a state that something stays in.
 * `phase` only marks where some work starts.
 */
export type PairKind = "resource" | "entry" | "mode" | "phase";

interface VerbPair {
  undo: ReadonlySet<string>;
  kind: PairKind;
  /** The arguments say which thing is meant, so those of the release must be the first of the set-up's. */
  isByArguments: boolean;
}

const pair = (kind: PairKind, undo: string): VerbPair => ({ kind, undo: words(undo), isByArguments: false });
const keyedPair = (kind: PairKind, undo: string): VerbPair => ({ kind, undo: words(undo), isByArguments: true });

/** By the first word of a set-up, the first words that undo it. The rest of the two names must agree. */
export const VERB_PAIRS: ReadonlyMap<string, VerbPair> = new Map([
  ["acquire", keyedPair("resource", "release")],
  ["lock", keyedPair("resource", "unlock release")],
  ["connect", pair("resource", "disconnect close end quit")],
  ["open", pair("resource", "close")],
  ["launch", pair("resource", "close kill quit stop terminate")],
  ["begin", pair("phase", "end commit rollback finish")],
  ["start", pair("phase", "stop end done finish commit rollback abort succeed fail")],
  ["refresh", pair("mode", "clear")],
  ["enter", pair("phase", "exit leave")],
  ["save", pair("phase", "restore")],
  ["attach", keyedPair("mode", "detach")],
  ["mount", keyedPair("mode", "unmount")],
  ["arm", pair("mode", "disarm")],
  ["pause", keyedPair("mode", "resume")],
  ["suspend", keyedPair("mode", "resume")],
  ["disable", keyedPair("mode", "enable")],
  ["enable", keyedPair("mode", "disable")],
  ["block", keyedPair("mode", "unblock")],
  ["show", pair("mode", "hide")],
  ["cork", pair("mode", "uncork")],
  ["ref", pair("mode", "unref")],
  ["mute", keyedPair("mode", "unmute")],
  ["increment", keyedPair("mode", "decrement")],
  ["inc", keyedPair("mode", "dec")],
  ["add", keyedPair("entry", "delete remove")],
  ["append", keyedPair("entry", "remove")],
  ["set", keyedPair("entry", "delete del")],
  ["push", pair("entry", "pop splice")],
  ["on", keyedPair("entry", "off")],
  ["register", keyedPair("entry", "unregister deregister")],
  ["subscribe", keyedPair("entry", "unsubscribe")],
]);

/** Methods that run a command by its name, and the names that come in pairs: `send("Profiler.enable")`. */
export const SENDS_COMMAND = words("call exec execute invoke request send");
export const PAIRED_COMMAND = /^([\w.:/-]+[.:/])(enable|disable|start|stop|lock|unlock)$/;

export const SQL_BEGINS = /^\s*(?:begin|start transaction)\b/i;
export const SQL_ENDS = /^\s*(?:commit|rollback)\b(?! to\b)/i;

/** Verbs of a call that makes the file at its first argument, at its last, and at the path that it returns. */
export const WRITES_FILE = words("ensure mkdir mkdirp output write");
export const WRITES_TO_FILE = words("clone copy cp download extract save symlink");
export const RETURNS_FILE = words("create download extract make mkdtemp save write");

/** Words in the name of such a call which say that it only makes up the path. */
export const PATH_NOUNS = words("name path");

export const REMOVES_FILE = words("rimraf rm rmdir unlink");

/** fs-extra's `remove`. On any other object the word says too little. */
export const FS_REMOVE = /^fs\w*\.remove/;

// Releases

/** A release that says the work went well, so it must not run after a failure. Matches its verb, a space, and any text that it is given. */
export const DECLARES_SUCCESS = /^(?:commit|succeed) |^\w+ (?:commit\b|success|done$|\w+ed$)/i;

/** Verbs that mark what was written as complete, or give a result, unless they are said of a connection or a span. */
export const COMPLETING_VERBS = words("done end finish");

/** Verbs that call off work which is still going on. */
export const CALLS_OFF = words("abort cancel kill terminate");

/** Those of them that only send word to the work, and free nothing themselves. */
export const SIGNALS_CANCEL = words("abort cancel");

/** Words in the name of a call that may put things right after a failure, beside the verbs of teardown. */
export const RECOVERY_WORDS = words("clear delete fail failed failure finish reset restore");

/** Members that tell whether a thing is held. */
export const TELLS_STATE =
  /^(?:(?:is|has|in)[A-Z]|(?:locked|connected|acquired|open|opened|closed|started|ready|ok|state|status)$)/;

/** Methods whose answer says whether a lock was got. */
export const TRIES_TO_ACQUIRE = /^(?:try|acquire|lock|obtain|claim)|Acquire|Lock(?![a-z])/;

/** The last name of what counts the users of a shared thing. */
export const COUNTS_USERS = /^(?:length|size|refs|\w*[cC]ount)$/;

/** A comment which says that a failure is meant to skip the release below it. */
export const SKIPPED_ON_FAILURE =
  /\b(?:if|when|on)\b[^.]*\b(?:throws|fails|rejects|failure|error)\b[^.]*\b(?:not|never|won['’]t) (?:be )?(?:called|run|released|reset)\b/i;

// Calls that do not fail

/** Verbs of a call that only reads a value or tells someone. */
export const ROUTINE_VERBS = words(
  "add alert can commit dispatch emit get has is mark needs notify now record reject resolve set supports t to toast was",
);

/** Helpers that take a promise, and give its failure as a value. */
export const SETTLES_PROMISE = words("attempt awaitTo safe safeAwait safely settle to tryCatch");

/** A call that only complains, by its path. */
export const COMPLAINS = /err|toast|alert|notif|message|warn|^t$/i;

/** Methods that are safe on any built-in that has them, and so are taken to be on a receiver of unknown type. */
export const HARMLESS_METHODS = words(`
  add addEventListener addListener at bind catch charAt charCodeAt clear concat contains delete endsWith entries every fill filter finally find findIndex flat
  flatMap forEach get getTime has includes indexOf join keys lastIndexOf map match now off on once padEnd padStart pop preventDefault push reduce ref
  refresh removeEventListener removeListener replace replaceAll reverse shift slice some sort splice split startsWith stopPropagation substring test
  then toFixed toLowerCase toString toUpperCase trim unref unshift values`);

/** Methods of the DOM that fail only when they are misused. */
export const HARMLESS_DOM_METHODS = words(`
  appendChild blur click createElement createTextNode focus getAttribute getElementById removeAttribute removeChild setAttribute`);

/** The releases that a `for await` makes by itself, on the stream or iterator that it reads. */
export const DONE_BY_ITERATION: ReadonlySet<string> = new Set(["destroy", "cancel", "return"]);
/** What destroys the streams that it is given, by external name. */
export const DESTROYS_STREAMS = /^stream(?:\/promises:|:promises\.|:)pipeline$/;
/** Methods of a file handle whose stream closes it. */
export const STREAMS_HANDLE = words("createReadStream createWriteStream");
/** The options that can turn either off. */
export const KEEPS_STREAM_OPEN = words("autoClose end");
