// Whether a call of a method runs other code in its place.
import { PASSIVE_DECORATORS } from "../catalog/decorators.js";
import { isOneOf, keyName, methodName, ownerOf, rootOf, unwrap } from "../syntax/nodes.js";
import type { FunctionNode, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { propertyAssignments } from "./references.js";
import { bindingOf } from "./scopes.js";

function isPassive(tree: Tree, { expression }: NodeOf<"Decorator">): boolean {
  const declaration = bindingOf(tree, rootOf(expression))?.declarations[0]?.parent;
  return declaration?.type === "ImportDeclaration" && PASSIVE_DECORATORS.test(declaration.source.value);
}

/** A decorator that the catalog does not know may catch what the method throws, or throw something else. */
export function isWrappedByDecorator(tree: Tree, { parent: member }: FunctionNode): boolean {
  if (!isOneOf(member, "MethodDefinition", "PropertyDefinition")) return false;
  // Only some parsers give a member this list.
  const decorators = member.decorators as NodeOf<"Decorator">[] | undefined;
  return !!decorators?.some((decorator) => !isPassive(tree, decorator));
}

/** Where a constructor puts a wrapper in a method's place: `this.save = guard(this.save)`. */
export function rewrappingOf(tree: Tree, { parent: member }: FunctionNode): NodeOf<"AssignmentExpression"> | undefined {
  if (!isOneOf(member, "MethodDefinition", "PropertyDefinition") || member.static) return undefined;
  return propertyAssignments(tree)
    .get(keyName(member) ?? "")
    ?.find(({ left, right }) => {
      const holder = ownerOf(left).parent;
      const value = unwrap(right);
      const isInConstructor =
        holder?.type === "MethodDefinition" && holder.kind === "constructor" && holder.parent === member.parent;
      const isOwn = left.type === "MemberExpression" && unwrap(left.object).type === "ThisExpression";
      return isInConstructor && isOwn && value.type === "CallExpression" && methodName(value) !== "bind";
    });
}
