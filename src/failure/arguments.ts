// What a call is given, in terms that hold in any file.
import { bindingOf } from "../symbols/scopes.js";
import type { Ref } from "../symbols/values.js";
import { isFunction, lastName, ownerOf, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

/** A literal, something that may be a function, or the position of a parameter that the caller hands on. */
export type Argument = Ref | number;

/** The position of the parameter that a node names, in the function where the node stands. */
export function parameterIndexOf(tree: Tree, node: Node): number | undefined {
  const binding = bindingOf(tree, unwrap(node));
  if (binding?.kind !== "parameter" || !isFunction(binding.scope) || binding.scope !== ownerOf(node)) return undefined;
  const parameters = binding.scope.params.filter((parameter) => lastName(parameter) !== "this");
  const index = parameters.indexOf(binding.id);
  return index < 0 ? undefined : index;
}
