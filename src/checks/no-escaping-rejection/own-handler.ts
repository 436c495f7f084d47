// Whether a promise is looked after without the `try` around it.
import { chainHasHandler } from "../../failure/promise-values.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { pathOf } from "../../syntax/names.js";
import { invocationWith, methodCallOn, startOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

function outermostChain(node: Node): Node {
  for (let call = methodCallOn(node); call && isChained(call); call = methodCallOn(node)) node = call;
  return node;
}

/** Whether a promise is awaited, alone or in the list of a `Promise.all` or `Promise.allSettled`. */
function isWaitedFor(promise: Node): boolean {
  const join = promise.parent?.type === "ArrayExpression" ? invocationWith(promise.parent) : undefined;
  return useOf(join && pathOf(join.callee)?.startsWith("Promise.all") ? join : promise).kind === "awaited";
}

/** Whether the promise has a handler in its chain, or through its variable is given one or has been awaited. */
export function hasOwnHandler(tree: Tree, node: Node): boolean {
  if (chainHasHandler(tree, originOf(tree, node))) return true;
  const binding = bindingOf(tree, node);
  if (!binding) return false;
  return referencesTo(tree, binding).reads.some(
    (read) => chainHasHandler(tree, outermostChain(read)) || (isWaitedFor(read) && startOf(read) < startOf(node)),
  );
}
