// A `Promise.allSettled` whose rejections nobody reads.
import type { Analysis } from "../../failure/analysis.js";
import {
  allPassing,
  destinationsOf,
  destinationsOfPart,
  destinationsThrough,
  isLost,
  itemTargetOf,
} from "../../failure/results/destinations.js";
import type { Destination } from "../../failure/results/destinations.js";
import { originOf } from "../../symbols/references.js";
import { callOf, isFunction, isLiteral, memberName, methodName, unwrap, unwrapAwait } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { saysEqual } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

/** `outcome.status === "fulfilled"` with nothing for the other case, or `!==` that only skips the outcome. */
function onlyPicksFulfilled(status: Node): boolean {
  const test = useOf(status).parent;
  if (test.type !== "BinaryExpression" || ![test.left, test.right].some((side) => isLiteral(side, "fulfilled")))
    return false;
  let use = useOf(test);
  while (use.parent.type === "LogicalExpression" && use.parent.operator === "&&") use = useOf(use.parent);
  const { parent } = use;
  if (parent.type === "ConditionalExpression")
    return parent.alternate.type === "ArrayExpression" && parent.alternate.elements.length === 0;
  if (saysEqual(test.operator)) return parent.type === "IfStatement" ? !parent.alternate : use.kind !== "stored";
  const skipped = parent.type === "IfStatement" ? parent.consequent : undefined;
  const first = skipped?.type === "BlockStatement" ? skipped.body[0] : skipped;
  return first?.type === "ContinueStatement";
}

function missesRejection(outcome: Iterable<Destination>): boolean {
  return !!allPassing(
    outcome,
    (use) => isLost(use) || use.name === "value" || (use.name === "status" && onlyPicksFulfilled(use.node)),
  );
}

function missesRejections(tree: Tree, use: Destination): boolean {
  if (isLost(use)) return true;
  const item = itemTargetOf(use);
  if (item) return missesRejection(destinationsThrough({ tree }, item));
  if (use.kind !== "part") return false;
  if (use.name === undefined || /^\d+$/.test(use.name)) return missesRejection(destinationsOfPart(tree, use));
  const call = use.name === "filter" ? callOf(use.node) : undefined;
  const callback = call?.arguments[0] && originOf(tree, call.arguments[0]);
  if (!call || !isFunction(callback) || !callback.params[0]) return false;
  // Counting the successes tells that there were failures.
  const isCounted = !allPassing(destinationsOf({ tree }, call), ({ name }) => name !== "length");
  return !isCounted && missesRejection(destinationsThrough({ tree }, callback.params[0]));
}

/** Whether each promise has a handler of its own. */
function handlesEach(tree: Tree, list: Node): boolean {
  const isHandled = (node: Node | null | undefined): boolean => {
    const promise = node && originOf(tree, node, unwrapAwait);
    return promise?.type === "CallExpression" && methodName(promise) === "catch";
  };
  if (list.type === "ArrayExpression") return list.elements.every(isHandled);
  const callback = list.type === "CallExpression" && list.arguments[0] ? originOf(tree, list.arguments[0]) : undefined;
  if (!isFunction(callback)) return false;
  const returned = tree.returnedBy(callback);
  return (
    tree.own(callback, "TryStatement").some(({ handler }) => handler) ||
    (returned.length > 0 && returned.every(isHandled))
  );
}

export function ignoresRejections(analysis: Analysis, call: Call): boolean {
  const { tree } = analysis;
  const callee = unwrap(call.callee);
  const name = callee.type === "Identifier" ? callee.name : memberName(callee);
  if (name !== "allSettled" || analysis.externalCalleeOf(call) !== "Promise.allSettled") return false;
  const [list] = call.arguments;
  if (!list || handlesEach(tree, originOf(tree, list))) return false;
  return !!allPassing(destinationsOf({ tree }, call), (use) => missesRejections(tree, use));
}
