// What takes the place of work that fails, where the handler itself gives nothing.
import { ASKS_BY_THROWING } from "../../catalog/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { isReadElsewhere, originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import { enclosingMember } from "../../symbols/this.js";
import { firstFrom, groupBy } from "../../syntax/collections.js";
import { completes, jumpTarget } from "../../syntax/completion.js";
import { memoizedIn } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  endOf,
  isFunction,
  isLoop,
  isOneOf,
  keyName,
  lastName,
  memberName,
  ownerOf,
  propertyOf,
  startOf,
  statementsIn,
  unwrap,
  unwrapAwait,
  withWrappers,
} from "../../syntax/nodes.js";
import type { Node, NodeOf, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { ownIn, soleExpressionOf, stepsIn } from "./statements.js";

/** The `try` leaves on success, and what follows it, or the next turn of its loop, is another way. */
export function isFollowedByAnotherWay(tree: Tree, { node, guarded }: Handler): boolean {
  if (node.type !== "CatchClause") return false;
  const loopJumps = [...ownIn(tree, guarded, "BreakStatement"), ...ownIn(tree, guarded, "ContinueStatement")];
  const jumps = [
    ...ownIn(tree, guarded, "ReturnStatement"),
    ...loopJumps.filter((jump) => !contains(guarded, jumpTarget(jump) ?? guarded)),
  ];
  const last = statementsIn(guarded)?.at(-1);
  if (!last || !jumps.some((jump) => contains(last, jump))) return false;
  for (const [ancestor, child] of ancestry(node.parent)) {
    const siblings = statementsIn(ancestor);
    if (isLoop(ancestor) || (siblings && siblings.at(-1) !== child)) return true;
  }
  return false;
}

/** Whether a read allows for `undefined`. */
function allowsAbsence(read: Node): boolean {
  const { kind, parent } = useOf(read);
  return (
    kind === "tested" ||
    kind === "defaulted" ||
    kind === "returned" ||
    ("optional" in parent && !!parent.optional) ||
    parent.type === "Property"
  );
}

/** `query[key] = parse(query[key])`, which leaves the value as it was when it fails. */
function isConvertedInPlace(tree: Tree, target: NodeOf<"MemberExpression">): boolean {
  const { parent } = withWrappers(target);
  const value = parent?.type === "AssignmentExpression" ? unwrapAwait(parent.right) : undefined;
  const placeOf = (node: Node): string | undefined =>
    node.type === "MemberExpression" && pathOf(node.object) && (memberName(node) ?? pathOf(node.property))
      ? `${pathOf(node.object)} ${memberName(node) ?? pathOf(node.property)}`
      : undefined;
  const place = placeOf(target);
  return (
    !!place &&
    value?.type === "CallExpression" &&
    value.arguments.some((argument) => placeOf(originOf(tree, argument)) === place)
  );
}

function isInitializedField(target: NodeOf<"MemberExpression">): boolean {
  const body = target.object.type === "ThisExpression" ? enclosingMember(target)?.parent : undefined;
  return (
    body?.type === "ClassBody" &&
    body.body.some(
      (field) => field.type === "PropertyDefinition" && !!field.value && keyName(field) === memberName(target),
    )
  );
}

const assignmentsByTarget = memoizedIn((tree: Tree, owner: Owner) =>
  groupBy(tree.own(owner, "AssignmentExpression"), ({ left }) => pathOf(left)),
);

/** Whether the target of an assignment has a value from before the `try`, or is known to be read with care after it. */
function hasDefault(tree: Tree, target: Node, block: Node): boolean {
  if (target.type === "MemberExpression") {
    const path = pathOf(target);
    const [first] = (path && assignmentsByTarget(tree, ownerOf(block)).get(path)) || [];
    const isSetEarlier = !!first && endOf(first) <= startOf(block);
    const holder = originOf(tree, target.object);
    return (
      isSetEarlier ||
      isInitializedField(target) ||
      isConvertedInPlace(tree, target) ||
      (holder.type === "ObjectExpression" && !contains(block, holder) && !!propertyOf(holder, memberName(target) ?? ""))
    );
  }
  return namesIn(target).some((id) => {
    const binding = bindingOf(tree, id);
    if (!binding || contains(block, binding.id)) return false;
    const { reads, writes } = referencesTo(tree, binding);
    const [declaration] = binding.declarations;
    const isUnset =
      declaration?.type === "VariableDeclarator" &&
      !declaration.init &&
      writes.every((write) => startOf(write) > startOf(block));
    const first = reads[firstFrom(reads, endOf(block), startOf)] ?? reads.find((read) => !contains(block, read));
    return first ? !isUnset || allowsAbsence(first) : isReadElsewhere(tree, binding);
  });
}

/** The `try` computes a value for a variable outside it, which keeps what it had when that fails. */
function keepsDefault(tree: Tree, { node, guarded }: Handler): boolean {
  if (node.type !== "CatchClause") return false;
  const isForTheValue = (statement: Node): boolean => {
    if (statement.type === "IfStatement")
      return isForTheValue(statement.consequent) && (!statement.alternate || isForTheValue(statement.alternate));
    if (isLoop(statement)) return isForTheValue(statement.body);
    if (statement.type === "ExpressionStatement") return unwrap(statement.expression).type === "AssignmentExpression";
    return statementsIn(statement)?.every(isForTheValue) ?? true;
  };
  const assignments = ownIn(tree, guarded, "AssignmentExpression").filter(
    ({ left, operator }) =>
      (operator === "=" || left.type !== "MemberExpression") && hasDefault(tree, unwrap(left), guarded),
  );
  const last = statementsIn(guarded)?.at(-1);
  return (
    assignments.length > 0 &&
    (isForTheValue(guarded) || assignments.some((assignment) => !!last && contains(last, assignment)))
  );
}

function admitsUndefined(type: Node | undefined): boolean {
  if (type?.type === "TSUnionType")
    return type.types.some((member) => isOneOf(member, "TSUndefinedKeyword", "TSVoidKeyword"));
  return (
    type?.type === "TSTypeReference" &&
    lastName(type.typeName) === "Promise" &&
    admitsUndefined(type.typeArguments?.params[0])
  );
}

/** The `try` gives the value of a function that may also give `undefined`, by its type or by an early `return;`. */
export function givesDeclaredAbsence(tree: Tree, { node, guarded }: Handler): boolean {
  const owner = ownerOf(node);
  if (node.type !== "CatchClause" || !isFunction(owner) || stepsIn(owner.body).at(-1) !== node.parent) return false;
  const last = stepsIn(guarded).at(-1);
  if (last?.type !== "ReturnStatement" || !last.argument) return false;
  const givesNothingEarly = tree
    .own(owner, "ReturnStatement")
    .some((early) => !early.argument && startOf(early) < startOf(guarded));
  return admitsUndefined(owner.returnType?.typeAnnotation) || (givesNothingEarly && stepsIn(node.body).length > 0);
}

/** The `try` only asks a question, and the handler leaves on the answer "no". */
function isGuardClause(tree: Tree, { guarded, code, call }: Handler): boolean {
  const question = call ? undefined : soleExpressionOf(guarded);
  const asked = question && unwrapAwait(question);
  if (!code || !isOneOf(asked, "CallExpression", "NewExpression")) return false;
  return ASKS_BY_THROWING.test(lastName(asked.callee) ?? "") && !completes(tree, code.body);
}

/** Whether the code around a handler has another value, or another way, for the failure. */
export const hasFallbackAround = (tree: Tree, handler: Handler): boolean =>
  isFollowedByAnotherWay(tree, handler) ||
  keepsDefault(tree, handler) ||
  givesDeclaredAbsence(tree, handler) ||
  isGuardClause(tree, handler);
