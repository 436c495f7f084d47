// A function that gives out a promise which already has a handler, so that dropping it is safe.
import { handlerAt } from "../flow/handlers.js";
import type { FunctionSite } from "../symbols/values.js";
import { isChained } from "../syntax/chains.js";
import { pathOf } from "../syntax/names.js";
import { isFunction, receiverOf } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Analysis } from "./analysis.js";
import { startOfChain } from "./promise-values.js";

/** An async function makes a promise of its own, which has no handler whatever it returns. */
function readHandlesOwnPromise({ tree, node }: FunctionSite): boolean {
  if (!isFunction(node) || node.async) return false;
  const returned = new Set(tree.returnedBy(node).flatMap((value) => (value && pathOf(value)) ?? []));
  return (
    returned.size > 0 &&
    tree
      .own(node, "CallExpression")
      .some((call) => receiverOf(call) && handlerAt(tree, call) && returned.has(pathOf(startOfChain(call)) ?? ""))
  );
}

/** Whether a callee has put a handler on the promise that it gives. */
export function isHandledByCallee(analysis: Analysis, promise: Node): boolean {
  const callee = promise.type === "CallExpression" && !isChained(promise) ? analysis.calleeOf(promise) : undefined;
  return callee?.kind === "function" && callee.hasBody && callee.read(readHandlesOwnPromise);
}
