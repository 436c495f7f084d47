// Tells an answer for one expected kind of error from an answer for any.
import { conditionsAt, factsOf } from "../flow/conditions.js";
import type { Condition } from "../flow/conditions.js";
import { terrainOf } from "../flow/endings.js";
import type { Handler } from "../flow/handlers.js";
import { raisesIn } from "../flow/raises.js";
import { originOf } from "../symbols/references.js";
import { contains, lastName } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import { isEquality, saysEqual } from "../syntax/operators.js";
import type { Tree } from "../syntax/tree.js";
import type { Answer } from "./answers.js";
import { mentionsError } from "./handing.js";

/** Whether a condition says which kind the error is, rather than which it is not. */
function namesKind(tree: Tree, handler: Handler, { test, holds }: Condition): boolean {
  const node = originOf(tree, test);
  const isNamedBy = (part: Node): boolean => factsOf(part, holds).some((fact) => namesKind(tree, handler, fact));
  if (node !== test) return contains(handler.node, node) && node.type !== "Identifier" && isNamedBy(node);
  if (node.type === "LogicalExpression") return isNamedBy(node.left) && isNamedBy(node.right);
  if (!mentionsError(tree, handler, node.type === "SwitchCase" ? node.parent.discriminant : node)) return false;
  if (node.type !== "BinaryExpression") return holds;
  if (node.operator === "instanceof") return holds && lastName(node.right) !== "Error";
  return !isEquality(node.operator) || holds === saysEqual(node.operator);
}

/** An answer for one named kind, while the rest is raised or gets an answer of its own. */
export function isForNamedKind(tree: Tree, { handler, at }: Answer): boolean {
  const { code } = handler;
  if (!code) return false;
  const raises =
    raisesIn(tree, code.body).length > 0 || tree.inside(code.body, "CallExpression").some(terrainOf(tree).neverReturns);
  const last = code.body.type === "BlockStatement" ? code.body.body.at(-1) : undefined;
  const answersRest = last?.type === "ReturnStatement" && contains(code, at) && !contains(last, at);
  if (!raises && !answersRest) return false;
  // A handler that raises and has no `return` lets only the expected kind run off its end.
  if (at === code || !contains(code, at)) return true;
  return conditionsAt(terrainOf(tree), at, code).some((fact) => namesKind(tree, handler, fact));
}
