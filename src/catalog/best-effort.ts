// Work whose failure is commonly expected, or costs nothing, as the words of its name tell.
import { words } from "./words.js";

/** Words for tidying up, beyond the verbs of teardown. They count anywhere in a name: `requestShutdown`. */
export const TIDYING_WORDS = words(`
  abort cancel clean cleanup cleanups clear close destroy disconnect dispose drain dump evict flush kill prune release reset rollback shutdown stop teardown
  unlink unload unmount unregister unsubscribe`);

/** Removal of files, and of what is named as a leftover. */
export const REMOVING_VERBS = words("del delete drop remove rm unlink");
export const LEFTOVER =
  /temp(?!l)|tmp|stale|legacy|lock|watcher|listener|handler|file|path|dir|folder|idempotent|force/i;

/** Reports on the program itself, which nobody waits for. */
export const MEASURING_WORDS = words(
  "analytics beacon breadcrumb gauge heartbeat metric metrics perf posthog sentry stats telemetry tracing",
);

/** Work beside the point: measuring, caching, hints, and the looks of a page. They count anywhere in a callee's path. */
export const SIDE_WORDS: ReadonlySet<string> = new Set([
  ...MEASURING_WORDS,
  ...words(`
  identify performance ping span trace tracer track
  cache cached prefetch preload prewarm touch warm warmup
  animate blur cursor fit focus fold fullscreen haptic haptics pause play pointer resize scroll selection selections splash vibrate`),
]);

/** Methods that write to a store of keys, and the words of such a call that say that the entry is only kept for a while. */
export const SETS_KEY = words("expire hset mset put set setex");
export const PASSING_ENTRY = words("cache cached ex expire px setex ttl");
/** Calls that reject when a user cancels, or when a form shows what is wrong with its fields. */
export const ASKS_USER = /^\$?(?:confirm|prompt|validateFields)$|(?:Dialog|Modal|Picker)$/;
/** A helper that takes an error in order to tell of it: `handleApiError`. */
export const REPORTS_ERROR = /^(?:handle|notify|report|show)\w*(?:Error|Exception|Failure)$/;
/** Work that is repeated anyway. */
export const POLLS = /^poll(?![a-z])/;
export const REPEATS_CALLBACK = "setInterval";

/** A browser's storage can be full or blocked, and pages are written to do without it. */
export const BROWSER_STORAGE = /(?:^|\.)(?:(?:local|session)Storage\.|storage\.(?:get|set|remove)Item$)/;

/** Preparations whose failure the next step shows, or that not every platform has. */
export const PREPARES =
  /^(?:mkdirp?|makeDirectory|ensureDir|l?ch(?:mod|own)|f?utimes|f?sync(?=Sync)|setRawMode|definePropert(?:y|ies))/;

/** Calls that read what may well be missing or malformed: a file, a text, a module, the body of a response. */
export const MAY_MISS =
  /^(?:(?:access|l?stat|exists|read(?:File|dir|link|J(?:son|SON))|realpath|opendir)(?:Sync|Async)?|atob|URL|RegExp|require|resolve|getItem|text|json|arrayBuffer)$/;

export const PARSES = /^(?:parse|decode)/;

/** Methods that only note a value in memory. */
export const NOTING_METHODS = words("add push set unshift");

/** A callback that belongs to other code: `onProgress`. */
export const HOOK = /^on[A-Z]/;
/** Functions that run the action which they are given. */
export const RUNS_ACTION = words("dispatch");

/** A function whose name says that it may fail in silence. Where a log fails, there is nowhere left to say so. */
export const FAILS_QUIETLY =
  /^[#_]*(?:safe|safely|try|maybe|log)(?![a-z])|Safe(?:ly)?$|[qQ]uiet|[sS]ilent|[oO]ptional|IfPossible$/;

/** Words with which a function's documentation says that it passes over what fails. */
export const DOCUMENTS_DROPPING =
  /\b(?:best.effort|silently|never (?:throws|rejects|fails)|fire.and.forget|non.fatal)\b|\b(?:errors?|failures?|invalid|malformed|cannot|unreadable)\b[^.]*\b(?:ignored|skipped|swallowed)\b|\b(?:ignor|skip|swallow)\w* (?:\w+ )?(?:errors?|failures?|invalid|malformed)\b/i;

/** Callees that keep their callback for teardown: `Disposable.create`, `onDispose`, `onCleanup`. */
export const TAKES_DISPOSER = /(?:Dispos(?:able(?:\.\w+)?|e)|[cC]leanup|Unmount(?:ed)?|Destroy)$/;
export const LISTENING_METHODS = words("on once");
/** `events.once`, which rejects with what the emitter's own listeners are given. */
export const AWAITS_EVENT = "once";
/** Methods of a client, a stream or an upload that give a promise of its start or its end. */
export const AWAITS_EMITTER = words("connect done finished promise");

/** The name of an error that is bound only because the syntax once asked for it. */
export const NAMED_AS_UNUSED = /^(?:_|ignor|unused)/i;
/** TanStack Query gives a mutation's error to its `onError`, and keeps it as state, before this rejects. */
export const KEEPS_ITS_ERROR = "mutateAsync";
export const STATE_OF_FAILURE = words("error isError");
/** A function that does what a user has just asked for. */
export const USER_ACTION =
  /^(?:handle|on)\w*(?:Confirm|Copy|Create|Delete|Download|Export|Import|Login|Rename|Save|Submit|Upload)$/;
/** The words of code that takes a spinner away: `setLoading(false)`, `isSaving.value = false`. */
export const ENDS_WAIT = /(?:[a-z]ing|[bB]usy)(?: value)? false\b/;
/** A helper that shows a spinner while its callback runs. */
export const SHOWS_PROGRESS = /^(?:run)?[wW]ith\w*(?:Loading|Progress|Spinner)/;
/** Fastify's name for a response. It answers by itself once an async route or hook has ended. */
export const ANSWERS_ITSELF = "reply";
export const CLIPBOARD = /clipboard/i;
/** First words of changes that fail whenever their subject is not there, which is often as good as done. */
export const NEEDS_ITS_SUBJECT: ReadonlySet<string> = new Set([...REMOVING_VERBS, "move", "rename"]);
/** Words in the name of a file that only keeps a log. */
export const LOG_FILE_WORDS = words("debug diag log logfile logs trace");
/** Calls and commands that put data on a disk or in a bucket. */
export const STORES_DATA = /^(?:(?:write|append|output)(?:File|J(?:son|SON))(?:Sync)?|putObject|PutObjectCommand)$/;
