// The expressions that read a variable or a field, as far as its own file shows.
import { membersByName } from "../../symbols/keys.js";
import { isReadElsewhere, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isTypeScript } from "../../syntax/dialects.js";
import { pathOf } from "../../syntax/names.js";
import { closest, contains, keyName, memberName, unwrap } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

interface Holder {
  reads: Node[];
  /** Code in another file can read it too. */
  isShared: boolean;
}

const isAssigned = (node: Node): boolean => node.parent?.type === "AssignmentExpression" && node.parent.left === node;

/** Each read of a property of this name, on any object. */
export const readsOfProperty = (tree: Tree, name: string | undefined): NodeOf<"MemberExpression">[] =>
  (membersByName(tree).get(name ?? "") ?? []).filter((member) => !isAssigned(member));

/** Whether a field is shared with a subclass, or is a base class's: TypeScript has each class declare its own. */
function isInherited(tree: Tree, { body, parent }: NodeOf<"ClassBody">, name: string | undefined): boolean {
  const declaration = body.find((member) => member.type === "PropertyDefinition" && keyName(member) === name);
  if (declaration?.type === "PropertyDefinition") return declaration.accessibility === "protected";
  return !!parent.superClass && isTypeScript(tree);
}

/** A field counts as its class's own business, even if it is public. */
function fieldOf(tree: Tree, within: Node, name: string | undefined): Holder {
  const body = closest(within, (node): node is NodeOf<"ClassBody"> => node.type === "ClassBody");
  if (!body) return { reads: readsOfProperty(tree, name), isShared: true };
  const reads = readsOfProperty(tree, name).filter(
    (read) => contains(body, read) || unwrap(read.object).type !== "ThisExpression",
  );
  const isTakenApart = tree
    .inside(body, "VariableDeclarator")
    .some(({ id, init }) => id.type === "ObjectPattern" && init?.type === "ThisExpression" && binds(id, name));
  return { reads, isShared: isInherited(tree, body, name) || isTakenApart || reads.length === 0 };
}

const binds = ({ properties }: NodeOf<"ObjectPattern">, name: string | undefined): boolean =>
  properties.some((property) => property.type === "Property" && keyName(property) === name);

/** What holds a value that is given to a variable, a parameter, a member or a class's field. */
export function holderAt(tree: Tree, target: Node): Holder {
  if (target.type === "PropertyDefinition") return fieldOf(tree, target, keyName(target));
  if (target.type === "MemberExpression") {
    const name = memberName(target);
    if (unwrap(target.object).type === "ThisExpression") return fieldOf(tree, target, name);
    return { reads: readsOfProperty(tree, name).filter((read) => pathOf(read) === pathOf(target)), isShared: true };
  }
  const binding = bindingOf(tree, target);
  if (!binding) return { reads: [], isShared: true };
  const { reads } = referencesTo(tree, binding);
  const parameter = binding.id.parent.type === "AssignmentPattern" ? binding.id.parent : binding.id;
  if (parameter.parent.type !== "TSParameterProperty") return { reads, isShared: isReadElsewhere(tree, binding) };
  const field = fieldOf(tree, parameter, binding.name);
  return { reads: [...reads, ...field.reads], isShared: field.isShared };
}
