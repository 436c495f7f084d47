// Which objects report a failure by an `error` event, and which other events follow it.
// Left out on purpose: ioredis and BullMQ, which log an error that nobody listens to, and connect again by themselves.
import { words } from "./words.js";

export interface EmitterKind {
  /** In an application, it reads a file that the user has just chosen, which hardly fails. */
  readsChosenFile?: boolean;
  noun: string;
  /** Completes "It emits `error` when". */
  failsWhen: string;
  /** `often`: in everyday use. `seldom`: only when the machine is in trouble, or at a start that should fail anyway. */
  fails: "often" | "sometimes" | "seldom";
  /** An `error` that nobody listens to is thrown as an uncaught exception. */
  isFatal: boolean;
  /** It can fail as soon as it exists, before anything is asked of it. */
  failsUnasked?: boolean;
  /** It fails only while it is idle, so that one which is used and closed at once is safe. */
  failsWhenIdle?: boolean;
  /** From this major version of the package on, it does nothing until `connect()` is called. */
  idleSince?: readonly [dependency: string, major: number];
  /** The events that also come after a failure. No other does. */
  endEvents: ReadonlySet<string>;
  /** The event for which a function given to its maker listens. */
  callbackEvent?: string;
  /** The same, for a function given to one of its methods. */
  methodEvents?: Readonly<Record<string, string>>;
  /** The emitters that the listeners of an event are given, with the position of the parameter. */
  gives?: Readonly<Record<string, readonly [position: number, kind: EmitterKind]>>;
  /** An option of its maker that takes the usual failure away. */
  steadyingOption?: string;
  /** An option of its maker that leaves it no way to fail. */
  silencingOption?: string;
  /** Code that is given it listens to its connections, as a rule. */
  sharesConnections?: boolean;
  /** What its maker's first argument names. */
  opens?: "input" | "output" | "program";
  /** Its `stdin` is a stream with errors of its own. */
  hasStdin?: boolean;
  /** It belongs to a page: it has `addEventListener`, and its `error` event is no Error. */
  isEventTarget?: boolean;
}

const node = (noun: string, fails: EmitterKind["fails"], failsWhen: string, ends = "close"): EmitterKind => ({
  noun,
  fails,
  failsWhen,
  isFatal: true,
  endEvents: words(ends),
});

const web = (noun: string, failsWhen: string, ends = ""): EmitterKind => ({
  ...node(noun, "sometimes", failsWhen, ends),
  isFatal: false,
  isEventTarget: true,
});

const FILE = { failsUnasked: true, steadyingOption: "fd" };
const FILE_READER: EmitterKind = { ...node("stream", "often", "the file cannot be read"), ...FILE, opens: "input" };
const FILE_WRITER: EmitterKind = { ...node("stream", "often", "the file cannot be written"), ...FILE, opens: "output" };
const DECOMPRESSOR = node("stream", "often", "its input is damaged or cut short");

/** A stream of which only the type is known. */
export const STREAM = node("stream", "sometimes", "what it reads or writes fails");
/** One that may do all its work in memory. */
export const LOCAL_STREAM: EmitterKind = { ...STREAM, fails: "seldom" };
/** The body of a fetch, as `Readable.fromWeb` gives it. */
export const DOWNLOAD = node("stream", "sometimes", "the connection closes before the body is complete");
export const PROCESS_OUTPUT = node("stream", "sometimes", "the reader of the process's output has gone (EPIPE)");
export const CHILD_INPUT = node("stream", "sometimes", "the child exits before it has read its input (EPIPE)");

/** A child that cannot start emits `close`, and no `exit`. A shell starts even if its command is missing. */
const CHILD: EmitterKind = {
  ...node("child process", "often", "the program cannot be started"),
  failsUnasked: true,
  steadyingOption: "shell",
  opens: "program",
  hasStdin: true,
};

