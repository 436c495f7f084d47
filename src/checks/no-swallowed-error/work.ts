// What is at stake in the work that an idle handler guards, as far as its own file shows.
import {
  BROWSER_STORAGE,
  DOCUMENTS_DROPPING,
  FAILS_QUIETLY,
  LEFTOVER,
  MAY_MISS,
  NOTING_METHODS,
  PREPARES,
  REMOVING_VERBS,
  SIDE_WORDS,
  TIDYING_WORDS,
} from "../../catalog/best-effort.js";
import { DROPS_BY_NAME } from "../../catalog/verbs.js";
import { isChained, ownIn } from "../../evidence/fate/statements.js";
import { tearsDown } from "../../evidence/fate/teardown.js";
import { isLogCall } from "../../failure/handing.js";
import { nameOf } from "../../failure/probes.js";
import { handlerAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { commentsBefore, documentedNode, reasonsAmong } from "../../syntax/comments.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  ancestry,
  closest,
  invocationWith,
  isFunction,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";

const verbOf = (call: Invocation): string => wordsOf(lastName(call.callee) ?? "")[0] ?? "";

export const removes = (call: Call): boolean => REMOVING_VERBS.has(verbOf(call));

function tidies(tree: Tree, call: Call): boolean {
  if (tearsDown(call) || wordsOf(lastName(call.callee) ?? "").some((word) => TIDYING_WORDS.has(word))) return true;
  return removes(call) && LEFTOVER.test(tree.textOf(call));
}

/** Tidying, preparing, logging, measuring or caching; or a hook, whose failure is its owner's affair. */
function isIncidental(tree: Tree, call: Call): boolean {
  const name = lastName(call.callee) ?? "";
  const path = pathOf(call.callee) ?? name;
  return (
    call.optional ||
    tidies(tree, call) ||
    isLogCall(call) ||
    PREPARES.test(name) ||
    BROWSER_STORAGE.test(path) ||
    wordsOf(path).some((word) => SIDE_WORDS.has(word))
  );
}

const mayMiss = (call: Invocation): boolean =>
  MAY_MISS.test(lastName(call.callee) ?? "") && pathOf(call.callee) !== "Promise.resolve";

/** `.then()`, `Promise.all()`, `list.map()` and a function that is called where it is written only run other calls. */
const isPlumbing = (call: Call): boolean =>
  isChained(call) ||
  isFunction(unwrap(call.callee)) ||
  !!pathOf(call.callee)?.startsWith("Promise.") ||
  (methodName(call) === "map" && call.arguments.some(isFunction));

/** Whether a call is awaited, or is the start of a chain or a part of `Promise.all()`. */
function isWaitedFor(call: Call): boolean {
  const next = methodCallOn(call);
  const { awaited, parent } = settledUseOf(call);
  const taker = invocationWith(parent.type === "ArrayExpression" ? parent : call);
  return awaited || (!!next && isChained(next)) || !!(taker && pathOf(taker.callee)?.startsWith("Promise."));
}

function isForEffect(call: Call): boolean {
  const { kind } = settledUseOf(call);
  return kind === "dropped" || kind === "voided" || kind === "returned";
}

/** The first call of the guarded code whose failure is neither expected nor beside the point. */
export function stepAtStake(tree: Tree, { guarded, call }: Handler): Call | undefined {
  const calls = (call ? tree.inside(guarded, "CallExpression") : ownIn(tree, guarded, "CallExpression")).filter(
    (inner) => !isPlumbing(inner),
  );
  const matters = (inner: Call): boolean => !isIncidental(tree, inner) && !mayMiss(inner);
  const waited = calls.find((inner) => isWaitedFor(inner) && matters(inner));
  if (waited) return waited;
  // Once the step that waits, or the read that can miss, is accounted for, the rest only takes its answer.
  if (calls.some((inner) => isWaitedFor(inner) && !mayMiss(inner))) return undefined;
  const reads = [...calls, ...tree.inside(guarded, "NewExpression")].some(mayMiss);
  const effects = calls.filter(isForEffect);
  if (reads)
    return effects.find(
      (inner) =>
        matters(inner) && !NOTING_METHODS.has(methodName(inner) ?? "") && settledUseOf(inner).kind !== "returned",
    );
  return (effects.length > 0 ? effects : calls).find(matters);
}

/** In a `finally` or in another handler, a second error must not take the place of the first. */
function followsFailure(tree: Tree, { node }: Handler): boolean {
  for (const [ancestor, child] of ancestry(node)) {
    if (ancestor.type === "CatchClause" || (ancestor.type === "TryStatement" && ancestor.finalizer === child))
      return true;
  }
  const owner = ownerOf(node);
  const taker = invocationWith(owner);
  return (
    taker?.type === "CallExpression" && (methodName(taker) === "finally" || handlerAt(tree, taker)?.code === owner)
  );
}

/** The nearest function with a name is named or documented as one that only does its best. */
function isInBestEffort(tree: Tree, node: Node): boolean {
  let fn = closest(node, isFunction);
  while (fn && nameOf(fn) === undefined) fn = closest(fn, isFunction);
  if (!fn) return false;
  const name = nameOf(fn) ?? "";
  return (
    DROPS_BY_NAME.test(name) ||
    FAILS_QUIETLY.test(name) ||
    TIDYING_WORDS.has(wordsOf(name)[0] ?? "") ||
    reasonsAmong(tree, commentsBefore(tree, documentedNode(fn))).some((text) => DOCUMENTS_DROPPING.test(text))
  );
}

/** Whether the place of a handler accounts for its silence. */
export const standsWhereSilenceIsUsual = (tree: Tree, handler: Handler): boolean =>
  followsFailure(tree, handler) || isInBestEffort(tree, handler.node);
