// What the name of a call says of its work, for where its code is out of sight.
import { words } from "./words.js";

export const WRITING_HTTP_METHODS = words("delete patch post put");
/** The start of a statement that changes rows. One that changes the schema often fails because it has run before. */
export const WRITING_SQL = /^\s*(?:(?:insert|replace|merge)\s+into|delete\s+from|update\s+\S+\s+set)\s/i;
/** A command of the AWS SDK that stores or delivers data. One that creates or deletes often fails because it has run before. */
export const WRITING_COMMAND = /^(?:BatchWrite|Copy|Publish|Put|Send|TransactWrite|Update|Upload)\w*Command$/;

/** Last words in the name of an object whose promises wait for the outside: `this.userStore`, `ipcRenderer`, `apiClient`. */
export const OUTSIDE_RECEIVERS = words(`
  api axios bucket cache channel client collection conn connection dao database db fs http ipc knex mailer model mongo orm pool prisma queue
  redis renderer repo repository s3 sdk service socket sql storage store table transaction transport transporter trx tx`);

/** First words of a call whose promise waits for the outside, whatever it is called on. */
export const OUTSIDE_VERBS = words(`
  connect delete deploy download exec fetch insert install login migrate mutate patch persist post publish put query request save send spawn sync
  upload upsert write`);

/** Calls that only let time pass. */
export const ONLY_WAITS = words(`
  $nextTick animationFrame delay nextFrame nextTick pause setImmediate setTimeout sleep tick timeout wait waitMs yieldToEventLoop`);

/** The last steps of calls that only work on data in memory, whatever holds it: a lodash chain, a store's state, a record. */
export const STAYS_IN_MEMORY = words("cloneDeep getState toJSON toObject value valueOf");

/** Methods of a Result, which keeps a failure as a value even where it can be awaited. */
export const RESULT_METHODS = words("andTee andThen andThrough asyncAndThen asyncMap mapErr orElse orTee unwrapOr");

/** What a server answers a request with. Sending on it does not reject. */
export const REPLY_OBJECTS = words("reply res response");

/** Methods of a schema whose promise rejects by design. */
export const REFUSES_BAD_DATA = words("parseAsync validateAsync validateOrReject");

/** Of the receivers above, those that are seldom anything but the far end of a connection. */
export const REMOTE_RECEIVERS = words(`
  api axios bucket client conn connection dao database db http knex mailer mongo orm pool prisma redis repo repository s3 sdk sql transaction
  transporter trx tx`);

/** Of those, the ones that also hold things which do no such work: sessions, caches, protocol objects. */
export const GENERAL_RECEIVERS = words("client conn connection");

/** On such a thing, a setter as often changes only the object: `client.user.setActivity`. */
export const SETTER_VERB = "set";

/** Calls that hardly mean anything but work on the network or in another process. */
export const REMOTE_CALL =
  /^(?:connect|deploy|download|exec|fetch|insert|install|login|query|request|spawn|upload|upsert)(?![a-z])|^send(?:E?[mM]ail|Message|Request)/;

/** Such a verb with a noun, as in `insertCandles`, names a method of the project, which may well buffer or catch. */
export const OWN_METHOD = /^(?:connect|insert|install|query|request)(?!(?:All|Async|Many|One)$)[A-Z]/;

/** A page's calls to the process that shows it, whose handlers mostly answer a failure with a value. */
export const CALLS_OWN_PROCESS = /^window\.(?:api|electron\w*)\.|(?:^|\.)ipcRenderer\./;

/** The name of a call that blocks, which as a rule is work on a local file. */
export const BLOCKING_CALL = /Sync$/;

/** Work on a disk that only fails when the machine is broken. */
export const ROUTINE_DISK_WORK = /:(?:.*\.)?(?:close|ensureDir|mkdir|mkdirp|mkdirs|mkdtemp)(?:Sync)?$/;

/** Built-ins that throw when another process has gone. */
export const RACING_BUILTINS = words("process.kill");

/** Functions whose `throw` states what the author takes to be impossible. */
export const ASSERTING_CALL = /(?:^|\.)(?:assert|invariant|unreachable|nullthrows|exhaustive)\w*$/i;
