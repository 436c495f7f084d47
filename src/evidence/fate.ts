// What becomes of the error?
import type { Analysis } from "../failure/analysis.js";
import { filterOf } from "../failure/filters.js";
import { handsErrorOn, logsError } from "../failure/handing.js";
import type { Handler } from "../flow/handlers.js";
import { memoizedIn } from "../syntax/memo.js";
import { reasonsOf } from "./fate/reasons.js";
import { doesNothing, isProvidedFor } from "./fate/swallowing.js";

/** The first of these that holds. */
export type Fate =
  /** It is rethrown, or given to a callback or to state that outlives the call. */
  | "passed on"
  /** It is logged or shown. */
  | "shown"
  /** A comment says why it is dropped. */
  | "explained"
  /** A value or another way takes the place of the work. */
  | "fallback"
  | "lost";

export const fateOf = memoizedIn((analysis: Analysis, handler: Handler): Fate => {
  const { tree } = analysis;
  const isIdle = doesNothing(analysis, handler);
  if (!isIdle && (!handler.code || filterOf(tree, handler).length > 0 || handsErrorOn(tree, handler)))
    return "passed on";
  if (logsError(tree, handler)) return "shown";
  if (reasonsOf(tree, handler).length > 0) return "explained";
  return !isIdle || isProvidedFor(tree, handler) ? "fallback" : "lost";
});
