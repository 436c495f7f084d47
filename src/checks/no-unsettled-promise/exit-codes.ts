// The failures that a process reports by its exit code.
import { EXIT_EVENTS } from "../../catalog/events.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { conditionsAt } from "../../flow/conditions.js";
import type { Condition } from "../../flow/conditions.js";
import { listenerAt } from "../../flow/listeners.js";
import { bindingOf } from "../../symbols/scopes.js";
import { labelOf } from "../../syntax/names.js";
import { contains, isFunction, isLiteral, rootOf, unwrap } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import { saysEqual, saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import type { FailurePath } from "./failure-path.js";

function showsZero(tree: Tree, { test, holds }: Condition, code: Node): boolean {
  if (test.type !== "BinaryExpression" || !isLiteral(test.right, 0)) return false;
  const showsEqual = (holds ? saysEqual : saysUnequal)(test.operator);
  return showsEqual && bindingOf(tree, unwrap(test.left))?.id === code;
}

export function exitCodePaths(analysis: Analysis, executor: FunctionNode): FailurePath[] {
  const { tree } = analysis;
  return tree.inside(executor, "CallExpression").flatMap((call) => {
    const { event = "", callback, target } = listenerAt(call) ?? {};
    if (!EXIT_EVENTS.has(event) || !target || !isFunction(callback)) return [];
    const [code] = callback.params;
    if (!code) return [];
    const name = labelOf(target.type === "CallExpression" ? rootOf(target) : target);
    return {
      at: callback,
      reactions: [callback],
      needsSuccess: (node) =>
        contains(callback.body, node) &&
        conditionsAt(analysis, node, callback).some((fact) => showsZero(tree, fact, code)),
      explain: () => ({
        messageId: "exitCode",
        data: { name, line: tree.lineOf(callback) },
        grade: "bug",
        trace: [placeOf(analysis, callback, "With a code other than 0, this listener settles nothing")],
        edits: undefined,
      }),
    } satisfies FailurePath;
  });
}
