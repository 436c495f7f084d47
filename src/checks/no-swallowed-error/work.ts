// What is at stake in the work that an idle handler guards, as far as its own file shows.
import {
  ASKS_USER,
  AWAITS_EVENT,
  BROWSER_STORAGE,
  HOOK,
  LEFTOVER,
  LOG_FILE_WORDS,
  MAY_MISS,
  NOTING_METHODS,
  PARSES,
  PASSING_ENTRY,
  PREPARES,
  REMOVING_VERBS,
  RUNS_ACTION,
  SETS_KEY,
  SIDE_WORDS,
  STORES_DATA,
  TIDYING_WORDS,
} from "../../catalog/best-effort.js";
import { ONLY_WAITS } from "../../catalog/work-names.js";
import { ownIn } from "../../evidence/fate/statements.js";
import { tearsDown } from "../../evidence/fate/teardown.js";
import { isLogCall } from "../../failure/handing.js";
import type { Handler } from "../../flow/handlers.js";
import { isChained } from "../../syntax/chains.js";
import { completes } from "../../syntax/completion.js";
import { pathOf, verbOf, wordsOf } from "../../syntax/names.js";
import { invocationWith, isFunction, lastName, methodCallOn, methodName, unwrap } from "../../syntax/nodes.js";
import type { Call, Invocation } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";

const removes = (call: Call): boolean => REMOVING_VERBS.has(verbOf(call));

function tidies(tree: Tree, call: Call): boolean {
  // A call whose answer is waited for and passed on is the work itself.
  const { kind, awaited } = settledUseOf(call);
  if (kind === "returned" && awaited) return false;
  if (tearsDown(call) || wordsOf(lastName(call.callee) ?? "").some((word) => TIDYING_WORDS.has(word))) return true;
  return removes(call) && LEFTOVER.test(tree.textOf(call));
}

const writesLog = (tree: Tree, { callee, arguments: [file] }: Call): boolean =>
  !!file &&
  STORES_DATA.test(lastName(callee) ?? "") &&
  wordsOf(tree.textOf(file)).some((word) => LOG_FILE_WORDS.has(word));

const fillsCache = (tree: Tree, call: Call): boolean =>
  SETS_KEY.has(methodName(call) ?? "") && wordsOf(tree.textOf(call)).some((word) => PASSING_ENTRY.has(word));

/** Tidying, preparing, logging, measuring or caching, or only waiting. */
function isIncidental(tree: Tree, call: Call): boolean {
  const name = lastName(call.callee) ?? "";
  const path = pathOf(call.callee) ?? name;
  return (
    ONLY_WAITS.has(name) ||
    name === AWAITS_EVENT ||
    tidies(tree, call) ||
    isLogCall(call) ||
    writesLog(tree, call) ||
    fillsCache(tree, call) ||
    PREPARES.test(name) ||
    BROWSER_STORAGE.test(path) ||
    wordsOf(path).some((word) => SIDE_WORDS.has(word))
  );
}

/** A hook's failure is its owner's affair. */
export const isHook = (call: Call): boolean => call.optional || HOOK.test(lastName(call.callee) ?? "");

/** `resolve` also names the search for a module, whose answer is used. */
const settlesPromise = (call: Invocation): boolean =>
  pathOf(call.callee) === "Promise.resolve" ||
  (lastName(call.callee) === "resolve" &&
    pathOf(call.callee) !== "require.resolve" &&
    settledUseOf(call).kind === "dropped");

function mayMiss(call: Invocation): boolean {
  const name = lastName(call.callee) ?? "";
  // A parser that is waited for does more than read a text.
  return (MAY_MISS.test(name) && !settlesPromise(call)) || (PARSES.test(name) && !settledUseOf(call).awaited);
}

/** In `dispatch(saveDraft())`, the action names the work. */
function subjectOf(call: Call): Call {
  const action = call.arguments[0] && unwrap(call.arguments[0]);
  return RUNS_ACTION.has(lastName(call.callee) ?? "") && action?.type === "CallExpression" ? action : call;
}

export function isDispatched(step: Call): boolean {
  const runner = invocationWith(step);
  return runner?.type === "CallExpression" && subjectOf(runner) === step;
}

/** `.then()`, `Promise.all()`, `list.map()` and a function that is called where it is written only run other calls. */
const isPlumbing = (call: Call): boolean =>
  isChained(call) ||
  isFunction(unwrap(call.callee)) ||
  !!pathOf(call.callee)?.startsWith("Promise.") ||
  (methodName(call) === "map" && call.arguments.some(isFunction));

/** Whether a call is awaited, or is the start of a chain or a part of `Promise.all()`. */
export function isWaitedFor(call: Call): boolean {
  const next = methodCallOn(call);
  const { awaited, parent } = settledUseOf(call);
  const taker = invocationWith(parent.type === "ArrayExpression" ? parent : call);
  return awaited || (!!next && isChained(next)) || !!(taker && pathOf(taker.callee)?.startsWith("Promise."));
}

/** The handler is then there for a user who says no. */
export const waitsForUser = (tree: Tree, { guarded }: Handler): boolean =>
  tree
    .inside(guarded, "CallExpression")
    .some((call) => ASKS_USER.test(lastName(call.callee) ?? "") && isWaitedFor(call));

function isForEffect(call: Call): boolean {
  const { kind } = settledUseOf(call);
  return kind === "dropped" || kind === "voided" || kind === "returned";
}

function callAtStake(tree: Tree, { guarded, call, node }: Handler): Call | undefined {
  const calls = (call ? tree.inside(guarded, "CallExpression") : ownIn(tree, guarded, "CallExpression")).filter(
    (inner) => !isPlumbing(inner),
  );
  const matters = (inner: Call): boolean => !isIncidental(tree, subjectOf(inner)) && !mayMiss(inner);
  const firstOf = (steps: Call[]): Call | undefined =>
    steps.find((step) => matters(step) && !isHook(step)) ?? steps.find(matters);
  const waited = calls.filter((inner) => isWaitedFor(inner) && !mayMiss(inner));
  // Where a step is waited for, the rest only prepares it or takes its answer.
  if (waited.length > 0) return firstOf(waited);
  const acting = calls.filter((inner) => !NOTING_METHODS.has(methodName(inner) ?? ""));
  const effects = acting.filter(isForEffect);
  if ([...calls, ...tree.inside(guarded, "NewExpression")].some(mayMiss))
    return effects.find((inner) => matters(inner) && settledUseOf(inner).kind !== "returned");
  // A handler that leaves when a value cannot be computed is a guard.
  const isGuard = node.type === "CatchClause" && !completes(tree, node.body);
  return firstOf(effects.length > 0 || isGuard ? effects : acting);
}

/** The first call of the guarded code whose failure is neither expected nor beside the point. */
export function stepAtStake(tree: Tree, handler: Handler): Call | undefined {
  const call = callAtStake(tree, handler);
  return call && subjectOf(call);
}
