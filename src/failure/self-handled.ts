// A function that gives out a promise which already has a handler, so that dropping it is safe.
import { handlerAt } from "../flow/handlers.js";
import type { FunctionSite } from "../symbols/values.js";
import { pathOf } from "../syntax/names.js";
import { isFunction, receiverOf } from "../syntax/nodes.js";
import { startOfChain } from "./promise-values.js";

/** An async function makes a promise of its own, which has no handler whatever it returns. */
export function readHandlesOwnPromise({ tree, node }: FunctionSite): boolean {
  if (!isFunction(node) || node.async) return false;
  const returned = new Set(tree.returnedBy(node).flatMap((value) => (value && pathOf(value)) ?? []));
  return (
    returned.size > 0 &&
    tree
      .own(node, "CallExpression")
      .some((call) => receiverOf(call) && handlerAt(tree, call) && returned.has(pathOf(startOfChain(call)) ?? ""))
  );
}
