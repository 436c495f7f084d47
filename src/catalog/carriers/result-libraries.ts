// Libraries of Results and their kin.
import type { Carrier, CarryingCall } from "./carrier.js";

export const RESULT: Carrier = { signal: "in its result" };
export const pairWithErrorAt = (errorIndex: number): Carrier => ({
  signal: "in the pair that it returns",
  check: { failed: `$[${errorIndex}]`, reason: `$[${errorIndex}]`, isError: true },
  errorIndex,
});

/** What this package's `tryResult` gives. */
export const TRIED: Carrier = { ...RESULT, check: { failed: "$.ok === false", reason: "$.error", isError: true } };

export const RESULT_HELPERS: readonly CarryingCall[] = [
  { ...pairWithErrorAt(0), callee: /^await-to-js:(?:to)?$/, isAsync: true },
];

/** How the Results of a library are checked, by their external name. Those that are promises too must be awaited first. */
export const RESULT_CHECKS: readonly [RegExp, Partial<Carrier>][] = [
  [
    /^neverthrow:.*(?:Async|async|Promise|safeTry)/,
    { check: { failed: "$.isErr()", reason: "$.error" }, isAsync: true },
  ],
  [/^neverthrow:/, { check: { failed: "$.isErr()", reason: "$.error" } }],
];

export const MAKES_SUCCESS = /^neverthrow:ok(?:Async)?$/;

const KEEPS_RESULT = String.raw`map|mapErr|mapLeft|asyncMap|andThen|asyncAndThen|andTee|orTee|andThrough|orElse|flatMap|chain`;

const LIBRARY = String.raw`(?:neverthrow|ts-results(?:-es)?|oxide\.ts|true-myth|purify-ts|fp-ts|effect|better-result|typescript-result|option-t|@badrap/result|@praha/byethrow|@sweet-monads/either)(?:/[\w/.-]+)?`;
const TYPE = String.raw`(?:Result|ResultAsync|AsyncResult|Either|Err|Left):?#`;
const MAKER = String.raw`(?:[eE]rr|errAsync|[lL]eft|fromPromise|combine|combineWithAllErrors|safeTry)\(\)|from(?:Async)?Throwable\(\)\.?\(\)|(?:Result|Either)[.:](?:try|tryCatch|tryPromise|wrap|wrapAsync|encase|all)\(\)`;

/** The external name of a library's Result that can be a failure. */
export const LIBRARY_RESULT = new RegExp(
  String.raw`^(?=${LIBRARY}:)(?:.*[:./])?(?:${TYPE}|${MAKER}|ok(?:Async)?\(\)\.(?:andThen|asyncAndThen)\(\))(?:\.?(?:${KEEPS_RESULT})\(\))*$`,
);

export const RESULT_PACKAGE = new RegExp(`^${LIBRARY}$`);