const SOCKET: EmitterKind = {
  ...node("socket", "often", "the connection is refused or reset"),
  callbackEvent: "connect",
  methodEvents: { connect: "connect" },
};
const ACCEPTED_SOCKET: EmitterKind = {
  ...node("socket", "often", "the peer resets the connection"),
  failsUnasked: true,
};

/** Node emits a message's `error` only if someone listens. When the peer hangs up in mid-body, the request emits none. */
const RESPONSE: EmitterKind = {
  ...node("response", "sometimes", "the connection closes before the body is complete", "aborted close"),
  isFatal: false,
};
/** A server's request, as a rule. Once its client has gone, nobody is left to answer. */
export const INCOMING_MESSAGE: EmitterKind = { ...RESPONSE, noun: "message", fails: "seldom" };

const REQUEST: EmitterKind = {
  ...node("request", "often", "the host cannot be reached"),
  callbackEvent: "response",
  gives: { response: [0, RESPONSE], upgrade: [1, ACCEPTED_SOCKET], connect: [1, ACCEPTED_SOCKET] },
};

const SERVER: EmitterKind = {
  ...node("server", "seldom", "its port is taken", ""),
  methodEvents: { listen: "listening" },
};
/** An HTTP server takes its own listener off a socket that it hands over. */
const HTTP_SERVER: EmitterKind = { ...SERVER, gives: { upgrade: [1, ACCEPTED_SOCKET], connect: [1, ACCEPTED_SOCKET] } };
const TCP_SERVER: EmitterKind = { ...SERVER, callbackEvent: "connection", gives: { connection: [0, ACCEPTED_SOCKET] } };

const WS_PEER = node("WebSocket", "often", "the peer sends an invalid frame");
const WS_SERVER: EmitterKind = {
  ...SERVER,
  silencingOption: "noServer",
  sharesConnections: true,
  methodEvents: { handleUpgrade: "connection" },
  gives: { connection: [0, WS_PEER] },
};

const IMAGE = web("image", "it cannot be loaded or decoded");
const RESOURCE = web("element", "its source cannot be loaded");

/** By the module, the names in it (`default` for the module itself), and what calling or constructing one gives. */
const MAKERS: [modules: string, names: string, kind: EmitterKind][] = [
  ["zlib", "createBrotliDecompress createGunzip createInflate createInflateRaw createUnzip", DECOMPRESSOR],
  ["fs", "watch", node("watcher", "seldom", "what it watches becomes unreadable", "")],
  ["child_process", "spawn", CHILD],
  ["cross-spawn", "default spawn", CHILD],
  // These start Node itself, or listen for the child's `error` on behalf of their callback.
  ["child_process", "fork", { ...CHILD, fails: "seldom" }],
  ["child_process", "exec", { ...CHILD, fails: "seldom", isFatal: false }],
  ["child_process", "execFile", { ...CHILD, isFatal: false }],
  ["worker_threads", "Worker", node("worker", "sometimes", "its code throws", "exit")],
  ["net tls", "connect createConnection", { ...SOCKET, failsUnasked: true }],
  ["net", "Socket", SOCKET],
  ["net", "createServer Server", TCP_SERVER],
  ["http https", "createServer Server", HTTP_SERVER],
  ["http https", "get request", REQUEST],
  ["http2", "connect", { ...SOCKET, noun: "session", failsUnasked: true }],
  ["dgram", "createSocket", node("socket", "sometimes", "it cannot bind or send", "")],
  ["ws", "default WebSocket", { ...node("WebSocket", "often", "the connection fails"), failsUnasked: true }],
  ["ws", "Server WebSocketServer WebSocket.Server", WS_SERVER],
  [
    "redis",
    "createClient createCluster",
    { ...node("client", "often", "its connection drops", "end reconnecting"), idleSince: ["redis", 4] },
  ],
  ["pg", "Pool", { ...node("pool", "often", "an idle connection drops", ""), failsWhenIdle: true }],
  ["pg", "Client", { ...node("client", "often", "its connection drops", "end"), failsWhenIdle: true }],
  ["ssh2", "Client", node("client", "often", "it cannot connect or log in", "close end")],
  // `connect` adds a listener of its own, which ignores the error.
  [
    "mqtt",
    "connect",
    { ...node("client", "sometimes", "the broker refuses it", "close offline reconnect"), isFatal: false },
  ],
  ["chokidar", "watch", node("watcher", "seldom", "a path cannot be watched", "ready")],
  ["archiver", "default create TarArchive ZipArchive", node("archive", "sometimes", "an entry cannot be added")],
  ["busboy", "default", node("parser", "often", "the form is malformed or cut short")],
];

