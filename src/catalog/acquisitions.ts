// What Node and libraries hand out that must be released, whatever the code shows.
import { words } from "./words.js";

export interface KnownResource {
  /** What it is, in a message. */
  noun: string;
  /** How to release it, where `%` is the variable. */
  release: string;
  /** Matches the external name of the callee, such as `fs/promises:open`. */
  external?: RegExp;
  /** Matches `receiver.method`, for objects that are handed in. The receiver goes by its type or by its name. */
  written?: RegExp;
  /** Matches the external name of a callee that is written the same, and hands out nothing. */
  lookAlike?: RegExp;
  awaited: boolean;
  /** It holds something, or is known for what it is, only if one of these methods is called on it. */
  usedBy?: ReadonlySet<string>;
  /** The option by which it is lent to a call that does not take it over. */
  lentAs?: string;
}

export const KNOWN_RESOURCES: readonly KnownResource[] = [
  { noun: "file handle", release: "%.close()", external: /^(?:fs\/promises:open|Deno\.open)$/, awaited: true },
  {
    noun: "file descriptor",
    release: "closeSync(%)",
    external: /^(?:graceful-)?fs(?:-extra)?:openSync$/,
    awaited: false,
  },
  // A `for await` closes a directory, and `read()` does not.
  { noun: "directory", release: "%.close()", external: /^fs\/promises:opendir$/, awaited: true },
  { noun: "directory", release: "%.closeSync()", external: /^fs:opendirSync$/, awaited: false },
  {
    noun: "pool client",
    release: "%.release()",
    external: /^(?:pg|mysql2?(?:\/promise)?|mariadb):.*Pool(?:#|\(\)\.)(?:connect|getConnection)$/,
    awaited: true,
  },
  {
    noun: "pool client",
    release: "%.release()",
    written: /(?:^|\.)[_#]?(?:db|pg|mysql|database)?pool\.(?:connect|getConnection)$/i,
    // mssql's `connect()` gives the pool itself.
    lookAlike: /^mssql\b/,
    awaited: true,
    usedBy: words("beginTransaction execute query"),
  },
  { noun: "connection", release: "%.end()", external: /^pg:Client$/, awaited: false, usedBy: words("connect") },
  {
    noun: "connection",
    release: "%.end()",
    external: /^(?:mysql2?(?:\/promise)?|mariadb):createConnection$/,
    awaited: false,
    usedBy: words("beginTransaction connect execute query"),
  },
  {
    noun: "session",
    release: "%.endSession()",
    external: /^(?:mongodb|mongoose):(?:.*[#.])?startSession$/,
    awaited: false,
    lentAs: "session",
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

/** The last names of the callees above, to pass over other calls quickly. */
export const ACQUIRING_NAMES = words(`
  Client acquire beginTransaction connect createConnection createQueryRunner getConnection launch lock open openSync opendir opendirSync
  startSession startSpan startTransaction transaction`);

/** Methods of a file handle that close it when they are done, unless `autoClose` is false. `readableWebStream` does so only if it is true. */
export const SELF_CLOSING = words("createReadStream createWriteStream readLines");

/** Functions that work with a descriptor and leave it open. */
export const USES_DESCRIPTOR = /^fs:(?!create)\w+Sync$/;

/** Calls that give a stream with a descriptor of its own. */
export const OPENS_FILE_STREAM = words("createReadStream createWriteStream");

/** Methods of an open file. */
export const FILE_HANDLE_METHOD = /^(?:graceful-)?fs(?:-extra|\/promises)?:(?:\w+\.)*(?:open\(\)\.|FileHandle#)/;

/** Methods that, where they are not waited for, only mark a session, as MongoDB's does. */
export const STARTS_LAZILY = words("startTransaction");

/** The makers of a database's pool, which connects when it is first used. */
export const MAKES_LAZY_POOL = words("createPool Pool");

/** The external names of types that `using` and `await using` can release. */
export const DISPOSABLE_TYPE = /^Disposable#?$/;
export const ASYNC_DISPOSABLE_TYPE = /^(?:AsyncDisposable|fs\/promises:FileHandle)#?$/;

/** Methods whose result goes on reading from, or writing to, the resource. */
export const GIVES_STREAM = /stream/i;
