// The function that is to settle a new promise, and the names by which its code can do so.
// That is the one given to `new Promise()`, or the one that takes `Promise.withResolvers()` apart.
import { referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import type { Binding } from "../symbols/scopes.js";
import { memoized, memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import {
  closest,
  contains,
  invocationWith,
  isFunction,
  ownerOf,
  propertyOf,
  rootOf,
  unwrap,
  withWrappers,
} from "../syntax/nodes.js";
import type { FunctionNode, Identifier, Invocation, Node, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { isPromiseConstruction } from "./raises.js";

interface NewPromise {
  maker: Invocation;
  /** The expression that is the promise, or the name that it is given. */
  promise: Node;
  resolve: Node | undefined;
  reject: Node | undefined;
}

function takenApart(tree: Tree, { id, init }: NodeOf<"VariableDeclarator">): NewPromise[] {
  const maker = init && unwrap(init);
  if (maker?.type !== "CallExpression" || pathOf(maker.callee) !== "Promise.withResolvers") return [];
  if (id.type !== "ObjectPattern" || id.properties.some(({ type }) => type === "RestElement")) return [];
  const [promise, resolve, reject] = ["promise", "resolve", "reject"].map((name) => propertyOf(id, name)?.value);
  return promise && !bindingOf(tree, rootOf(maker)) ? [{ maker, promise, resolve, reject }] : [];
}

/** The promise that a function is to settle, if there is just one. */
export const promiseOf = memoizedIn((tree: Tree, fn: FunctionNode): NewPromise | undefined => {
  const maker = invocationWith(fn);
  if (maker && isPromiseConstruction(tree, maker))
    return { maker, promise: maker, resolve: fn.params[0], reject: fn.params[1] };
  const declarators = mentionsResolvers(tree) ? tree.inside(fn, "VariableDeclarator") : [];
  const made = declarators.flatMap((declarator) => (ownerOf(declarator) === fn ? takenApart(tree, declarator) : []));
  return made.length === 1 ? made[0] : undefined;
});

const mentionsResolvers = memoized(({ text }: Tree) => text.includes("withResolvers"));

/** Whether a promise's `resolve` is taken and never used, so that the promise can only reject. */
export function isUnusedResolve(tree: Tree, resolve: Node | undefined): boolean {
  const binding = bindingOf(tree, resolve);
  return !!binding && referencesTo(tree, binding).reads.length === 0;
}

export function executorOf(tree: Tree, maker: Invocation): FunctionNode | undefined {
  const fn = maker.type === "NewExpression" ? maker.arguments[0] && unwrap(maker.arguments[0]) : ownerOf(maker);
  return isFunction(fn) && promiseOf(tree, fn)?.maker === maker ? fn : undefined;
}

/** Whether a value is a new promise that nothing can resolve, so that an `await` of it never goes on. */
export function neverResolves(tree: Tree, value: Node): boolean {
  const maker = unwrap(value);
  const executor = maker.type === "NewExpression" ? executorOf(tree, maker) : undefined;
  return !!executor && (executor.params.length === 0 || isUnusedResolve(tree, executor.params[0]));
}

export const executorAround = (tree: Tree, node: Node): FunctionNode | undefined =>
  closest(node, (fn): fn is FunctionNode => isFunction(fn) && !!promiseOf(tree, fn));

/** The reads of the local name that a function has within an executor. None if it has no such name. */
export function readsOfHelper(tree: Tree, executor: FunctionNode, fn: Node): Identifier[] | undefined {
  const { parent } = withWrappers(fn);
  const id = fn.type === "FunctionDeclaration" ? fn.id : parent?.type === "VariableDeclarator" ? parent.id : undefined;
  const binding = isFunction(fn) ? bindingOf(tree, id) : undefined;
  return binding && contains(executor, binding.id) ? referencesTo(tree, binding).reads : undefined;
}

/** Each read of `resolve` and `reject`. None if the executor takes them by a pattern. */
export function settlersOf(tree: Tree, executor: FunctionNode): Identifier[] {
  const { resolve, reject } = promiseOf(tree, executor) ?? {};
  const bindings = [resolve, reject].flatMap((name) => (name ? [bindingOf(tree, name)] : []));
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
