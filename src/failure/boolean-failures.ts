// Actions that answer a failure with `false`, and no reason.
import { ASKS_MEMBERSHIP, NAMES_ID } from "../catalog/questions.js";
import { SUCCESS_FLAG } from "../catalog/results.js";
import { factsOf } from "../flow/conditions.js";
import { originOf } from "../symbols/references.js";
import { memoizedIn } from "../syntax/memo.js";
import { ancestry, contains, isLiteral, isNullish, keyName, methodName, statementOf, unwrap } from "../syntax/nodes.js";
import type { FunctionNode, Node, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { answersOf, ordinaryValuesOf, valuesOf } from "./answers.js";
import type { Answer } from "./answers.js";
import { announcesFailure, handsErrorOn, isLogCall } from "./handing.js";
import { isForNamedKind } from "./named-kinds.js";
import { acts, isPredicate, nameOf } from "./probes.js";

function saysNothing(value: Node): boolean {
  const inner = unwrap(value);
  if (inner.type === "ArrayExpression") return inner.elements.length === 0;
  if (inner.type === "ObjectExpression") return inner.properties.length === 0;
  return isNullish(inner) || isLiteral(inner, false) || isLiteral(inner, 0) || isLiteral(inner, "");
}

/** `{ success: false }`, with nothing beside the flag that could be a reason. */
function flagOf(value: Node): NodeOf<"Property"> | undefined {
  if (value.type !== "ObjectExpression") return undefined;
  const properties = value.properties.filter((property) => property.type === "Property");
  if (properties.length < value.properties.length) return undefined;
  const givesNoReason = ({ key, value: given, computed }: NodeOf<"Property">): boolean =>
    saysNothing(given) || NAMES_ID.test(keyName({ key, computed }) ?? "");
  return properties.every(givesNoReason)
    ? properties.find((property) => SUCCESS_FLAG.test(keyName(property) ?? "") && isLiteral(property.value, false))
    : undefined;
}

function isBareFailure(tree: Tree, value: Node | undefined): boolean {
  const origin = value && originOf(tree, value);
  if (origin?.type !== "ObjectExpression") return isLiteral(origin, false);
  // An object in a variable can be given its reason later.
  return origin === value && !!flagOf(origin);
}

/** A `return false` after the `if` that holds the `try` is first of all the answer to that `if`. */
function isAlsoRefusal({ handler, at }: Answer): boolean {
  if (contains(handler.node, at) || handler.call || at.type === "Identifier") return false;
  return [...ancestry(handler.node)].some(([ancestor]) => ancestor.type === "IfStatement" && !contains(ancestor, at));
}

/** The answers with which an action hides why it failed. */
export const booleanFailuresOf = memoizedIn((tree: Tree, fn: FunctionNode): Answer[] => {
  const bare = answersOf(tree, fn).filter((answer) => isBareFailure(tree, answer.value) && !isAlsoRefusal(answer));
  if (bare.length === 0 || isPredicate(tree, fn)) return [];
  // Where success has no other answer, `false` does not stand for failure.
  const inVariable = bare.some(({ at }) => at.type === "Identifier");
  if (!inVariable && ordinaryValuesOf(tree, fn).every((value) => isLiteral(value, false))) return [];
  return bare.filter(
    (answer) =>
      acts(tree, fn, answer.handler.guarded) &&
      !handsErrorOn(tree, answer.handler) &&
      !announcesFailure(tree, answer.handler) &&
      !isForNamedKind(tree, answer),
  );
});

/** `false` for "it was there already", or after the branch has done some work of its own. */
function isNoFailure(tree: Tree, refusal: Node): boolean {
  const branch = statementOf(refusal)?.parent;
  const guard = branch?.type === "BlockStatement" ? branch.parent : branch;
  if (guard?.type !== "IfStatement") return false;
  const works = tree.inside(guard.consequent, "CallExpression").some((call) => !isLogCall(call));
  const isAlreadyThere = factsOf(guard.test, true).some(({ test, holds }) => {
    const asked = originOf(tree, test.type === "BinaryExpression" ? test.left : test);
    return holds && asked.type === "CallExpression" && ASKS_MEMBERSHIP.test(methodName(asked) ?? "");
  });
  return works || isAlreadyThere;
}

/** The `false` answers of an action that has no handler, and returns `true` at its end. */
export function guardFailuresOf(tree: Tree, fn: FunctionNode): Node[] {
  const last = fn.body.type === "BlockStatement" ? fn.body.body.at(-1) : undefined;
  if (last?.type !== "ReturnStatement" || !isLiteral(last.argument, true)) return [];
  // What a callback's boolean means is up to the function that calls it.
  if (nameOf(fn) === undefined && fn.parent.type !== "ExportDefaultDeclaration") return [];
  const values = tree.returnedBy(fn).flatMap(valuesOf);
  const refusals = values.flatMap((value) =>
    value && isLiteral(value, false) && !isNoFailure(tree, value) ? [value] : [],
  );
  const hasHandler =
    tree.own(fn, "TryStatement").some(({ handler }) => handler) ||
    tree.own(fn, "CallExpression").some((call) => methodName(call) === "catch");
  return refusals.length > 0 && !hasHandler && !isPredicate(tree, fn) && acts(tree, fn, fn.body) ? refusals : [];
}
