// Finds an `if` that nests the main work in one branch, while the other only fails.
import { MAKES_FAILURE, SUCCESS_FLAGS } from "../../catalog/error-words.js";
import { isNamedLikeError } from "../../failure/errors/classes.js";
import { pathOf } from "../../syntax/names.js";
import { isLiteral, isNullish, keyName, lastName, statementsIn, unwrap, unwrapAwait } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";

export interface NestedWork {
  statement: NodeOf<"IfStatement">;
  work: NodeOf<"BlockStatement">;
  failure: Node;
}

const MIN_WORK = 3;

function marksFailure(property: Node): boolean {
  if (property.type !== "Property") return false;
  const name = keyName(property) ?? "";
  if (SUCCESS_FLAGS.has(name)) return isLiteral(property.value, false);
  return name === "error" && !isNullish(property.value) && !isLiteral(property.value, false);
}

function isFailureValue(value: Node | null): boolean {
  if (!value || isNullish(value) || isLiteral(value, false)) return true;
  const node = unwrapAwait(value);
  if (node.type === "ObjectExpression") return node.properties.some(marksFailure);
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return false;
  const name = lastName(node.callee) ?? "";
  const [first] = node.arguments;
  // As in `return callback(new Error(…))`.
  if (first?.type === "NewExpression" && isFailureValue(first)) return true;
  if (node.type === "NewExpression" && isNamedLikeError(name)) return true;
  return MAKES_FAILURE.test(name) || pathOf(unwrap(node.callee)) === "Result.error";
}

const stepsOf = (branch: Node): Node[] =>
  (statementsIn(branch) ?? [branch]).filter(({ type }) => type !== "EmptyStatement");

function onlyFails(branch: Node): boolean {
  const [only, another] = stepsOf(branch);
  if (another) return false;
  return only?.type === "ThrowStatement" || (only?.type === "ReturnStatement" && isFailureValue(only.argument));
}

export function nestedWorkIn(statement: NodeOf<"IfStatement">): NestedWork | undefined {
  const { consequent, alternate, parent } = statement;
  // A chain of `else if` chooses among equals.
  if (!alternate || (parent.type === "IfStatement" && parent.alternate === statement)) return undefined;
  const [work, failure] = onlyFails(alternate) ? [consequent, alternate] : [alternate, consequent];
  if (work.type !== "BlockStatement" || !onlyFails(failure)) return undefined;
  const steps = stepsOf(work);
  // Work that ends in a throw is a failure of its own.
  return steps.length >= MIN_WORK && steps.at(-1)?.type !== "ThrowStatement" ? { statement, work, failure } : undefined;
}
