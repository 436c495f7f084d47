// The failures that a Node callback is told of by its first parameter, or a second callback would be.
import { TAKES_FAILURE_CALLBACK } from "../../catalog/events.js";
import { outsideWorkOf } from "../../catalog/outside-work.js";
import { errorParameterOf } from "../../evidence/pending/failures.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { conditionsAt } from "../../flow/conditions.js";
import type { Condition } from "../../flow/conditions.js";
import { bindingOf } from "../../symbols/scopes.js";
import { labelOf, pathOf } from "../../syntax/names.js";
import { contains, isFunction, isNullish, unwrap } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Identifier, Node } from "../../syntax/nodes.js";
import { saysEqual, saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { rejectFirst } from "./edits.js";
import type { Explanation, FailurePath } from "./failure-path.js";

const isTheError = (tree: Tree, node: Node, error: Identifier): boolean => bindingOf(tree, unwrap(node))?.id === error;

function showsNoError(tree: Tree, { test, holds }: Condition, error: Identifier): boolean {
  if (test.type !== "BinaryExpression") return !holds && isTheError(tree, test, error);
  return (
    (holds ? saysEqual : saysUnequal)(test.operator) && isTheError(tree, test.left, error) && isNullish(test.right)
  );
}

function explain(
  analysis: Analysis,
  executor: FunctionNode,
  call: Call,
  callback: FunctionNode,
  error: Identifier,
): Explanation {
  const { tree } = analysis;
  const name = labelOf(call);
  const branch = tree.inside(callback, "IfStatement").find(({ test }) => isTheError(tree, test, error))?.consequent;
  return {
    messageId: "callback",
    data: { name, line: tree.lineOf(callback) },
    grade: outsideWorkOf(analysis.externalCalleeOf(call) ?? "") ? "bug" : "risk",
    trace: [
      placeOf(analysis, call, `\`${name}\` can give its callback an error`),
      placeOf(analysis, branch ?? callback, "With an error, the callback settles nothing"),
    ],
    edits: rejectFirst(tree, executor, branch, error),
  };
}

function pathWithoutCallback(analysis: Analysis, call: Call, onSuccess: Node): FailurePath {
  const name = labelOf(call);
  return {
    at: call,
    reactions: [],
    needsSuccess: (node) => node === onSuccess,
    explain: () => ({
      messageId: "noCallback",
      data: { name },
      grade: "bug",
      trace: [placeOf(analysis, call, `\`${name}\` tells of a failure only by a second callback`)],
      edits: undefined,
    }),
  };
}

export function callbackPaths(analysis: Analysis, executor: FunctionNode): FailurePath[] {
  const { tree } = analysis;
  return tree.inside(executor, "CallExpression").flatMap((call) => {
    const callback = call.arguments.at(-1);
    if (callback && call.arguments.length === 1 && TAKES_FAILURE_CALLBACK.test(pathOf(call.callee) ?? ""))
      return pathWithoutCallback(analysis, call, callback);
    const error = isFunction(callback) ? errorParameterOf(callback) : undefined;
    if (!error || !isFunction(callback)) return [];
    return {
      at: call,
      reactions: [callback],
      needsSuccess: (node) =>
        contains(callback.body, node) &&
        conditionsAt(analysis, node, callback).some((fact) => showsNoError(tree, fact, error)),
      explain: () => explain(analysis, executor, call, callback, error),
    } satisfies FailurePath;
  });
}
