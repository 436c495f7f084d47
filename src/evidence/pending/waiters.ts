// Who waits for a new promise.
import { LIMITS_WAIT } from "../../catalog/promises.js";
import { holderAt } from "../../failure/emitters/holders.js";
import { isUnusedResolve, promiseOf } from "../../flow/executors.js";
import { isReadElsewhere, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { nameNodeOf, pathOf } from "../../syntax/names.js";
import { callOf, invocationWith, methodCallOn, ownerOf } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import type { Use } from "../../syntax/usage.js";

const isDropped = ({ kind }: Use): boolean => kind === "dropped" || kind === "voided";

/** Whether the promise, or a chain on it, is given to a race or to a helper that sets a time limit. */
function isRaced(promise: Node): boolean {
  const link = methodCallOn(promise);
  if (link && isChained(link)) return isRaced(link);
  const call = link ?? invocationWith(promise.parent?.type === "ArrayExpression" ? promise.parent : promise);
  return !!call && LIMITS_WAIT.test(pathOf(call.callee) ?? "");
}

/** Whether a function stays in its file, and every call of it drops what it returns. */
function isOnlyStarted(tree: Tree, fn: Node): boolean {
  const binding = bindingOf(tree, nameNodeOf(fn));
  const calls = binding && !isReadElsewhere(tree, binding) ? referencesTo(tree, binding).reads.map(callOf) : [];
  return calls.length > 0 && calls.every((call) => !!call && isDropped(useOf(call)));
}

/** Whether nobody waits for an executor's promise, or only until something else comes first. */
export function holdsNobodyUp(tree: Tree, executor: FunctionNode): boolean {
  const { promise, resolve } = promiseOf(tree, executor) ?? {};
  // A promise that can only reject is made for a race.
  if (!promise || isUnusedResolve(tree, resolve)) return true;
  const use = useOf(promise);
  if (isDropped(use) || (use.kind === "returned" && isOnlyStarted(tree, ownerOf(promise)))) return true;
  const target = promise.type === "Identifier" ? promise : targetOf(use);
  return (target ? holderAt(tree, target).reads : [promise]).some(isRaced);
}
