// The handlers of a file that get what it raises.
import { caughtBy } from "../../flow/caught.js";
import { clausesAround, functionAt, handlerAt, parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { isPromiseConstruction, promiseRejectedBy } from "../../flow/raises.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { groupBy } from "../../syntax/collections.js";
import { memoized, memoizedIn } from "../../syntax/memo.js";
import { declaredName } from "../../syntax/names.js";
import {
  endOf,
  invocationWith,
  isFunction,
  lastName,
  methodCallOn,
  ownerOf,
  startOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { filterOf } from "../filters.js";

/** The places that one error is followed through, nearest first. */
const MAX_PLACES = 24;

/** An error on its way out: thrown at a node, or held by the promise that the node is. */
interface Position {
  node: Node;
  isPromise: boolean;
}

const callsByName = memoized((tree: Tree) => groupBy(tree.all("CallExpression"), ({ callee }) => lastName(callee)));

const callsOf = memoizedIn((tree: Tree, fn: FunctionNode): Call[] =>
  (callsByName(tree).get(declaredName(fn)?.replace(/^#/, "") ?? "") ?? [])
    .slice(0, MAX_PLACES)
    .filter(({ callee }) => functionAt(tree, callee) === fn),
);

function leaving(tree: Tree, { node, isPromise }: Position): Position[] {
  const fn = ownerOf(node);
  if (!isFunction(fn) || fn.generator) return [];
  const taker = invocationWith(fn);
  if (taker) return isChained(taker) || isPromiseConstruction(tree, taker) ? [{ node: taker, isPromise: true }] : [];
  return callsOf(tree, fn).map((call) => ({ node: call, isPromise: isPromise || fn.async }));
}

/** The handler that an error meets next, and where it goes on from there. */
function stepFrom(tree: Tree, position: Position): { handler?: Handler | undefined; onward: Position[] } {
  const { node, isPromise } = position;
  if (!isPromise) {
    const [clause] = clausesAround(node);
    if (!clause) return { onward: leaving(tree, position) };
    return { handler: handlerAt(tree, clause), onward: [{ node: clause.parent, isPromise }] };
  }
  const next = methodCallOn(node);
  if (next && isChained(next)) return { handler: handlerAt(tree, next), onward: [{ node: next, isPromise }] };
  const { kind, parent } = useOf(node);
  if (kind === "awaited") return { onward: [{ node: parent, isPromise: false }] };
  return { onward: kind === "returned" ? leaving(tree, position) : [] };
}

/** The handlers that a `throw` or a rejection can reach, through chains, rethrows and the file's own calls. */
export function catchersOf(tree: Tree, raise: Node): Handler[] {
  const promise = raise.type === "CallExpression" ? (promiseRejectedBy(tree, raise.callee) ?? raise) : undefined;
  const positions: Position[] = [{ node: promise ?? raise, isPromise: !!promise }];
  const found = new Set<Handler>();
  for (const [count, position] of positions.entries()) {
    if (count === MAX_PLACES) break;
    const { handler, onward } = stepFrom(tree, position);
    if (handler) found.add(handler);
    if (!handler || filterOf(tree, handler).length > 0) positions.push(...onward);
  }
  return [...found];
}

/** Whether a raise goes to code that was handed its function, as an argument or an option, and that says what it means. */
export function isInCallback(tree: Tree, raise: Node): boolean {
  const fn = ownerOf((raise.type === "CallExpression" && promiseRejectedBy(tree, raise.callee)) || raise);
  if (!isFunction(fn)) return false;
  const taker = invocationWith(fn.parent.type === "Property" ? fn.parent.parent : fn);
  return !!taker && !isChained(taker) && !isPromiseConstruction(tree, taker);
}

/** Every mention of a handler's error itself, up to where the handler replaces it. */
export function mentionsOf(tree: Tree, handler: Handler): Node[] {
  return [...caughtBy(tree, handler).whole].flatMap((binding) => {
    const { reads, writes } = referencesTo(tree, binding);
    const replacedAt = Math.min(...writes.map((write) => endOf(write.parent)));
    return reads.filter((read) => startOf(read) < replacedAt);
  });
}

/** Whether an expression is the parameter of some handler. */
export function isCaughtValue(tree: Tree, node: Node): boolean {
  const binding = bindingOf(tree, originOf(tree, node));
  if (binding?.kind === "catch") return true;
  const call = binding?.kind === "parameter" ? invocationWith(binding.scope) : undefined;
  const handler = call?.type === "CallExpression" ? handlerAt(tree, call) : undefined;
  return !!handler && parameterOf(handler) === binding?.id;
}

/** Whether a handler of the file tells this constant by identity, or this class by `instanceof`. */
export function isAwaitedByHandler(tree: Tree, name: Node): boolean {
  const binding = bindingOf(tree, unwrap(name));
  if (!binding || binding.kind === "parameter") return false;
  return referencesTo(tree, binding).reads.some((read) => {
    const { kind, parent } = useOf(read);
    if (kind !== "tested" || parent.type !== "BinaryExpression") return false;
    return [parent.left, parent.right].some((side) => isCaughtValue(tree, side));
  });
}
