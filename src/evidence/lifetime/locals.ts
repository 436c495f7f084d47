// State that nobody can see once the call is over.
import { COPIES } from "../../catalog/lifetimes.js";
import { referencesTo, soleValueOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { nameNodeOf } from "../../syntax/names.js";
import {
  callOf,
  closest,
  contains,
  isFunction,
  isOneOf,
  lastName,
  ownerOf,
  rootOf,
  startOf,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Whether a nested function is only ever called by its name, so that it cannot outlive the function around it. */
function staysInside(tree: Tree, fn: Node): boolean {
  const binding = bindingOf(tree, nameNodeOf(fn));
  return !!binding && referencesTo(tree, binding).reads.every((read) => callOf(read));
}

/** `options = cloneDeep(options)`: the caller never sees what is done to the parameter after that. */
function isPrivateCopy(tree: Tree, parameter: Binding, at: Node): boolean {
  return referencesTo(tree, parameter).writes.some(({ parent: assignment }) => {
    if (assignment.type !== "AssignmentExpression" || startOf(assignment) > startOf(at)) return false;
    const value = unwrapAwait(assignment.right);
    if (value.type !== "CallExpression") return value.type === "ObjectExpression";
    return COPIES.test(lastName(value.callee) ?? "") || value.arguments[0]?.type === "ObjectExpression";
  });
}

/** Whether what `write` does to `place` is gone when the call ends: it is done to a local variable, or to an object that was made there. */
export function endsWithCall(tree: Tree, place: Node, write: Node): boolean {
  const owner = ownerOf(write);
  const root = rootOf(place);
  if (root.type === "ThisExpression")
    return owner.parent?.type === "MethodDefinition" && owner.parent.kind === "constructor";
  const binding = bindingOf(tree, root);
  if (!binding || !isFunction(ownerOf(binding.id))) return false;
  const isAssigned = write.type !== "CallExpression";
  if (isAssigned && root !== place && binding.kind === "parameter") return isPrivateCopy(tree, binding, write);
  const value = soleValueOf(tree, binding);
  const isFresh = !!value && isOneOf(unwrapAwait(value), "NewExpression", "ObjectExpression", "ArrayExpression");
  if (!isFresh && !(isAssigned && root === place)) return false;
  for (let fn: Node | undefined = owner; fn && !contains(fn, binding.id); fn = closest(fn, isFunction))
    if (!staysInside(tree, fn)) return false;
  return true;
}
