// What names say about a thing that stays held, and about state that is changed for a while.
import { words } from "./words.js";

/** Things of which the system, or an owner that lives on, has only so many. */
export const RESOURCE_NOUNS = words(`
  browser conn connect connection cursor database db fd interval launch lease listen lock mutex open opendir permit pool semaphore server socket spawn
  sqlite transaction trx tx txn unlock watcher window worker`);

/** Things that are a resource if it takes a wait, or a `connect()`, to get them. */
export const AWAITED_RESOURCE_NOUNS = words(
  "acquire borrow channel checkout client context page process retain session zip",
);

/** Verbs of a release that no author writes unless something is held. */
export const FREEING_VERBS = words(`
  checkin cleanup close deregister destroy detach disconnect dispose free kill off quit release restore revoke rollback shutdown teardown terminate
  unblock unlisten unlock unmount unpatch unregister unsub unsubscribe unwatch`);

/** Verbs that stop something which would go on by itself, unless it is a stopwatch. */
export const STOPPING_VERBS = words("cancel clear remove stop");

/** Things that stay open for someone else to see, whatever verb ends them. */
export const OPEN_NOUNS = words("session stream");

/** A tracer keeps a span until it ends. Any other span is a stopwatch. */
export const STARTS_SPAN = /^start\w*Span/;

/** A tracer's transaction is ended, where a database's is committed. */
export const STARTS_TRACE = /^start\w*Transaction$/;
export const ENDS_TRACE = words("end finish");

/** Words of a measurement, which holds nothing when a failure cuts it short. */
export const STOPWATCH_WORDS = words(
  "bench benchmark duration histogram measure metric metrics perf performance profiler profiling stopwatch time timer timing",
);

/** Words of what shows a user that work is going on. */
export const SHOWS_PROGRESS = /load|spin|progress|busy|wait|overlay|mask|toast|submit|pending/i;

/** Gives a state and its setter, and takes the first value. */
export const STATE_HOOK = "useState";

/** What keeps a user from pressing a control again. */
export const LOCKS_CONTROL = /disabled/i;

/** A sign that data is being read, and not sent. */
export const SAYS_LOADING = /(?<!up|down)load|fetch/i;

/** Hooks and methods that a view runs as it appears. */
export const MOUNT_HOOKS = words(`
  beforeMount componentDidMount componentWillMount connectedCallback created mounted ngOnInit onBeforeMount onMount onMounted useEffect
  useLayoutEffect`);

/** A call that waits for the user's answer, and gives it as a value. */
export const SHOWS_DIALOG = /^show[A-Z]/;

/** A call from a window to its own desktop program, by the names under which Electron's bridge is commonly exposed. */
export const CALLS_OWN_PROGRAM = /(?:^|\.)(?:ipc\w*|window\.(?:api|electron\w*))\./;

/** Outside work that stays on the machine: its files, and the devices and stores of a browser. */
export const LOCAL_WORK = /(?:^|\.)(?:fs[ep]?|navigator|localforage|caches|dialog|shell)\.|(?:File|dir)(?:Sync)?$/;

/** Receivers that are a database. They reject, so a test of their answer is one of data. On a page, they are the browser's own. */
export const DATABASE_RECEIVERS = words(
  "conn dao database db knex mongo orm pool prisma redis repo repository sql transaction trx tx",
);

/** What a page writes to in order to leave. */
export const PAGE_ADDRESS = /(?:^|\.)location(?:\.href|\.pathname)?$/;

/** What a page calls in order to leave. */
export const LEAVES_PAGE =
  /(?:^|\.)(?:navigate|location\.(?:assign|reload|replace)|(?:history|\$?router)\.(?:push|replace))$/;

/** Last words in the name of an object that lends out whatever is asked of it. */
export const LENDERS = words("locks mutex pool semaphore");

/** The path of a migration, and the functions of it that its runner calls. */
export const MIGRATION_FILE = /migration/i;
export const MIGRATION_STEPS = words("down up");

/** Words of a branch that answers a failure or a refusal. */
export const SAYS_SETBACK = /err|fail|invalid|cancel|denied|warn/i;

