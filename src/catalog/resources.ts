// The vocabulary of set-up and release, and the resources that must be released whatever the code shows.
import { words } from "./words.js";

/** Verbs that give back something that was borrowed or made. */
export const RETURNING_VERBS = words("free release unlock");

/** Verbs of a method that ends the life of its object. */
export const RELEASING_METHODS = words(`
  abort cancel cleanup clear close commit deregister destroy detach disconnect dismiss dispose end finish free kill quit release rollback shutdown
  stop succeed teardown terminate unlock unmount unregister unsubscribe`);

/** Verbs of a function that ends the life of its argument. */
export const RELEASING_FUNCTIONS = words(`
  checkin cleanup close destroy disconnect dismiss dispose end free hide kill release revoke stop teardown terminate unlock
  unregister unsubscribe`);

export const REMOVES_FILE = words("rimraf rm rmdir unlink");

/** Words in the name of a call that makes what it returns. */
export const MAKING_VERBS = words(`
  acquire add alloc allocate begin borrow checkout connect create init launch lease loading lock make new open register reserve show spawn start
  subscribe take`);

/** Verbs in the name of a function that a set-up returns, to undo it. */
export const UNDO_FUNCTIONS = words(`
  cancel cleanup clear close destroy disconnect dismiss dispose done end finish free hide off release remove reset restore resume revert stop teardown
  unblock undo unlisten unlock unpatch unregister unsub unsubscribe unwatch`);

/** Verbs of a call whose result, if it is called, can only be its undoing. */
export const RETURNS_UNDO = words("acquire block listen lock observe on pause register subscribe suspend watch");

/** Functions whose callback gets something that it must release. */
export const LENDS_TO_CALLBACK = words("acquire getConnection startActiveSpan");

/** Verbs of a method after which its object holds something. */
export const OPENING_METHODS = words("acquire begin connect init initialize join launch listen lock login open start");

/**
 * `resource` leaks, and any call can be the cause. `entry` is a listener or a member of a collection.
 * `mode` is a state that something stays in.
 */
export type PairKind = "resource" | "entry" | "mode";

export interface VerbPair {
  undo: ReadonlySet<string>;
  kind: PairKind;
}

const pair = (kind: PairKind, undo: string): VerbPair => ({ kind, undo: words(undo) });

/** By the first word of a set-up, the first words that undo it. The rest of the two names must agree. */
export const VERB_PAIRS: ReadonlyMap<string, VerbPair> = new Map([
  ["acquire", pair("resource", "release")],
  ["lock", pair("resource", "unlock release")],
  ["connect", pair("resource", "disconnect close end quit")],
  ["open", pair("resource", "close")],
  ["begin", pair("resource", "end commit rollback finish")],
  ["attach", pair("mode", "detach")],
  ["mount", pair("mode", "unmount")],
  ["start", pair("mode", "stop end done finish commit rollback abort succeed fail")],
  ["refresh", pair("mode", "clear")],
  ["arm", pair("mode", "disarm")],
  ["enter", pair("mode", "exit leave")],
  ["pause", pair("mode", "resume")],
  ["suspend", pair("mode", "resume")],
  ["disable", pair("mode", "enable")],
  ["enable", pair("mode", "disable")],
  ["block", pair("mode", "unblock")],
  ["show", pair("mode", "hide")],
  ["cork", pair("mode", "uncork")],
  ["ref", pair("mode", "unref")],
  ["mute", pair("mode", "unmute")],
  ["increment", pair("mode", "decrement")],
  ["inc", pair("mode", "dec")],
  ["add", pair("entry", "delete remove")],
  ["append", pair("entry", "remove")],
  ["set", pair("entry", "delete del")],
  ["save", pair("mode", "restore")],
  ["push", pair("entry", "pop splice")],
  ["on", pair("entry", "off")],
  ["register", pair("entry", "unregister deregister")],
  ["subscribe", pair("entry", "unsubscribe")],
]);

export interface KnownResource {
  /** What it is, in a message. */
  noun: string;
  /** How to release it, where `%` is the variable. */
  release: string;
  /** Matches the external name of the callee, such as `fs/promises:open`. */
  external?: RegExp;
  /** Matches `receiver.method`, for objects that are handed in. The receiver goes by its type or by its name. */
  written?: RegExp;
  awaited: boolean;
}

export const KNOWN_RESOURCES: readonly KnownResource[] = [
  { noun: "file handle", release: "%.close()", external: /^(?:fs\/promises:open|Deno\.open)$/, awaited: true },
  {
    noun: "file descriptor",
    release: "closeSync(%)",
    external: /^(?:graceful-)?fs(?:-extra)?:openSync$/,
    awaited: false,
  },
  {
    noun: "pool client",
    release: "%.release()",
    external: /^(?:pg|mysql2?(?:\/promise)?|mariadb):.*Pool(?:#|\(\)\.)(?:connect|getConnection)$/,
    written: /(?:^|\.)[_#]?(?:db|pg|mysql|database)?pool\.(?:connect|getConnection)$/i,
    awaited: true,
  },
  { noun: "query runner", release: "%.release()", written: /\.createQueryRunner$/, awaited: false },
  {
    noun: "transaction",
    release: "%.rollback()",
    written: /(?:sequelize|knex|db|database)\.(?:transaction|beginTransaction|startTransaction)$/i,
    awaited: true,
  },
  {
    noun: "lock",
    release: "%()",
    external: /^(?:proper-lockfile:lock|async-mutex:Mutex#acquire)$/,
    written: /mutex\.(?:acquire|lock)$/i,
    awaited: true,
  },
  {
    noun: "browser",
    release: "%.close()",
    external: /^(?:puppeteer|playwright|@playwright\/test)[\w-]*:(?:\w+\.)?launch$/,
    awaited: true,
  },
  {
    noun: "span",
    release: "%.end()",
    external: /^@opentelemetry\/api:.*startSpan$/,
    written: /\.startSpan$/,
    awaited: false,
  },
];

/** The names of the methods above, to pass over other calls quickly. */
export const ACQUIRING_NAMES =
  /^(?:open|openSync|connect|getConnection|acquire|createQueryRunner|(?:begin|start)?[tT]ransaction|lock|launch|startSpan)$/;

/** Methods of a file handle that close it when they are done. */
export const SELF_CLOSING = words("createReadStream createWriteStream readLines readableWebStream");

/** Methods that are safe on any built-in that has them, and so are taken to be on a receiver of unknown type. */
export const HARMLESS_METHODS = words(`
  add addEventListener addListener at bind catch charAt charCodeAt clear concat contains delete endsWith entries every fill filter finally find findIndex flat
  flatMap forEach get getTime has includes indexOf join keys lastIndexOf map match now off on once padEnd padStart pop preventDefault push reduce ref
  refresh removeEventListener removeListener replace replaceAll reverse shift slice some sort splice split startsWith stopPropagation substring test
  then toFixed toLowerCase toString toUpperCase trim unref unshift values`);

/** Methods of the DOM that fail only when they are misused. */
export const HARMLESS_DOM_METHODS = words(`
  appendChild blur click createElement createTextNode focus getAttribute getElementById removeAttribute removeChild setAttribute`);

/** A measurement that a failure cuts short holds nothing. */
export const STOPWATCH =
  /(?:^|\.)_?(?:(?:time|perf\w*|trace)\.\w+|\w*(?:startTime|measure|stopwatch|profiler|profiling|timing|benchmark)\w*(?:\.\w+)?)$/i;
