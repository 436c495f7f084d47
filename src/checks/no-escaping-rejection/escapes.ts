// Finds the promises that leave a handler or a cleanup behind.
import { isLogger } from "../../catalog/loggers.js";
import type { Analysis } from "../../failure/analysis.js";
import { functionAt } from "../../flow/handlers.js";
import { isPromiseReject } from "../../flow/raises.js";
import { readReturns } from "../../symbols/describe-function.js";
import { pathOf } from "../../syntax/names.js";
import { alternativesOf, ancestry, isFunction, methodName, unwrap } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node, Owner } from "../../syntax/nodes.js";
import { useOf } from "../../syntax/usage.js";
import {
  guardsSynchronousWork,
  isBackgroundTask,
  isBeyondHandler,
  isEventCall,
  isLeftRunningByHabit,
  isRetry,
  isSaidToBeMeant,
  isSharedExit,
  mayAnswerAtOnce,
  rejectsPastHandler,
  releasesSomething,
  sharesSubject,
} from "./intent.js";
import { promiseCertainty } from "../../failure/promise-values.js";
import { protectionAt } from "./protection.js";
import type { Protection } from "./protection.js";
import { canReject, guardsItself, hasOwnHandler, isResolvedAlready, neverRejects } from "./rejections.js";

export interface Escape {
  promise: Node;
  how: "returned" | "floating";
  /** The `catch` that misses the rejection, or else the cleanup that comes too early. */
  bypassed: Node;
}

const MAY_BE_PROMISE = /^(?:(?:Call|New|Import|Member|TaggedTemplate)Expression|Identifier)$/;

/** In a function that is not async, a return type of `Promise` holds for each value that is returned. */
function isPromisedByType(analysis: Analysis, fn: FunctionNode): boolean {
  const value = fn.async ? undefined : analysis.valueOf(fn);
  return value?.kind === "function" && value.read(readReturns).written.kind === "promise";
}

function bypassedBy(analysis: Analysis, promise: Node, { handler, cleanup }: Protection): Node | undefined {
  if (hasOwnHandler(analysis, promise) || isResolvedAlready(analysis, promise)) return undefined;
  if (isSaidToBeMeant(analysis.tree, promise)) return undefined;
  if (handler && !neverRejects(analysis, promise)) return handler;
  return promise.type === "CallExpression" && isPromiseReject(analysis.tree, promise) ? undefined : cleanup;
}

function returnedEscape(analysis: Analysis, fn: FunctionNode, promise: Node): Escape[] {
  const { tree } = analysis;
  const protection = MAY_BE_PROMISE.test(promise.type) ? protectionAt(tree, promise) : undefined;
  if (!protection || useOf(promise).kind === "tested" || rejectsPastHandler(tree, promise)) return [];
  const certainty = promiseCertainty(analysis, promise);
  if (certainty === "never" || (certainty === "unknown" && !isPromisedByType(analysis, fn))) return [];
  let { handler, cleanup } = protection;
  if (handler && (isBeyondHandler(tree, handler, promise) || isSharedExit(analysis, handler, promise)))
    handler = undefined;
  if (!fn.async && handler && guardsSynchronousWork(analysis, fn, handler, promise)) handler = undefined;
  if (!fn.async && handler && mayAnswerAtOnce(analysis, promise)) handler = undefined;
  if (cleanup && isRetry(tree, fn, promise)) cleanup = undefined;
  if (!fn.async && cleanup && !releasesSomething(tree, cleanup)) cleanup = undefined;
  const bypassed = bypassedBy(analysis, promise, { handler, cleanup });
  return bypassed ? [{ promise, how: "returned", bypassed }] : [];
}

function floatingEscape(analysis: Analysis, promise: Node): Escape[] {
  const { tree } = analysis;
  const protection = useOf(promise).kind === "dropped" ? protectionAt(tree, promise) : undefined;
  if (!protection) return [];
  const call = promise.type === "CallExpression" ? promise : undefined;
  if (call && (isLogger(pathOf(call.callee)) || isEventCall(call))) return [];
  if (promiseCertainty(analysis, promise) !== "always") return [];
  // What catches all its own errors is made to be left running.
  if (call && (guardsItself(analysis.calleeOf(call)) || isLeftRunningByHabit(tree, call))) return [];
  const bypassed = bypassedBy(analysis, promise, protection);
  if (!bypassed || (call && isBackgroundTask(analysis, call, bypassed))) return [];
  // What a handler starts, such as a report of the error, seldom needs what the cleanup ends.
  const isInHandler = [...ancestry(promise)].some(([ancestor]) => ancestor.type === "CatchClause");
  if (bypassed !== protection.handler && isInHandler && !sharesSubject(tree, promise, bypassed)) return [];
  return [{ promise, how: "floating", bypassed }];
}

export function escapesIn(analysis: Analysis, owner: Owner): Escape[] {
  return analysis.tree.actionsOf(owner).flatMap((action) => {
    if (/^(?:Call|New|Import)Expression$/.test(action.type)) return floatingEscape(analysis, action);
    // An async generator awaits what it returns.
    if (action.type !== "ReturnStatement" || !action.argument || !isFunction(owner) || owner.generator) return [];
    return alternativesOf(action.argument).flatMap((value) => returnedEscape(analysis, owner, value));
  });
}

/** Whether a `forEach`, or a `map` whose result is dropped, starts promises that nothing watches. */
export function dropsPromises(analysis: Analysis, call: Call): boolean {
  const { tree } = analysis;
  const [argument] = call.arguments;
  if (!argument || useOf(call).kind === "voided") return false;
  if (methodName(call) === "map" && useOf(call).kind !== "dropped") return false;
  const protection = protectionAt(tree, call);
  const inline = unwrap(argument);
  if (isFunction(inline) && !inline.async) {
    if (!protection || inline.body.type === "BlockStatement" || hasOwnHandler(analysis, unwrap(inline.body)))
      return false;
    return promiseCertainty(analysis, inline.body) === "always" && !neverRejects(analysis, unwrap(inline.body));
  }
  const callback = analysis.resolver.present(analysis.valueOf(argument));
  if (callback.kind !== "function" || !callback.async || callback.generator || isSaidToBeMeant(tree, call))
    return false;
  // Some libraries have a `forEach` of their own, which waits for its callback.
  if (useOf(call).kind === "awaited" && !analysis.externalCalleeOf(call)?.match(/^(?:Array|Map|Set)#/)) return false;
  if (analysis.calleeOf(call).kind === "function") return false;
  const code = functionAt(tree, argument);
  if (code && protection?.cleanup && tree.own(code, "AwaitExpression").length > 0) return true;
  return code && code === inline ? canReject(analysis, code) : !guardsItself(callback);
}

/** Whether the executor of a `new Promise()` is async, and can fail without calling `reject`. */
export function hasLeakyExecutor(analysis: Analysis, argument: Node | undefined): boolean {
  const executor = argument && functionAt(analysis.tree, argument);
  return !!executor?.async && canReject(analysis, executor);
}
