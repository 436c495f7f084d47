// Tells an `await` that was forgotten from work that is left running by habit.
import { ANNOUNCING_VERBS } from "../../catalog/promises.js";
import type { Analysis } from "../../failure/analysis.js";
import { isAwaitedElsewhere, isMostlyDropped } from "../../failure/promise-values.js";
import { graphOf, reachable, stepsAt } from "../../flow/graph.js";
import { verbOf } from "../../syntax/names.js";
import { isFunction, ownerOf, startOf } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Whether its function can go on to wait for something else. */
export function precedesAwait(tree: Tree, node: Node): boolean {
  const owner = ownerOf(node);
  if (startOf(tree.own(owner, "AwaitExpression").at(-1) ?? node) <= startOf(node)) return false;
  const graph = isFunction(owner) ? graphOf(tree, owner.body) : undefined;
  const starts = graph ? stepsAt(graph, node) : [];
  const later = [...reachable(starts, ({ next }) => next)];
  return starts.length === 0 || later.some((step) => step.node.type === "AwaitExpression");
}

/** Whether a function that waits for its other steps drops one that is no mere announcement. */
const standsOut = (tree: Tree, call: Call): boolean =>
  tree.own(ownerOf(call), "AwaitExpression").length > 0 && !ANNOUNCING_VERBS.has(verbOf(call));

/** Whether a dropped call stands out in its function, and is written to be waited for. */
export function isForgottenAwait(analysis: Analysis, promise: Node): boolean {
  if (promise.type !== "CallExpression" || !standsOut(analysis.tree, promise)) return false;
  const callee = analysis.calleeOf(promise);
  return (callee.kind === "function" && callee.hasBody && callee.async) || isAwaitedElsewhere(analysis.tree, promise);
}

/** Whether a dropped call stands out in its function, and in its file too. */
export const breaksHabit = (tree: Tree, promise: Node): boolean =>
  promise.type === "CallExpression" && standsOut(tree, promise) && !isMostlyDropped(tree, promise);
