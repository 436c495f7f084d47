// The places where code raises an error: `throw`, `Promise.reject()`, and the `reject` of a promise's executor.
import { bindingOf } from "../symbols/scopes.js";
import { pathOf } from "../syntax/names.js";
import { invocationWith, isFunction, unwrap } from "../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

export type RaiseNode = NodeOf<"ThrowStatement"> | Call;

const isGlobal = (tree: Tree, node: Node, name: string): boolean =>
  node.type === "Identifier" && node.name === name && !bindingOf(tree, node);

export function isPromiseConstruction(tree: Tree, node: Node | undefined): boolean {
  return node?.type === "NewExpression" && isGlobal(tree, unwrap(node.callee), "Promise");
}

export function isPromiseReject(tree: Tree, call: Call): boolean {
  const callee = unwrap(call.callee);
  return (
    callee.type === "MemberExpression" &&
    pathOf(callee) === "Promise.reject" &&
    isGlobal(tree, unwrap(callee.object), "Promise")
  );
}

/** The `new Promise()` whose `reject` the expression is. */
export function promiseRejectedBy(tree: Tree, node: Node): NodeOf<"NewExpression"> | undefined {
  const binding = bindingOf(tree, unwrap(node));
  if (binding?.kind !== "parameter" || !isFunction(binding.scope) || binding.scope.params[1] !== binding.id)
    return undefined;
  const construction = invocationWith(binding.scope);
  return construction?.type === "NewExpression" && isPromiseConstruction(tree, construction) ? construction : undefined;
}

function isRaise(tree: Tree, node: Node): node is RaiseNode {
  if (node.type === "ThrowStatement") return true;
  return node.type === "CallExpression" && (isPromiseReject(tree, node) || !!promiseRejectedBy(tree, node.callee));
}

/** The value that is raised; none for a bare `reject()`. */
export const raisedBy = (raise: RaiseNode): Node | undefined =>
  raise.type === "ThrowStatement" ? raise.argument : raise.arguments[0];

/** The raises in a node, nested functions included. */
export function raisesIn(tree: Tree, node: Node): RaiseNode[] {
  return [
    ...tree.inside(node, "ThrowStatement"),
    ...tree.inside(node, "CallExpression").filter((call) => isRaise(tree, call)),
  ];
}
