import { NEVER_REJECTS, parsing, promising, rejecting, safe, seldomFailing, throwing } from "./entry.js";
import type { Builtin, Entries } from "./entry.js";

const ON_PATHS = `access appendFile chmod chown copyFile cp lchown link lstat lutimes mkdir mkdtemp opendir readFile
  readdir readlink realpath rename rm rmdir stat statfs symlink truncate unlink utimes writeFile`;
const ON_DESCRIPTORS = "close fchmod fchown fdatasync fstat fsync ftruncate futimes open read readv write writev";
const synchronous = (names: string): string => names.replace(/\w+/g, "$&Sync");

const FILES: readonly Entries[] = [
  ["fs:", synchronous(`${ON_PATHS} ${ON_DESCRIPTORS}`), throwing("Error")],
  ["fs:", "existsSync", safe("boolean")],
  ["fs/promises:", ON_PATHS, rejecting("Error")],
  ["fs/promises:", "open", rejecting("Error", "fs/promises:FileHandle")],
  [
    "fs/promises:FileHandle#",
    "appendFile chmod chown datasync read readFile readv stat sync truncate utimes write writeFile writev",
    rejecting("Error"),
  ],
  ["fs/promises:FileHandle#", "close", promising()],
  ["fs:Dir#", "close read", promising()],
  ["fs:Stats#", "isDirectory isFile isSymbolicLink", safe("boolean")],
  ["fs:Dirent#", "isDirectory isFile isSymbolicLink", safe("boolean")],
];

const FAILING: readonly Entries[] = [
  ["child_process:", "execSync execFileSync", throwing("Error")],
  ["", "process.chdir require.resolve", throwing("Error")],
  ["", "process.kill", { ...throwing("Error"), except: { when: "vetted input", is: safe() } }],
  ["zlib:", synchronous("brotliDecompress gunzip inflate inflateRaw unzip"), throwing("Error")],
  ["crypto:", "createPrivateKey createPublicKey privateDecrypt publicDecrypt X509Certificate", throwing("Error")],
  ["", "v8:deserialize", throwing("Error")],
  ["", "vm:Script vm:compileFunction", parsing("SyntaxError")],
  ["", "util:parseArgs util:MIMEType http:validateHeaderName http:validateHeaderValue", parsing("TypeError")],
  [
    "dns/promises:",
    `lookup lookupService resolve resolve4 resolve6 resolveAny resolveCaa resolveCname resolveMx resolveNaptr
     resolveNs resolvePtr resolveSoa resolveSrv resolveTxt reverse`,
    rejecting("Error"),
  ],
  ["stream/consumers:", "json", { ...rejecting("SyntaxError"), partial: true }],
  ["", "process.exit process.abort Deno.exit", safe("never")],
  // An assertion states what cannot happen, so its error is no part of a function's contract.
  ["assert:", "fail", { returns: "never" }],
];

const promisified = (names: string): string => names.replace(/\w+/g, "$&.__promisify__");

/** Only a signal among its options makes a timer reject. Node's `AbortError` has no public class. */
const timer = (argument: number): Builtin => ({
  ...NEVER_REJECTS,
  except: { when: { argument, option: "signal" }, is: rejecting("Error") },
});

export const REJECTS_ONLY_ON_ABORT = /^timers\/promises:/;

/** These throw on a size that is negative or too large. */
const SELDOM_FAILING: readonly Entries[] = [
  ["Buffer.", "alloc allocUnsafe", seldomFailing("Buffer")],
  ["", "crypto:randomBytes", seldomFailing()],
];

const PROMISES: readonly Entries[] = [
  ["", "util:promisify()", promising()],
  ["fs:", promisified(ON_PATHS), rejecting("Error")],
  ["child_process:", promisified("exec execFile"), rejecting("Error")],
  ["timers/promises:", "setTimeout", timer(2)],
  ["timers/promises:", "setImmediate scheduler.wait", timer(1)],
  ["timers/promises:", "scheduler.yield", NEVER_REJECTS],
  ["", "events:once stream/promises:finished stream/promises:pipeline", promising()],
  ["stream/consumers:", "arrayBuffer blob buffer text", promising()],
  ["assert:", "rejects doesNotReject", promising()],
  ["readline/promises:", "createInterface", { returns: "readline/promises:Interface" }],
  ["readline/promises:Interface#", "question", promising("string")],
  ["", "worker_threads:Worker#terminate stream:Readable#toArray", promising()],
];

const SAFE: readonly Entries[] = [
  ...["path:", "path:posix.", "path:win32.", "path/posix:", "path/win32:"].flatMap((prefix): Entries[] => [
    [prefix, "basename dirname extname format join normalize relative resolve", safe("string")],
    [prefix, "isAbsolute", safe("boolean")],
    [prefix, "parse", safe()],
  ]),
  ["os:", "arch homedir hostname platform release tmpdir type", safe("string")],
  ["os:", "availableParallelism freemem totalmem uptime", safe("number")],
  ["os:", "cpus loadavg", safe("Array")],
  ["", "process.cwd util:format util:inspect crypto:randomUUID querystring:stringify", safe("string")],
  ["", "setImmediate clearImmediate querystring:parse url:pathToFileURL", safe()],
  ["process.", "emitWarning hrtime hrtime.bigint memoryUsage nextTick off on once removeListener uptime", safe()],
  ["util:", "debuglog deprecate inherits isDeepStrictEqual promisify", safe()],
  ["Buffer.", "concat from", safe("Buffer")],
  ["Buffer.", "byteLength compare", safe("number")],
  ["", "Buffer.isBuffer Buffer#equals Buffer#includes", safe("boolean")],
  ["Buffer#", "slice subarray", safe("Buffer")],
  ["Buffer#", "toString", safe("string")],
  ["", "events: events:EventEmitter", safe()],
  ...["events:#", "events:EventEmitter#"].map((prefix): Entries => [
    prefix,
    "addListener listenerCount listeners off on once prependListener removeAllListeners removeListener setMaxListeners",
    safe(),
  ]),
];

export const NODE: readonly Entries[] = [...FILES, ...FAILING, ...SELDOM_FAILING, ...PROMISES, ...SAFE];
