// The function given to `new Promise()`, and the names by which its code can settle the promise.
import { referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import type { Binding } from "../symbols/scopes.js";
import { memoizedIn } from "../syntax/memo.js";
import { closest, contains, invocationWith, isFunction, unwrap, withWrappers } from "../syntax/nodes.js";
import type { FunctionNode, Identifier, Node, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { isPromiseConstruction } from "./raises.js";

export function executorOf(tree: Tree, construction: NodeOf<"NewExpression">): FunctionNode | undefined {
  const executor = construction.arguments[0] && unwrap(construction.arguments[0]);
  return isFunction(executor) && isPromiseConstruction(tree, construction) ? executor : undefined;
}

export const executorAround = (tree: Tree, node: Node): FunctionNode | undefined =>
  closest(node, (fn): fn is FunctionNode => isFunction(fn) && isPromiseConstruction(tree, invocationWith(fn)));

/** The reads of the local name that a function has within an executor. None if it has no such name. */
export function readsOfHelper(tree: Tree, executor: FunctionNode, fn: Node): Identifier[] | undefined {
  const { parent } = withWrappers(fn);
  const id = fn.type === "FunctionDeclaration" ? fn.id : parent?.type === "VariableDeclarator" ? parent.id : undefined;
  const binding = isFunction(fn) ? bindingOf(tree, id) : undefined;
  return binding && contains(executor, binding.id) ? referencesTo(tree, binding).reads : undefined;
}

/** Each read of `resolve` and `reject`. None if the executor takes them by a pattern. */
export function settlersOf(tree: Tree, { params }: FunctionNode): Identifier[] {
  const bindings = params.map((parameter) => bindingOf(tree, parameter));
  return bindings.every((binding): binding is Binding => !!binding)
    ? bindings.flatMap((binding) => referencesTo(tree, binding).reads)
    : [];
}

/** As `settlersOf`, and each read of a local function that leads to one. */
export const waysToSettle: (tree: Tree, executor: FunctionNode) => Identifier[] = memoizedIn(
  (tree: Tree, executor: FunctionNode) => {
    const reads = new Set(settlersOf(tree, executor));
    const seen = new Set<Node>([executor]);
    for (const read of reads) {
      for (let fn = closest(read, isFunction); fn && !seen.has(fn); fn = closest(fn, isFunction)) {
        seen.add(fn);
        const ownName = fn.type === "FunctionExpression" ? bindingOf(tree, fn.id) : undefined;
        for (const use of ownName ? referencesTo(tree, ownName).reads : []) reads.add(use);
        for (const use of readsOfHelper(tree, executor, fn) ?? []) reads.add(use);
      }
    }
    return [...reads];
  },
);
