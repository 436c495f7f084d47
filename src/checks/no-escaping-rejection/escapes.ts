// Finds the promises that leave a handler or a cleanup behind.
import { TEARDOWN_VERBS } from "../../catalog/teardown.js";
import { isReal, sourceOfRejection, sourceOfStep } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { isSaidToBeMeant } from "../../evidence/uncaught/intent.js";
import { startsPromise } from "../../evidence/uncaught/promises.js";
import { protectionAt, protectionOfDropped } from "../../evidence/uncaught/protection.js";
import type { Protection } from "../../evidence/uncaught/protection.js";
import type { Analysis } from "../../failure/analysis.js";
import { fillsOptionalCallback } from "../../failure/optional-callbacks.js";
import { linksOf, promiseCertainty } from "../../failure/promise-values.js";
import { functionAt } from "../../flow/handlers.js";
import { isPromiseReject } from "../../flow/raises.js";
import { readReturns } from "../../symbols/describe-function.js";
import { wordsOf } from "../../syntax/names.js";
import { alternativesOf, ancestry, isFunction, isOneOf, lastName, ownerOf, unwrap } from "../../syntax/nodes.js";
import type { FunctionNode, Node, NodeOf, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { hasOwnHandler } from "./own-handler.js";

export interface Escape {
  promise: Node;
  how: "returned" | "started";
  /** The `catch` that misses the rejection, or else the cleanup that comes too early. */
  bypassed: NonNullable<Protection["handler" | "cleanup"]>;
  source: Source;
}

/** In a function that is not async, a return type of `Promise` holds for each value that is returned. */
function isPromisedByType(analysis: Analysis, fn: FunctionNode): boolean {
  const value = fn.async ? undefined : analysis.valueOf(fn);
  return value?.kind === "function" && value.read(readReturns).written.kind === "promise";
}

/** `Promise.resolve(value)` and `Promise.reject(error)` have no work left to do. */
function isSettledAlready(analysis: Analysis, node: Node): boolean {
  if (node.type !== "CallExpression") return false;
  if (analysis.externalCalleeOf(node) !== "Promise.resolve") return isPromiseReject(analysis.tree, node);
  const certainty = node.arguments[0] ? promiseCertainty(analysis, unwrap(node.arguments[0])) : "never";
  return certainty === "never" || certainty === "unknown";
}

/** In a function that is not async, a `try` is the only way to guard the work that comes before the promise. */
function guardsSynchronousWork(analysis: Analysis, handler: NodeOf<"CatchClause">, promise: Node): boolean {
  const { tree } = analysis;
  if (tree.inside(handler, "CallExpression").some((call) => isPromiseReject(tree, call))) return true;
  const links = linksOf(promise);
  const { block } = handler.parent;
  const steps = [
    ...tree.inside(block, "CallExpression"),
    ...tree.inside(block, "NewExpression"),
    ...tree.inside(block, "ThrowStatement"),
  ];
  return (
    promiseCertainty(analysis, promise) === "sometimes" ||
    steps.some(
      (step) =>
        !links.includes(step) && ownerOf(step) === ownerOf(promise) && sourceOfStep(analysis, step).kind !== "never",
    )
  );
}

/** Whether a cleanup lets go of something, as against restoring a state that only the synchronous part needs. */
export const releasesSomething = (tree: Tree, cleanup: Node): boolean =>
  cleanup.type === "VariableDeclaration" ||
  tree
    .inside(cleanup, "CallExpression")
    .some(({ callee }) => wordsOf(lastName(callee) ?? "").some((word) => TEARDOWN_VERBS.has(word)));

/** A handler that starts its function again wants this attempt cleaned up first: the next takes the lock anew. */
function isRetry(tree: Tree, fn: FunctionNode, promise: Node): boolean {
  if (promise.type !== "CallExpression" || functionAt(tree, promise.callee) !== fn) return false;
  return [...ancestry(promise)].some(([ancestor]) => ancestor.type === "CatchClause");
}

function escapeOf(analysis: Analysis, promise: Node, how: Escape["how"], { handler, cleanup }: Protection): Escape[] {
  if (hasOwnHandler(analysis.tree, promise) || isSaidToBeMeant(analysis.tree, promise)) return [];
  const source = sourceOfRejection(analysis, promise);
  const isSettled = isSettledAlready(analysis, promise);
  const canReject = isSettled
    ? promise.type === "CallExpression" && isPromiseReject(analysis.tree, promise)
    : source.kind !== "never";
  if (handler && canReject) return [{ promise, how, bypassed: handler, source }];
  // What is left running and cannot fail is made to be left running.
  return cleanup && !isSettled && (canReject || how === "returned")
    ? [{ promise, how, bypassed: cleanup, source }]
    : [];
}

function returnedEscape(analysis: Analysis, fn: FunctionNode, promise: Node): Escape[] {
  const { tree } = analysis;
  const mayBePromise = isOneOf(
    promise,
    "CallExpression",
    "NewExpression",
    "ImportExpression",
    "MemberExpression",
    "TaggedTemplateExpression",
    "Identifier",
  );
  const protection = mayBePromise ? protectionAt(tree, promise) : undefined;
  if (!protection || useOf(promise).kind === "tested") return [];
  const certainty = promiseCertainty(analysis, promise);
  if (certainty === "never" || (certainty === "unknown" && !isPromisedByType(analysis, fn))) return [];
  let { handler, cleanup } = protection;
  if (handler && !fn.async && guardsSynchronousWork(analysis, handler, promise)) handler = undefined;
  if (cleanup && (isRetry(tree, fn, promise) || (!fn.async && !releasesSomething(tree, cleanup)))) cleanup = undefined;
  return escapeOf(analysis, promise, "returned", { handler, cleanup });
}

function startedEscape(analysis: Analysis, promise: Node): Escape[] {
  const protection = useOf(promise).kind === "dropped" ? protectionOfDropped(analysis.tree, promise) : undefined;
  const certainty = protection && startsPromise(analysis, promise);
  if (!protection || !certainty) return [];
  const givesFunction = promise.type === "CallExpression" && isFunction(promise.arguments.at(-1));
  if (givesFunction && fillsOptionalCallback(analysis, promise)) return [];
  // Where there may be no promise, only a failure that can be shown is worth a word.
  return escapeOf(analysis, promise, "started", protection).filter(
    ({ source }) => certainty === "always" || isReal(source),
  );
}

export function escapesIn(analysis: Analysis, owner: Owner): Escape[] {
  return analysis.tree.actionsOf(owner).flatMap((action) => {
    if (isOneOf(action, "CallExpression", "NewExpression", "ImportExpression", "TaggedTemplateExpression"))
      return startedEscape(analysis, action);
    // An async generator awaits what it returns.
    if (action.type !== "ReturnStatement" || !action.argument || !isFunction(owner) || owner.generator) return [];
    return alternativesOf(action.argument).flatMap((value) => returnedEscape(analysis, owner, value));
  });
}
