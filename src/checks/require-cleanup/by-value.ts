// Signs that a callee gives its failure as a value, so that a wait for it hardly rejects.
import { DATABASE_RECEIVERS } from "../../catalog/lifetimes.js";
import type { Source } from "../../evidence/source.js";
import type { Analysis } from "../../failure/analysis.js";
import { startOfChain } from "../../failure/promise-values.js";
import { clausesAround } from "../../flow/handlers.js";
import { originOf, readsOf } from "../../symbols/references.js";
import { groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import { isFunction, methodCallOn, methodName, receiverOf, unwrapAwait } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf, useOf } from "../../syntax/usage.js";

function decides(read: Node): boolean {
  const { kind, parent } = settledUseOf(read);
  const isPassedOn = parent.type === "MemberExpression" || parent.type === "CallExpression";
  return kind === "tested" || (isPassedOn && decides(parent));
}

/** The name or pattern that takes what a promise gives. */
function takerOf(promise: Node): Node | undefined {
  const next = methodCallOn(promise);
  if (!next) return targetOf(settledUseOf(promise));
  const [callback] = next.arguments;
  return methodName(next) === "then" && isFunction(callback) ? callback.params[0] : undefined;
}

function readsOfOutcome(tree: Tree, promise: Node): Node[] {
  const taker = takerOf(promise);
  if (!taker) return methodCallOn(promise) ? [] : [promise];
  return tree.inside(taker, "Identifier").flatMap((name) => readsOf(tree, name));
}

/** Code that branches on what a call gave expects its failure as a value. */
export const isOutcomeTested = (tree: Tree, promise: Node): boolean => readsOfOutcome(tree, promise).some(decides);

const holderOf = (call: Call): string | undefined => pathOf(receiverOf(call) ?? call);
const waitsByReceiver = memoized((tree: Tree) =>
  groupBy(
    tree.unordered("CallExpression").filter((call) => receiverOf(call) && useOf(call).kind === "awaited"),
    holderOf,
  ),
);

/** A call whose outcome is not looked into is taken to answer as the others on its receiver do. */
function isTestedOrLikeTested(tree: Tree, call: Call): boolean {
  // A handler shows that the author expects a rejection too.
  if (clausesAround(call).length > 0) return false;
  if (isOutcomeTested(tree, call)) return true;
  const holder = holderOf(call);
  if (!holder || holder === "this" || takerOf(call)?.type === "ObjectPattern") return false;
  if (readsOfOutcome(tree, call).some((read) => settledUseOf(read).kind === "read")) return false;
  return !!waitsByReceiver(tree)
    .get(holder)
    ?.some((other) => isOutcomeTested(tree, other));
}

/** Whether most of a function is a `try` that waits, and whose handler throws nothing. */
const guardsMainWork = (tree: Tree, fn: Node): boolean =>
  tree
    .inside(fn, "TryStatement")
    .some(
      (statement) =>
        statement.handler &&
        2 * tree.inside(statement, "CallExpression").length > tree.inside(fn, "CallExpression").length &&
        tree.inside(statement.block, "AwaitExpression").length > 0 &&
        tree.inside(statement.handler, "ThrowStatement").length === 0,
    );

/** `wait` is an `await`, or the promise before a `.then()`. */
export function answersByValue(analysis: Analysis, wait: Node, source: Source): boolean {
  const { tree } = analysis;
  const call = startOfChain(originOf(tree, unwrapAwait(wait)));
  if (call.type !== "CallExpression") return false;
  const callee = analysis.calleeOf(call);
  const code = callee.kind === "function" && callee.hasBody ? callee.definition : undefined;
  if (code && source.kind !== "thrown" && guardsMainWork(code.tree, code.node)) return true;
  if (!source.isPresumed && source.kind !== "unknown") return false;
  if (wordsOf(source.name ?? "").some((word) => DATABASE_RECEIVERS.has(word))) return false;
  if (!code) return isTestedOrLikeTested(tree, call);
  return code.tree
    .inside(code.node, "CallExpression")
    .some((inner) => !!source.name && pathOf(inner.callee) === source.name && isTestedOrLikeTested(code.tree, inner));
}
