const setOf = (names: string): ReadonlySet<string> => new Set(names.split(" "));

/** Methods that run their callback before they return, so that its error is theirs. */
export const RUNS_CALLBACK_AT_ONCE = setOf(
  "every filter find findIndex findLast findLastIndex flatMap forEach from groupBy map reduce reduceRight replace replaceAll some sort toSorted",
);

/** Functions and methods that keep their callback for later, when the caller's `try` is over. */
export const RUNS_CALLBACK_LATER = setOf(
  "addEventListener addListener nextTick on once prependListener prependOnceListener useEffect useLayoutEffect queueMicrotask requestAnimationFrame requestIdleCallback setImmediate setInterval setTimeout",
);
