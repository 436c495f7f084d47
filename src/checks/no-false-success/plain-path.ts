// Whether the code surely goes on from a failure to a step. A branch or a check on the way may know of the failure.
import { OUTCOME_KEYS } from "../../catalog/claims.js";
import { claimsSuccess } from "../../evidence/reliance.js";
import { namesSetIn, namesUsedIn, stepsOf } from "../../evidence/reliance/onward.js";
import type { Analysis } from "../../failure/analysis.js";
import { graphOf } from "../../flow/graph.js";
import { contains, endOf, isFunction, isOneOf, keyName, ownerOf, startOf, staticString } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";

/** A claim, or a notice of the kind "success", whatever its words. */
export const tellsOfSuccess = (tree: Tree, step: Node): boolean =>
  claimsSuccess(step) ||
  (step.type === "CallExpression" &&
    tree
      .inside(step, "Property")
      .some((option) => OUTCOME_KEYS.has(keyName(option) ?? "") && staticString(option.value) === "success"));

/** Whether every path from the end of `failure` gets to a goal. `telltales` are the names that show how the work fared. */
export function leadsPlainlyTo(
  analysis: Analysis,
  failure: Node,
  isGoal: (step: Node) => boolean,
  telltales: readonly string[] = [],
): boolean {
  const { tree } = analysis;
  const owner = ownerOf(failure);
  const graph = graphOf(tree, isFunction(owner) ? owner.body : owner);
  if (!graph) return false;
  const known = new Set([...telltales, ...namesSetIn(tree, failure)]);
  const mayRefuse = (node: Node): boolean => {
    if (node.type !== "CallExpression" || settledUseOf(node).kind !== "dropped") return false;
    const ending = analysis.endingOf(node);
    if (ending !== "sometimes") return ending !== "no";
    return contains(failure, node) || namesUsedIn(tree, node).some((name) => known.has(name));
  };
  const reached = new Set(stepsOf(tree, graph, failure));
  for (const { kind, node, next } of reached) {
    if (kind === "exit" || endOf(node) <= startOf(failure)) return false;
    const isOwn = contains(failure, node);
    // A handler's own way out is for other failures than the one that goes on.
    if (
      isOwn ? isOneOf(node, "ReturnStatement", "BreakStatement", "ContinueStatement") : kind !== "fork" && isGoal(node)
    )
      continue;
    if (mayRefuse(node) || (!isOwn && node.type === "ThrowStatement")) return false;
    for (const step of next) reached.add(step);
  }
  return true;
}
