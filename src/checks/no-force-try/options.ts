// A function that gives nothing for one kind of error, and a call whose options may rule that kind out.
import type { Analysis } from "../../failure/analysis.js";
import { emptyAnswersOf } from "../../failure/outcome.js";
import { caughtReadsIn, isCaught } from "../../flow/caught.js";
import { conditionsAt } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import type { Handler } from "../../flow/handlers.js";
import { raisedBy, raisesIn } from "../../flow/raises.js";
import { originOf } from "../../symbols/references.js";
import type { FunctionSite } from "../../symbols/values.js";
import { isFunction, isLiteral } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { isEquality, saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";

/** Whether a handler raises its error again once it has seen that it is not of some kind. */
function rethrowsTheRest(tree: Tree, handler: Handler): boolean {
  const { code } = handler;
  if (!code) return false;
  const rulesOutKind = ({ test, holds }: { test: Node; holds: boolean }): boolean =>
    test.type === "BinaryExpression" &&
    (test.operator === "instanceof" || isEquality(test.operator)) &&
    holds === saysUnequal(test.operator) &&
    caughtReadsIn(tree, handler, test).length > 0;
  return raisesIn(tree, code.body).some((raise) => {
    const raised = raisedBy(raise);
    if (!raised || !isCaught(tree, handler, raised)) return false;
    const conditions = [...conditionsAt(terrainOf(tree), raise, code)];
    return conditions.length > 0 && conditions.every(rulesOutKind);
  });
}

function readAbsorbsOneKind({ tree, node }: FunctionSite): boolean {
  const answers = isFunction(node) ? emptyAnswersOf(tree, node) : [];
  return answers.length > 0 && answers.every(({ handler }) => rethrowsTheRest(tree, handler));
}

function setsFlag(tree: Tree, argument: Node): boolean {
  const options = originOf(tree, argument);
  return (
    options.type === "ObjectExpression" &&
    options.properties.some(
      (option) => option.type === "Property" && (isLiteral(option.value, true) || isLiteral(option.value, false)),
    )
  );
}

export function optionsMayChoose(analysis: Analysis, call: Node): boolean {
  if (call.type !== "CallExpression" || !call.arguments.some((given) => setsFlag(analysis.tree, given))) return false;
  const callee = analysis.calleeOf(call);
  return callee.kind === "function" && !!callee.read(readAbsorbsOneKind);
}
