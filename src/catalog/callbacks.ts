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
