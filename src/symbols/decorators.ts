// Whether a call of a method runs other code in its place.
import { PASSIVE_DECORATORS } from "../catalog/decorators.js";
import { isOneOf, rootOf } from "../syntax/nodes.js";
import type { FunctionNode, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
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
