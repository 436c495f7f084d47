// Which code sets the fields of an instance, and which of them it cannot do without.
import type { Analysis } from "../../failure/analysis.js";
import { readConstruction } from "../../failure/construction.js";
import { ancestryOf } from "../../failure/errors/classes.js";
import { functionAt } from "../../flow/handlers.js";
import { describeAnnotation, describeClass } from "../../symbols/describe.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isAbsent } from "../../symbols/values.js";
import { groupBy } from "../../syntax/collections.js";
import { isTypeScript } from "../../syntax/dialects.js";
import { memoizedIn } from "../../syntax/memo.js";
import { keyName, memberName, memberOn, receiverOf, unwrap } from "../../syntax/nodes.js";
import type { ClassNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";

/** Stands for code that can set any field. */
export const ANY_FIELD = "*";

export const isThis = (node: Node | undefined): boolean => !!node && unwrap(node).type === "ThisExpression";

/** The fields in the target of an assignment, which can be a pattern. */
export function fieldsIn(tree: Tree, target: Node): string[] {
  const inner = unwrap(target);
  const members = inner.type === "MemberExpression" ? [inner] : tree.inside(inner, "MemberExpression");
  return members.flatMap((member) => (isThis(member.object) ? (memberName(member) ?? ANY_FIELD) : []));
}

/** A variable with no first value, whose one use is to be copied to a field, stands for that field. */
function fieldsFedBy(tree: Tree, node: Node): string[] {
  const binding = bindingOf(tree, unwrap(node));
  const declaration = binding?.declarations[0];
  if (!binding || declaration?.type !== "VariableDeclarator" || declaration.init) return [];
  const [read, another] = referencesTo(tree, binding).reads;
  const target = read && !another ? targetOf(useOf(read)) : undefined;
  return target ? fieldsIn(tree, target) : [];
}

function collectFields(tree: Tree, node: Node, seen: Set<Node>): string[] {
  if (node.type === "AssignmentExpression") {
    if (node.left.type === "Identifier") return fieldsFedBy(tree, node.left);
    return fieldsFedBy(tree, node.right).length > 0 ? [] : fieldsIn(tree, node.left);
  }
  if (node.type !== "CallExpression") return [];
  if (memberName(node.callee) === "assign" && isThis(node.arguments[0])) return [ANY_FIELD];
  const method = isThis(receiverOf(node)) ? functionAt(tree, node.callee) : undefined;
  if (!method || seen.has(method)) return [];
  seen.add(method);
  return tree.actionsOf(method).flatMap((action) => collectFields(tree, action, seen));
}

/** The fields that an assignment sets, or a call of one of the class's own methods. */
export const fieldsSetBy: (tree: Tree, node: Node) => string[] = memoizedIn((tree: Tree, node: Node) =>
  collectFields(tree, node, new Set()),
);

function allowsForAbsence(read: Node): boolean {
  const { kind, parent } = useOf(read);
  const isOptionalCall = parent.type === "CallExpression" && parent.optional && kind === "called";
  return kind === "tested" || kind === "defaulted" || isOptionalCall || !!memberOn(read)?.optional;
}

/** The places in a class or function that check whether a field is there, by the field's name. */
export const checksIn: (tree: Tree, code: Node) => ReadonlyMap<string, Node[]> = memoizedIn((tree: Tree, code: Node) =>
  groupBy(tree.inside(code, "MemberExpression"), (read) =>
    isThis(read.object) && allowsForAbsence(read) ? memberName(read) : undefined,
  ),
);

function mayBeInherited({ tree, resolver }: Analysis, owner: ClassNode, name: string): boolean {
  const { classes, root } = ancestryOf(resolver, describeClass(tree, owner));
  // In TypeScript, a field that a class does not declare is a base class's.
  if (root === "unknown" && isTypeScript(tree)) return true;
  return classes
    .slice(1)
    .some((base) => base.members.has(name) || base.construct?.read(readConstruction)?.fields.has(name));
}

/** Whether a field has no default and is not optional. With no written type, it is optional if its class checks for it. */
export function isRequired(analysis: Analysis, owner: ClassNode, name: string): boolean {
  const { tree, resolver } = analysis;
  const element = owner.body.body.find((part) => "key" in part && !part.static && keyName(part) === name);
  if (element) {
    if (element.type !== "PropertyDefinition" && element.type !== "AccessorProperty") return false;
    if (element.value || element.optional || element.declare) return false;
    if (element.typeAnnotation) return !resolver.optionsOf(describeAnnotation(tree, element)).some(isAbsent);
  }
  return !checksIn(tree, owner).has(name) && (!!element || !mayBeInherited(analysis, owner, name));
}
