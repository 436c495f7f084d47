// Tells the data that a function was given from the data that it made itself.
import { firstValueOf, originOf } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import type { Binding } from "../symbols/scopes.js";
import type { Ref } from "../symbols/values.js";
import { isFunction, isNullish, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

const MAX_DEPTH = 4;

/** Stands for an argument that the caller builds: it has the parts that the callee needs. */
export const OWN_OBJECT: Ref = { kind: "object", members: new Map(), open: true, isType: false };
/** Stands for an argument that is put together from literals: it has passed the callee's checks every time. */
export const OWN_CONSTANT: Ref = { ...OWN_OBJECT };

/** The first parameter that an expression draws on, directly or through local constants. */
export function inputOf(tree: Tree, node: Node | null | undefined, depth = 0): Binding | undefined {
  if (!node || depth > MAX_DEPTH || isFunction(node)) return undefined;
  if (node.type === "MemberExpression") return inputOf(tree, node.object, depth);
  if (node.type === "Property") return inputOf(tree, node.value, depth);
  if (node.type !== "Identifier") {
    for (const child of tree.childrenOf(node)) {
      const input = inputOf(tree, child, depth + 1);
      if (input) return input;
    }
    return undefined;
  }
  const binding = bindingOf(tree, node);
  if (binding?.kind === "parameter") return binding;
  if (binding?.scope.type === "ForOfStatement") return inputOf(tree, binding.scope.right, depth + 1);
  const isLocalConstant = binding?.kind === "const" && binding.scope.type !== "Program";
  return isLocalConstant ? inputOf(tree, firstValueOf(tree, node), depth + 1) : undefined;
}

export function isConstant(tree: Tree, node: Node, depth = 0): boolean {
  const origin = originOf(tree, node);
  if (origin.type !== "BinaryExpression" || depth > MAX_DEPTH) return origin.type === "Literal";
  return isConstant(tree, origin.right, depth + 1) && isConstant(tree, origin.left, depth + 1);
}

/** Whether a test only asks if something is there, or is of the right type. */
export function asksForPresence(test: Node, depth = 0): boolean {
  const node = unwrap(test);
  if (depth > MAX_DEPTH) return false;
  if (node.type === "UnaryExpression") return asksForPresence(node.argument, depth + 1);
  if (node.type === "LogicalExpression")
    return asksForPresence(node.left, depth + 1) && asksForPresence(node.right, depth + 1);
  if (node.type === "BinaryExpression")
    return isNullish(node.right) || node.left.type === "UnaryExpression" || node.operator === "instanceof";
  return node.type === "Identifier" || node.type === "MemberExpression";
}
