// Errors that the code mentions, but that cannot come or are no part of what a caller should expect.
import { LEFT_TO_SUBCLASSES } from "../catalog/documented-errors.js";
import { conditionsAt } from "../flow/conditions.js";
import type { Condition } from "../flow/conditions.js";
import { terrainOf } from "../flow/endings.js";
import { describeLiteral } from "../symbols/describe/atoms.js";
import { referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import type { Primitive } from "../symbols/values.js";
import { completes } from "../syntax/completion.js";
import { memoizedIn } from "../syntax/memo.js";
import {
  ancestry,
  contains,
  isFunction,
  isLiteral,
  isOneOf,
  lastName,
  ownerOf,
  startOf,
  statementsIn,
  unwrap,
} from "../syntax/nodes.js";
import type { FunctionNode, Node, Owner } from "../syntax/nodes.js";
import { saysUnequal } from "../syntax/operators.js";
import type { Tree } from "../syntax/tree.js";
import { parameterIndexOf } from "./arguments.js";
import type { Argument } from "./arguments.js";
import { asksForPresence, inputOf, OWN_CONSTANT, OWN_OBJECT } from "./inputs.js";

type Constant = Primitive["literal"] | null;

/** A test of one parameter: `x`, `x < 1` or `typeof x === "string"`, with the outcome that leads to a `throw`. */
export interface Guard {
  parameter: number;
  /** For a test of a part of the parameter, or one that is too involved to work out, what it asks about. */
  asks?: "presence" | "value";
  ofType: boolean;
  comparison: { operator: string; value: Constant } | undefined;
  holds: boolean;
}

const constantOf = (value: Primitive): Constant => (value.type === "null" ? null : value.literal);

/** Whether a place is reached only while a parameter is not `null`. */
const excludesNull = (tree: Tree, place: Node, parameter: Node): boolean =>
  conditionsAt(terrainOf(tree), place, ownerOf(place)).some(({ test, holds }) => {
    const isCompared = test.type === "BinaryExpression" && saysUnequal(test.operator) && isLiteral(test.right, null);
    return holds && bindingOf(tree, isCompared ? unwrap(test.left) : test)?.id === parameter;
  });

export function guardOf(tree: Tree, { test, holds }: Condition, indexOf = parameterIndexOf): Guard[] {
  let subject = test;
  let comparison: Guard["comparison"];
  if (test.type === "BinaryExpression") {
    const value = test.right.type === "Literal" ? describeLiteral(test.right) : undefined;
    const isConstant = value?.kind === "primitive" && value.type !== "bigint";
    if (!isConstant && lastName(test.right) !== "undefined") return [];
    comparison = { operator: test.operator, value: isConstant ? constantOf(value) : undefined };
    subject = unwrap(test.left);
  }
  const operand = subject.type === "UnaryExpression" && subject.operator === "typeof" ? subject.argument : subject;
  const parameter = indexOf(tree, operand);
  const binding = parameter === undefined ? undefined : bindingOf(tree, unwrap(operand));
  if (parameter === undefined || !binding) return [];
  const { writes } = referencesTo(tree, binding);
  if (writes.length === 0) return [{ parameter, ofType: operand !== subject, comparison, holds }];
  const staysNull = operand === test && holds && writes.every((write) => excludesNull(tree, write, binding.id));
  return staysNull ? [{ parameter, ofType: false, comparison: { operator: "!==", value: null }, holds }] : [];
}

function roughGuardOf(tree: Tree, { test, holds }: Condition): Guard[] {
  const input = inputOf(tree, test);
  const owner = ownerOf(test);
  const parameter = input && isFunction(owner) ? owner.params.findIndex((written) => contains(written, input.id)) : -1;
  const asks = asksForPresence(test) ? "presence" : "value";
  return parameter < 0 ? [] : [{ parameter, asks, ofType: false, comparison: undefined, holds }];
}

/** Only the tests around the raise: with those before it, a long list of checks would cost their number squared. */
export function guardsOf(tree: Tree, raise: Node): Guard[] {
  for (const [ancestor, child] of ancestry(raise)) {
    if (ancestor.type !== "IfStatement" || child === ancestor.test) continue;
    return conditionsAt(terrainOf(tree), child, ancestor).flatMap((condition) => [
      ...guardOf(tree, condition),
      ...roughGuardOf(tree, condition),
    ]);
  }
  return [];
}

const firstAwaitIn = memoizedIn((tree: Tree, owner: Owner) => tree.own(owner, "AwaitExpression")[0]);

/** A raise that checks what the function was given, as against one that answers a failure or an awaited result. */
export function isPrecondition(tree: Tree, raise: Node): boolean {
  const owner = ownerOf(raise);
  const around = [...ancestry(raise)].map(([ancestor]) => ancestor);
  if (around.some(({ type }) => type === "CatchClause")) return false;
  if (!around.some((ancestor) => isOneOf(ancestor, "IfStatement", "SwitchCase"))) return false;
  const firstAwait = firstAwaitIn(tree, owner);
  return !firstAwait || startOf(firstAwait) > startOf(raise);
}

/** The tests of a callee's parameters, restated for those that its caller hands on. */
export function handedOn(guards: readonly Guard[], given: readonly Argument[] | undefined): Guard[] {
  return guards.flatMap((guard) => {
    const parameter = given?.[guard.parameter];
    return typeof parameter === "number" ? [{ ...guard, parameter }] : [];
  });
}

function compare(left: Constant, operator: string, right: Constant): boolean | undefined {
  const isEqual = left === right || (operator.length === 2 && (left ?? null) === (right ?? null));
  if (operator === "==" || operator === "===") return isEqual;
  if (operator === "!=" || operator === "!==") return !isEqual;
  if (typeof left !== "number" || typeof right !== "number") return undefined;
  return { "<": left < right, "<=": left <= right, ">": left > right, ">=": left >= right }[operator];
}

export const failsForFunction = ({ ofType, comparison, holds }: Guard): boolean =>
  comparison ? ofType && compare("function", comparison.operator, comparison.value) === !holds : !holds;

/** Whether the literal arguments of a call, or those that it leaves out, fail the test. */
export function isContradicted(guard: Guard, given: readonly Argument[]): boolean {
  const { parameter, asks, ofType, comparison, holds } = guard;
  const argument = given[parameter];
  if (asks) return argument === OWN_CONSTANT || (argument === OWN_OBJECT && asks === "presence");
  if (typeof argument === "object" && argument.kind === "function") return failsForFunction(guard);
  if (argument !== undefined && (typeof argument === "number" || argument.kind !== "primitive")) return false;
  if (argument?.type === "bigint") return false;
  const constant = argument && constantOf(argument);
  const subject = ofType ? typeof constant : constant;
  return (comparison ? compare(subject, comparison.operator, comparison.value) : !!subject) === !holds;
}

function isTypedNever(node: Node | null | undefined): boolean {
  const type = node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return (type?.type === "TSTypeAnnotation" ? type.typeAnnotation : type)?.type === "TSNeverKeyword";
}

/** A raise that the type checker has shown no value to reach: in `assertNever(x: never)`, or after `x satisfies never`. */
export function isExhaustivenessCheck(raise: Node): boolean {
  const owner = ownerOf(raise);
  if (isFunction(owner) && isTypedNever(owner.params[0])) return true;
  const [first] = statementsIn(raise.parent as Node) ?? [];
  if (first?.type === "VariableDeclaration") return isTypedNever(first.declarations[0].id);
  return first?.type === "ExpressionStatement" && isTypedNever(first.expression);
}

/** A raise in a `default`, in the `else` that ends a chain, or after several branches that each leave. */
export function isLastResort(tree: Tree, raise: Node): boolean {
  const block = raise.parent as Node;
  if (block.type === "SwitchCase") return !block.test;
  const branch = block.type === "BlockStatement" ? block : raise;
  const { parent } = branch;
  if (parent?.type === "IfStatement") return parent.alternate === branch && parent.parent.type === "IfStatement";
  const earlier =
    statementsIn(block)?.filter((other) => other.type === "IfStatement" && !completes(tree, other.consequent)) ?? [];
  const last = earlier.at(-1);
  return (
    isFunction(parent) &&
    (earlier.length > 1 || (last?.type === "IfStatement" && last.alternate?.type === "IfStatement"))
  );
}

/** A method that only says that a subclass has to replace it. */
export function isPlaceholder(tree: Tree, fn: FunctionNode): boolean {
  const statement = fn.body.type === "BlockStatement" ? fn.body.body.at(-1) : undefined;
  if (statement?.type !== "ThrowStatement" || fn.type !== "FunctionExpression") return false;
  if (fn.parent.type === "MethodDefinition" && fn.parent.kind === "constructor") return false;
  const isAlone = statementsIn(fn.body)?.every((other) => other === statement || other.type === "VariableDeclaration");
  return !!isAlone && LEFT_TO_SUBCLASSES.test(tree.textOf(statement));
}
