// What the name of a call says of its work, for where its code is out of sight.
import { words } from "./words.js";

export const WRITING_HTTP_METHODS = words("delete patch post put");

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

/** What a server answers a request with. Sending on it does not reject. */
export const REPLY_OBJECTS = words("reply res response");

/** Methods of a schema whose promise rejects by design. */
export const REFUSES_BAD_DATA = words("parseAsync validateAsync validateOrReject");