/** The text of a file that is a program of its own: it parses a command line, or asks whether it was started. */
export const RUNS_AS_PROGRAM =
  /\brequire\.main\s*===?\s*module\b|\bimport\.meta\.main\b|(?:from |require\()["'](?:commander|yargs)["']/;

/** The name of a package that holds the code of a command, which another package may install. */
export const NAMED_AS_COMMAND = /(?:^|[-/])cli$/;

/** Last words in the name of a class that a command keeps running. */
export const LIVES_ON = words(
  "agent connection daemon emulator host hub manager pool proxy server service session watcher worker",
);

/** Files whose state a template shows, out of sight of their code. */
export const COMPONENT_FILE = /\.(?:vue|svelte)$|\.component\.ts$/i;

/** The text of a path that is meant to be there only for a while. */
export const TEMPORARY_PATH = /te?mp(?!l)|scratch/i;

/** State that the whole process shares. */
export const PROCESS_STATE = /^(?:process|console|globalThis|global)\./;

/** The signals by which a program is told to stop. */
export const STOP_SIGNALS = words("SIGINT SIGTERM");

/** Methods by which code asks whether a collection has an entry. */
export const ASKS_FOR_ENTRY = words("find has includes some");

/** All that the callback of a mere deadline calls. After a failure it has nothing left to stop. */
export const ENDS_A_WAIT = /abort|cancel|reject|resolve|kill|destroy/i;

/** Words in the name of a flag that is meant to stay up when the work fails. */
export const OUTLASTS_FAILURE = words(`
  attempted broken changed changes copied dialog dirty error errored errors failed failure first invalid modal modified must need needs open retry should stale
  success tainted touched unsaved`);

/** Words in the name of a flag that is lowered for the time of some work. */
export const AVAILABLE_WORDS = words("clickable editable enabled idle interactive");

/** A word in the name of a place that holds work in progress. Some that end in `ing` name a thing. */
export const IN_PROGRESS =
  /(?<!^(?:head|miss|rat|sett|str|warn))ing$|^(?:busy|progress|flight|inflight|lock|active|current|promise|request|task)$/;

/** A status that says work is going on, and those of them that are no state of a machine. */
export const BUSY_STATUS = /^[a-z]+ing$|^busy$/i;
export const SHOWN_STATUS = /^(?:loading|saving|submitting|busy)$/i;

/** Verbs of a call that writes its one argument, and the names of one that writes each property of it. */
export const SETTER_VERBS = words("chdir next set toggle umask");
export const SETS_PROPERTIES = /^(?:set|patch|update|next|partial)(?:State|Data|Next)?$/;

/** Setters that write to a store outside the process if they are waited for. */
export const WRITES_RECORD = words("patch set update");

/** A function that is a setter when it is given `true` or `false`. */
export const SETS_BUSY = /busy|loading/i;

/** Members that only reach the value of their holder: `loading.set`, `loading.value`. */
export const ACCESSORS = words("current next set value");

/** Words in a test of whether newer work has taken over. */
export const STILL_WANTED = words(`
  abort aborted active alive canceled cancelled closed closing current destroyed disposed ended generation ignore latest mounted newer obsolete
  outdated stale stopped superseded token unmounted version`);

/** A call that gives a copy of its argument. */
export const COPIES = /clone|copy/i;

/** A source that fails the same way each time, so that nothing is lost by keeping its failure: the program's own files and tools. */
export const FAILS_FOR_GOOD =
  /\b(?:import|require|fs|fsp|read(?:File|dir|Json|JSON)\w*|l?stat|realpath|access|mkdir|mkdtemp|glob|exec\w*|spawn\w*|which|parse|URL|WebAssembly)\b/;

/** Things whose `end()` only lets go of them, and says nothing of the work. */
export const CONNECTION_NOUNS = words("client conn connect connection db pool session span");

/** Words in the name of a promise of work that is meant to happen once, however it ends. */
export const HAPPENS_ONCE = words(`
  cleanup close closed closing destroy destroying disposal dispose disposing exit exiting shutdown stop stopping teardown terminate`);

/** Methods of a map or a cache that take out or replace an entry. */
export const CHANGES_ENTRY = words("clear del delete remove reset set");

/** Events whose listener runs when a connection or a process has failed. */
export const FAILURE_EVENTS = words("close disconnect disconnected end error exit");

/** Classes that keep an entry for as long as they live, where any other cache may let it expire. */
export const PLAIN_MAPS = words("Map WeakMap");
