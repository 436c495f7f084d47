// How code tells of a failure, and how it answers a caller or ends a command.
import { ERROR_PARAMETER } from "./handlers.js";
import { words } from "./words.js";

/** Words that name a failure, in a callee (`logger.error`, `spinner.fail`) or as the kind of a notice (`{ type: "error" }`). */
export const FAILURE_NAMES = words("danger destructive err error exception fail failed failure");

/** Words with which a message tells of a failure. A command also writes plain news to its error stream. `t` is what is left of "n't". */
export const FAILURE_WORDS = words(`
  cannot error fail failed failure fatal invalid missing must not required t unable unknown unsupported`);

/** Words with which a message says that stopping is no failure. */
export const BENIGN_WORDS = words(
  "aborted already canceled cancelled continuing ignoring nothing skip skipped skipping warning",
);

/** The usual names of the response in Node's `http`, Express, Fastify and Next's API routes. */
export const RESPONSE_NAMES = words("reply res resp response");
/** Its methods that finish the answer. */
export const ANSWERING_METHODS = words("download end json jsonp redirect render send sendFile sendStatus");
/** Its methods that send the headers, after which the status is fixed. */
export const HEADER_SENDING_METHODS = words("flushHeaders write writeHead");
/** Its methods that set a header, and so throw ERR_HTTP_HEADERS_SENT once the headers have gone. */
export const HEADER_SETTING_METHODS = words("json jsonp redirect send sendStatus setHeader writeHead");
export const SENT_FLAGS = words("headersSent sent writableEnded");
export const FIRST_FAILING_STATUS = 400;

/** The usual names of a callback that is called once, with an error or a result. `next` also stands for the rest of a request. */
export const CALLBACK_NAMES = words("callback cb done next");
/** Whether a variable is named for holding an error. */
export const isErrorName = (name: string): boolean => name === "e" || ERROR_PARAMETER.test(name);

/** Members of a result or a response that are false after a failure. */
export const SUCCESS_FLAGS = words("ok success");

/** Commander's and cac's `.action()` runs a command, in a chain with one of these. */
export const COMMAND_BUILDERS = words("Command argument arguments command description option requiredOption");
/** Words in the name of a function that stops the process on request. */
export const SHUTDOWN_WORDS = words("cleanup close exit quit shutdown signal stop terminate");
/** Folders of scripts that a pipeline or a hook runs. */
export const PIPELINE_FOLDERS = words(".buildkite .ci .circleci .github .husky ci");

/** Words in the name of a package's script on whose exit code other work depends. */
export const PIPELINE_WORDS = words(`
  audit build bundle check ci compile deploy e2e lint migrate migration pack package prebuild prepack prepublish publish release test typecheck
  validate verify`);
/** Words in the name of a call that may give the process its exit code. */
export const EXITING_WORDS = words("abort die exit fail failed fatal");
/** Words in the name of a logger that may not come back, such as `logAndThrow`. */
export const LEAVING_WORDS = words("exit fatal throw");

/** Functions that start a process, and leave its exit code to the caller. */
export const STARTS_PROCESS = /^(?:child_process:(?:spawn|fork)|cross-spawn:(?:default|spawn)?)$/;
/** Members by which code learns how a child ended, or ends it itself and so expects no good code. */
export const EXIT_MEMBERS = words("exitCode kill signalCode");

/** Text that a file has if it ends the process, declares a command or is run as one. */
export const HINTS_AT_COMMAND = /\bexit\b|\.action\b|^#!/;

/** Answers that give back the response: Express's lib/response.js. Its `redirect`, `render` and `sendFile` give nothing, as do `json` and `send` in Next.js. */
export const RETURNS_RESPONSE = words("end sendStatus");
export const RETURNS_RESPONSE_IN_EXPRESS = words("json jsonp send");
