// A function that gives nothing only when it is aborted, and a call that gives it no means to be.
import type { Analysis } from "../../failure/analysis.js";
import { emptyAnswersOf } from "../../failure/outcome.js";
import { conditionsAt } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { FunctionSite } from "../../symbols/values.js";
import { contains, isFunction, isLiteral, propertyOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { isEquality, saysUnequal } from "../../syntax/operators.js";

/** The position of the parameter that is handed on as `signal`, if an abort is the only error that is answered with nothing. */
function readSignalPosition({ tree, node }: FunctionSite): number | undefined {
  if (!isFunction(node)) return undefined;
  const answers = emptyAnswersOf(tree, node);
  const isForAbort =
    answers.length > 0 &&
    answers.every(({ at }) =>
      conditionsAt(terrainOf(tree), at, node).some(
        ({ test, holds }) =>
          test.type === "BinaryExpression" &&
          isEquality(test.operator) &&
          holds !== saysUnequal(test.operator) &&
          isLiteral(test.right, "AbortError"),
      ),
    );
  const signals = tree.inside(node, "ObjectExpression").flatMap((options) => propertyOf(options, "signal") ?? []);
  const binding = isForAbort && signals.length === 1 ? bindingOf(tree, signals[0]?.value) : undefined;
  const position = binding ? node.params.findIndex((parameter) => contains(parameter, binding.id)) : -1;
  return position < 0 ? undefined : position;
}

export function cannotBeAborted(analysis: Analysis, call: Node): boolean {
  if (call.type !== "CallExpression" || call.arguments.some(({ type }) => type === "SpreadElement")) return false;
  const callee = analysis.calleeOf(call);
  const position = callee.kind === "function" ? callee.read(readSignalPosition) : undefined;
  return position !== undefined && position >= call.arguments.length;
}
