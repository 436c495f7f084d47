import { words } from "./words.js";

/** Methods that run their callback before they return, so that its error is theirs. */
export const RUNS_CALLBACK_AT_ONCE = words(
  "every filter find findIndex findLast findLastIndex flatMap forEach from groupBy map reduce reduceRight replace replaceAll some sort toSorted",
);

/** Functions and methods that keep their callback for later, when the caller's `try` is over. */
export const RUNS_CALLBACK_LATER = words(
  "addEventListener addListener nextTick on once prependListener prependOnceListener useEffect useLayoutEffect queueMicrotask requestAnimationFrame requestIdleCallback setImmediate setInterval setTimeout",
);

/** Words in the name of a function whose callback can be given a real error: work on files, networks, stores or data. */
export const FALLIBLE_WORK = words(
  `add aggregate all authenticate call check compare compile connect convert copy count create decode decrypt delete download each encode encrypt
   exec execute export fetch find generate get glob hash import insert invoke list load login lookup open parse post put query read readdir remove
   render request resolve run save scan search select send series set sign stat update upload validate verify waterfall write`,
);

/** Functions that run their first argument from the event loop. */
export const TIMERS = words(
  "nextTick queueMicrotask requestAnimationFrame requestIdleCallback setImmediate setInterval setTimeout",
);
/** What a timer can be a method of. Vue's `nextTick`, for one, hands on its callback's promise. */
export const TIMER_PATH = /^(?:(?:globalThis|window|self|global|timers)\.)?(?!nextTick)\w+$|^process\.nextTick$/;

/** Methods that take an event's name and then a listener, and those that take it away again. */
export const ADDS_LISTENER = words("addEventListener addListener on once prependListener prependOnceListener");
export const REMOVES_LISTENER = words("off removeEventListener removeListener");

/** Packages whose `on` waits for its listener, or catches its failure. EventEmitter2 does so under `emitAsync`. */
export const WATCHFUL_EMITTERS =
  /^(?:emittery|@vladfrangu\/async_event_emitter|eventemitter2|grammy|telegraf|probot|@octokit\/webhooks|hono|elysia|@adonisjs\/[^:]+):/;
/** Frameworks that hand such an object to the code as a parameter, so that no import leads to them. */
export const WATCHFUL_FRAMEWORKS = words("grammy probot telegraf");
/** The last word in the name of an object whose `on` does so, for where it cannot be followed to its package. */
export const WATCHFUL_RECEIVERS = words("hooks webhooks");
/** Packages whose `on` is that of Node's emitter, or as heedless of what a listener gives. */
export const PLAIN_EMITTERS = words(
  `amqplib bull bullmq busboy chokidar electron eventemitter3 ioredis mongodb mongoose mqtt pg redis serialport socket.io
   socket.io-client ssh2 ws`,
);
/** Of those, the emitters that catch what a listener throws at once, and emit it as an `error`. */
export const CATCHING_EMITTERS = /^bullmq:(?:Queue|QueueEvents|Worker)#/;
/** Methods that only Node's emitters and the DOM's targets have. A framework's hooks have `on` and `once` too. */
export const ADDS_PLAIN_LISTENER = words("addEventListener addListener prependListener prependOnceListener");
/** Events of streams and processes, which show that an emitter of unknown class is Node's. */
export const STREAM_EVENTS = words("close data end error exit finish line listening");
/** Events of sockets and elements. They only suggest as much, since frameworks give their hooks the same names. */
export const SOCKET_EVENTS = words("change click connect connection disconnect message open submit timeout upgrade");
/** The event by which a server gives out a socket. That is a plain emitter, whatever its own events are called. */
export const CONNECTION_EVENT = "connection";
/** In a file's text, signs of an emitter that holds on to its listeners' promises. */
export const CAPTURES_REJECTIONS = /\b(?:captureRejections|AsyncEventEmitter|Emittery)\b/;
/** Events of the process whose listener is the last handler of all. */
export const LAST_RESORT_EVENTS = words("uncaughtException unhandledRejection");
/** Events of a process that is ending anyway. */
export const ENDING_EVENT = /^(?:SIG[A-Z]+|exit|beforeExit|uncaughtException|unhandledRejection)$/;
/** Properties that hold a listener: `socket.onmessage = …`. */
export const LISTENER_PROPERTY =
  /^on(?:abort|change|click|close|complete|connect|data\w*|ended|error|input|key\w+|load\w*|message|open|progress|readystatechange|stop|submit|success|upgradeneeded)$/;
