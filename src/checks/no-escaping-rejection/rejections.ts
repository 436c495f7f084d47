// Whether a promise can reject with nobody there to see it.
import { builtinNamed } from "../../catalog/builtins.js";
import type { Analysis } from "../../failure/analysis.js";
import { effectsIn, readEffects } from "../../failure/effects.js";
import type { Effect, PlacedEffect } from "../../failure/effects.js";
import { passes } from "../../failure/error-types.js";
import { isAbsorbed } from "../../failure/summaries.js";
import { handlerAt } from "../../flow/handlers.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Value } from "../../symbols/values.js";
import { isFunction, methodCallOn, receiverOf, startOf, unwrap } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import { useOf } from "../../syntax/usage.js";
import { isChained, promiseCertainty } from "../../failure/promise-values.js";

/** Whether a chain has a `.catch()`, or a `.then()` with a second function. */
function chainHasHandler(analysis: Analysis, node: Node | undefined): boolean {
  for (; node?.type === "CallExpression" && isChained(node); node = receiverOf(node))
    if (handlerAt(analysis.tree, node)) return true;
  return false;
}

function outermostChain(node: Node): Node {
  for (let call = methodCallOn(node); call && isChained(call); call = methodCallOn(node)) node = call;
  return node;
}

/** Whether the promise has a handler in its chain, or through its variable is given one or has been awaited. */
export function hasOwnHandler(analysis: Analysis, node: Node): boolean {
  const { tree } = analysis;
  if (chainHasHandler(analysis, originOf(tree, node))) return true;
  const binding = bindingOf(tree, node);
  if (!binding) return false;
  return referencesTo(tree, binding).reads.some(
    (read) =>
      chainHasHandler(analysis, outermostChain(read)) ||
      (useOf(read).kind === "awaited" && startOf(read) < startOf(node)),
  );
}

const isAwaitOrThrow = ({ cause, channel }: Omit<Effect, "line">): boolean =>
  cause === "throw" || cause === "unknown" || channel === "rejects";

/** Whether a function catches whatever it awaits or throws, as one that is made to be left running does. */
export function guardsItself(callee: Value): boolean {
  const effects = callee.kind === "function" ? callee.read(readEffects) : [];
  // The callbacks of a chain count on both channels. A chain's last handler is taken not to fail.
  const chained = new Set(effects.filter(({ site, channel }) => !site && channel === "throws").map(({ ref }) => ref));
  const risks = effects.filter(
    (effect) => isAwaitOrThrow(effect) && !(effect.cause === "call" && !effect.site && chained.has(effect.ref)),
  );
  return effects.some(isAbsorbed) && risks.every(isAbsorbed);
}

/** Whether a call's promise has no rejection to miss. It can still outlive a cleanup. */
export function neverRejects(analysis: Analysis, node: Node): boolean {
  if (node.type === "NewExpression" && isPromiseConstruction(analysis.tree, node))
    return onlyResolves(analysis, node.arguments[0]);
  if (node.type !== "CallExpression") return false;
  const callee = analysis.calleeOf(node);
  return callee.kind === "external" ? builtinNamed(callee.name)?.rejects?.length === 0 : guardsItself(callee);
}

function onlyResolves({ summaries, tree }: Analysis, executor: Node | undefined): boolean {
  if (!isFunction(executor) || executor.params.length > 1) return false;
  return effectsIn(tree, executor).every((effect) => summaries.raisedBy(effect).known.length === 0);
}

/** A helper such as `sleep`, whose only promise comes from an executor that has no `reject`. */
function onlyWaits(callee: Value): boolean {
  const effects =
    callee.kind === "function" ? callee.read(readEffects).filter(({ leaves }) => leaves === "rejects") : [];
  const [only, another] = effects;
  return !!only && !another && only.cause === "call" && only.channel === "throws" && !only.site;
}

/** `Promise.resolve(value)` has nothing left to wait for. */
export function isResolvedAlready(analysis: Analysis, node: Node): boolean {
  if (node.type !== "CallExpression" || analysis.externalCalleeOf(node) !== "Promise.resolve") return false;
  const [value] = node.arguments;
  return !value || /^(?:never|unknown)$/.test(promiseCertainty(analysis, unwrap(value)));
}

function canFail(analysis: Analysis, effect: PlacedEffect): boolean {
  const { summaries, resolver } = analysis;
  if (passes(resolver, undefined, effect.filters) !== "yes") return false;
  if (effect.cause === "throw") return true;
  const isAwaited = effect.cause === "unknown" || effect.channel === "rejects";
  if (isAwaited && useOf(effect.node).kind === "returned" && promiseCertainty(analysis, effect.node) !== "always")
    return false;
  const target = effect.cause === "unknown" ? undefined : summaries.targetOf(effect);
  if (target && (guardsItself(target) || onlyWaits(target))) return false;
  // Being async is a function's way of saying that it may fail.
  if (isAwaited && target?.kind === "function" && target.async && !effect.callback) return true;
  const { known, complete } = summaries.raisedBy(effect);
  // A promise's own handler is taken not to fail, unless it is seen to.
  const isHandler =
    effect.node.type === "CallExpression" &&
    !!effect.callback &&
    handlerAt(analysis.tree, effect.node)?.node === effect.callback;
  return isAwaited && !isHandler ? known.length > 0 || !complete : known.some(({ depth }) => depth === 0);
}

/** Whether an async function awaits or throws something that it does not catch. */
export const canReject = (analysis: Analysis, fn: FunctionNode): boolean =>
  effectsIn(analysis.tree, fn).some((effect) => canFail(analysis, effect));
