// What a handler does with its error on the way to one new error.
import type { Analysis } from "../../failure/analysis.js";
import { journeyOf } from "../../failure/errors/made.js";
import { Narrowing, Shown } from "../../failure/errors/narrowing.js";
import { caughtBy, caughtReadsIn } from "../../flow/caught.js";
import type { Handler } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { completes } from "../../syntax/completion.js";
import {
  ancestry,
  contains,
  endOf,
  isOneOf,
  isStatement,
  memberOn,
  methodCallOn,
  startOf,
} from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

/** Whether a read of the error only decides something, as `error.message.includes("x")` does in a test. */
function isOnlyTested(read: Node): boolean {
  let node = read;
  for (let outer = methodCallOn(node) ?? memberOn(node); outer; outer = methodCallOn(node) ?? memberOn(node))
    node = outer;
  const { kind, parent } = useOf(node);
  return kind === "passed" ? useOf(parent).kind === "tested" : kind === "tested";
}

/** Whether one run of the handler can pass both nodes. */
function sharesPath(tree: Tree, read: Node, made: Node): boolean {
  for (let node = read; node.parent && !contains(node, made); node = node.parent) {
    const { parent } = node;
    const isOtherArm = isOneOf(parent, "IfStatement", "ConditionalExpression") && contains(parent, made);
    const isEarlierExit = endOf(node) <= startOf(made) && isStatement(node) && !completes(tree, node);
    if (isOtherArm || isEarlierExit) return false;
  }
  return true;
}

/** `told`: the error, or words from it, go to a log, a callback or a variable. `quoted`: they go only into the new error. */
export function keptOnTheWayTo(tree: Tree, handler: Handler, made: Invocation): "told" | "quoted" | "nothing" {
  const end = Math.max(...journeyOf(tree, made).raises.map(endOf));
  const reads = caughtBy(tree, handler).reads.filter(
    (read) => startOf(read) < end && !isOnlyTested(read) && sharesPath(tree, read, made),
  );
  return reads.length === 0 ? "nothing" : reads.every((read) => contains(made, read)) ? "quoted" : "told";
}

/** Whether the handler has told this failure from others: by its kind, or by a state such as an aborted signal. */
export function isRecognised(analysis: Analysis, handler: Handler, made: Invocation): boolean {
  const { tree } = analysis;
  const { code } = handler;
  if (new Narrowing(analysis, handler).shownAt(made) === Shown.Kind) return true;
  return [...ancestry(made)].some(
    ([branching, arm]) =>
      !!code &&
      branching.type === "IfStatement" &&
      branching.consequent === arm &&
      contains(code, branching) &&
      caughtReadsIn(tree, handler, branching.test).length === 0 &&
      // A comparison with no other way out counts attempts, and says nothing of the failure.
      (!isOneOf(branching.test, "BinaryExpression", "LogicalExpression") ||
        raisesIn(tree, code.body).some((raise) => startOf(raise) >= endOf(arm))),
  );
}
