// What a call is given, in terms that hold in any file.
import { bindingOf } from "../symbols/scopes.js";
import type { Ref } from "../symbols/values.js";
import { isFunction, lastName, ownerOf, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

/** A literal, something that may be a function, or the position of a parameter that the caller hands on. */
export type Argument = Ref | number;

function positionOf(tree: Tree, node: Node, nameOf: (parameter: Node) => Node): number | undefined {
  const binding = bindingOf(tree, unwrap(node));
  if (binding?.kind !== "parameter" || !isFunction(binding.scope) || binding.scope !== ownerOf(node)) return undefined;
  const parameters = binding.scope.params.filter((parameter) => lastName(parameter) !== "this");
  const index = parameters.findIndex((parameter) => nameOf(parameter) === binding.id);
  return index < 0 ? undefined : index;
}

/** The position of the parameter that a node names, in the function where the node stands. */
export const parameterIndexOf = (tree: Tree, node: Node): number | undefined =>
  positionOf(tree, node, (parameter) => parameter);

/** As `parameterIndexOf`, and also for a parameter with a default. */
export const flagIndexOf = (tree: Tree, node: Node): number | undefined =>
  positionOf(tree, node, (parameter) => (parameter.type === "AssignmentPattern" ? parameter.left : parameter));