const GLOBAL_MAKERS: Readonly<Record<string, EmitterKind>> = {
  Image: IMAGE,
  Audio: RESOURCE,
  FileReader: { ...web("reader", "the file cannot be read", "loadend"), readsChosenFile: true },
  XMLHttpRequest: web("request", "the host cannot be reached", "loadend readystatechange"),
  WebSocket: web("WebSocket", "the connection fails", "close"),
  "indexedDB.open": web("request", "the database cannot be opened"),
};

/** Types of emitters that other code makes. */
const TYPES: typeof MAKERS = [
  ["stream", "Duplex Readable Stream Writable", STREAM],
  ["stream", "PassThrough Transform", LOCAL_STREAM],
  ["fs", "ReadStream WriteStream", STREAM],
  ["http", "IncomingMessage", INCOMING_MESSAGE],
];

const byExternalName = (rows: typeof MAKERS): [string, EmitterKind][] =>
  rows.flatMap(([modules, names, kind]) =>
    [...words(modules)].flatMap((module) =>
      [...words(names)].map((name): [string, EmitterKind] => [`${module}:${name === "default" ? "" : name}`, kind]),
    ),
  );

export const EMITTER_MAKERS: ReadonlyMap<string, EmitterKind> = new Map([
  ...byExternalName(MAKERS),
  ...Object.entries(GLOBAL_MAKERS),
]);

export const EMITTER_TYPES: ReadonlyMap<string, EmitterKind> = new Map([
  ...EMITTER_MAKERS,
  ...byExternalName(TYPES),
  ["NodeJS.ReadableStream", STREAM],
  ["NodeJS.WritableStream", STREAM],
]);

export const EMITTER_MODULES = words(MAKERS.map(([modules]) => modules).join(" "));

const lastWords = (names: Iterable<string>): ReadonlySet<string> =>
  new Set([...names].map((name) => name.split(/[:.]/).at(-1) ?? name));

/** The last word of each maker's name, by which most calls are passed over unread. */
export const MAKER_NAMES = lastWords(EMITTER_MAKERS.keys());
export const GLOBAL_MAKER_NAMES = lastWords(Object.keys(GLOBAL_MAKERS));

/** `fs` or a wrapper of it, by the name of its module or of its variable. */
export const FILE_SYSTEM = /(?:^|[-_/])(?:fs[a-z]?|sftp)(?![a-z])|F[sS](?![a-z])|[fF]ile[sS]ystem/;

/** How a storage client names one of its objects: `bucket.file(name)`. */
export const STORED_OBJECT = words("blob file");

/** Names that mean the same in `fs` and in its wrappers. Other classes borrow them for any stream. */
export const STREAM_MAKERS: ReadonlyMap<string, EmitterKind> = new Map([
  ["createReadStream", FILE_READER],
  ["createWriteStream", FILE_WRITER],
]);

/** What `document.createElement` makes, by the tag. */
export const LOADING_ELEMENTS: ReadonlyMap<string, EmitterKind> = new Map([
  ["img", IMAGE],
  ...[...words("audio link script video")].map((tag): [string, EmitterKind] => [tag, RESOURCE]),
]);

/** Events that give their listener a connection, and the server that is presumed where its type is not known. */
export const SERVER_EVENTS: ReadonlyMap<string, EmitterKind | undefined> = new Map([
  ["connection", undefined],
  ["upgrade", HTTP_SERVER],
]);
