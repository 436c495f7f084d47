// The vocabulary that emitters share.
import { ADDS_LISTENER } from "./callbacks.js";
import { words } from "./words.js";

/** Methods that give back their own emitter, so that a chain goes on with it. */
export const RETURNS_EMITTER: ReadonlySet<string> = new Set([
  ...ADDS_LISTENER,
  ...words(`add append bind connect destroy directory end file glob listen off pause ref removeListener resume
    setDefaultEncoding setEncoding setKeepAlive setMaxListeners setNoDelay setTimeout unref`),
  // Views of a Redis client, which share its listeners.
  ...words("withAbortSignal withCommandOptions withTypeMapping"),
]);

/** Methods of a stream that take over its errors. The last two show that it is a web stream, which has no events. */
export const CONSUMES_STREAM = words(
  "[Symbol.asyncIterator] compose drop every filter find flatMap forEach iterator map reduce some take toArray getReader getWriter",
);

/** Methods that send data into a stream. */
export const WRITES_TO_STREAM = words("end write");

/** Methods that make an emitter fire an event. A handler that calls one may settle a promise by way of another listener. */
export const FIRES_EVENT = words("abort close destroy dispatchEvent emit end kill terminate");

/** Methods that end a connection. */
export const CLOSES_EMITTER = words("close destroy disconnect end quit terminate");

/** Events that come only when something has gone wrong, or has been called off. */
export const FAILURE_EVENTS = words("abort aborted error messageerror");

/** Events that come once in the life of an emitter, so that their listener has no second try. */
export const SINGLE_EVENTS = words(
  "close connect end error exit finish listening load loadend open ready response secureConnect success",
);

/** Events that only a stream has, which tell what an emitter of unknown type is. */
export const STREAM_EVENTS = words("drain end finish");

/** The events that any stream may have, apart from those that carry its data. */
export const STREAM_STATE_EVENTS = words("close drain end error finish open pause pipe ready resume unpipe");

export const STREAM_DATA_EVENTS = words("data readable");

/** The external names of what makes a stream that works in memory. */
export const IN_MEMORY = /^(?:crypto|readline|stream|zlib):|^(?:Array|Map)#/;

/** The path of a call that makes a stream of what it is given. */
export const STREAM_OF_VALUE = /(?:^|\.)Readable\.from$|^streamifier\.createReadStream$/;

/** The path of a call or a field that gives data which is whole in memory. */
export const WHOLE_DATA = /^(?:Buffer\.\w+|JSON\.stringify)$|\.(?:buffer|join|split|toString)$/;

/** The streams of the process itself, which no other code owns. */
export const PROCESS_OUTPUTS = words("stderr stdout");

/** Functions that run their callback one time. */
export const CALLS_BACK_ONCE = words("catch finally nextTick queueMicrotask setImmediate setTimeout then");

/** Calls that show, just before a file is opened, that it is there. */
export const CHECKS_FILE = /^(?:access|exists|l?stat|pathExists|readdir)(?:Sync)?$/;

/** Programs that are there wherever the code that names them runs. */
export const ALWAYS_INSTALLED = words(`
  /bin/bash /bin/sh bash cmd cmd.exe explorer explorer.exe kill node open osascript powershell powershell.exe process.argv.0
  process.execPath sh sudo taskkill cat chmod cp df du grep ls mkdir mv rm sed sort tail tar`);

/** The path of the running program. A path that is built on it names a file that was installed with it. */
export const OWN_PROGRAM = "process.execPath";

/** Events that come when an emitter's work is over, or whose listener sees that work through. */
export const LAST_EVENTS = words("close end exit finish response");

/** The name of the request that a server is answering. */
export const REQUEST_NAME = /^_?(?:req|request)$/;

/** Where the HTTP clients put a body that is still arriving. */
export const RESPONSE_BODY = /^(?:res|resp|response|\w+Response)\.(?:body|data)$/;

/** Events whose listener is given a process's exit code first. */
export const EXIT_EVENTS = words("close exit");

/** Methods that put an element into a page, which adds no listener to it. */
export const INSERTS_ELEMENT = words("after append appendChild before insertBefore prepend");

/** The method that connects a client which was made earlier. */
export const OPENS_CONNECTION = "connect";

/** Sources of an image that need no request: the method that gives a canvas as a URL, and the start of an inline SVG. */
export const EXPORTS_CANVAS = "toDataURL";
export const INLINE_DRAWING = "data:image/svg+xml";
/** The start of an address on another host. */
export const REMOTE_ADDRESS = /^(?:https?:|\/\/)/;

/** Functions that watch the streams that they are given, and reject if one fails. */
export const WATCHES_STREAMS = words("finished pipeline");
/** What makes a domain, which hears the errors of the emitters that are made while it runs. */
export const MAKES_DOMAIN = /^domain:create(?:Domain)?$/;

/** Calls that tell of a failure only by a second callback. */
export const TAKES_FAILURE_CALLBACK = /\bgeolocation\.getCurrentPosition$/;