/** Attributes of JSX that take a listener. */
export const LISTENER_ATTRIBUTE = /^on[A-Z]/;

export type RunnerKind = "timer" | "listener" | "callback" | "server" | "route";

/** Built-ins and libraries that run a function and never look at how it ends, by external name. */
export const RUNNERS: readonly (readonly [name: RegExp, kind: RunnerKind])[] = [
  [/^(?:http|https|http2|net|tls):(?:create(?:Secure)?Server|Server)$/, "server"],
  [/^(?:fs|graceful-fs|fs-extra|child_process|crypto|dns|zlib|http|https|net|tls|dgram):(?!.*Sync$)\w+$/, "callback"],
  [/^(?:stream:finished|readline:createInterface\(\)\.question)$/, "callback"],
  [
    /^(?:lodash(?:-es)?[:./]|underscore:|es-toolkit(?:\/compat)?:|throttle-debounce:)(?:debounce|throttle)(?:\.js)?:?$/,
    "timer",
  ],
  [/^(?:debounce:|use-debounce:use(?:Debounced|Throttled)Callback)$/, "timer"],
  [/^(?:Intersection|Mutation|Performance|Resize)Observer$/, "listener"],
  [/^(?:react|preact\/hooks):use(?:Layout)?Effect$/, "callback"],
  [/^vscode:\w+\.(?:\w+\(\)\.)?on(?:Did|Will)[A-Z]\w+$/, "listener"],
];

/** Names for the first parameter of a callback in Node's style. */
export const ERROR_PARAMETERS = words("err error");

/** Names for a callback that takes the outcome of a call, in place of its promise. */
export const CALLBACK_NAMES = words("callback cb done next");
/** The same by its whole path, with the names that say so only as the last argument of a call. */
export const NAMED_AS_CALLBACK = /^(?:done|next|fn)$|(?:^|\.)(?:callback|cb)$|[a-z](?:Callback|Cb)$/;
/** Names with which a callback answers whoever waits for it. */
export const ANSWERING_NAMES = words("callback cb done next reject reply res resolve response");
/** In the text of a middleware, signs that it checks the request before the handler sees it. */
export const VALIDATES_REQUEST = /^[\w.]*(?:[vV]alidat|[sS]chema|celebrate)/;

export const ROUTING_METHODS = words("all delete get head options param patch post put use");
/** The first two parameters of a route's handler, for a router that cannot be followed to its package. */
export const ROUTE_PARAMETERS = /^_?req(?:uest)?,_?res(?:ponse)?$/;
export const ROUTER_NAMES = words("app router server");

export interface Router {
  package: string;
  /** The first major version that passes a handler's rejection on to its error handler. */
  watchesFrom?: number;
  /** Packages that make an earlier version do so. */
  patchedBy?: readonly string[];
}

/** Routers that catch what a handler throws at once, and drop its promise. */
export const ROUTERS: readonly Router[] = [
  {
    package: "express",
    watchesFrom: 5,
    patchedBy: ["express-async-errors", "express-promise-router"],
  },
  { package: "connect" },
];

/** Dependencies that say that the code runs in a host which logs an unhandled rejection, and goes on. */
export const SURVIVING_HOSTS = words("@types/vscode electron next nuxt");

/** An event, an attribute or the name of a handler, for something that the user does and expects an answer to. */
export const USER_ACTION = /^(?:on|handle)?(?:[cC]lick|[sS]ubmit|[dD]rop|[cC]hange)$/;

/** Of the calls that take a callback in place of their promise, those that need no other argument, and those that need two. */
const NEEDS_NO_DATA = words(
  `authorize close destroy disconnect download end exec flush getAccessToken getBuckets getFiles getMetadata hasNext info inspect
   kill metadata next pause ping quit restart save start stats stop toArray toBuffer verify wait`,
);
const NEEDS_TWO = words(
  `appendFile chmod copy copyFile cp ensureLink ensureSymlink expire findOneAndReplace findOneAndUpdate hdel hget hset link lpush
   move outputFile outputJSON outputJson publish rename replaceOne rpush sadd set srem symlink updateMany updateOne writeFile
   writeJSON writeJson`,
);

/** The first position at which a method can take its callback. */
export const firstCallbackPlaceOf = (method: string): number =>
  NEEDS_NO_DATA.has(method) ? 0 : NEEDS_TWO.has(method) ? 2 : 1;
