// A callback fails where its caller does not look.
import { ADDS_LISTENER, ENDING_EVENT, ROUTING_METHODS, TIMERS, VALIDATES_REQUEST } from "../../catalog/callbacks.js";
import { outsideWorkOf } from "../../catalog/outside-work.js";
import { BLOCKING_CALL } from "../../catalog/work-names.js";
import { dropsForStrangers, isApplication } from "../../evidence/application.js";
import { hostOf } from "../../evidence/host.js";
import { errorParameterOf } from "../../evidence/pending/failures.js";
import { isReal, mayFail, sourceOfCallback, sourceOfFunction, sourceOfResult } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { aftermathOf, causeOf, harmOf, lastResortEventOf, uncaughtWitness } from "../../evidence/uncaught.js";
import type { Role } from "../../evidence/uncaught.js";
import { owesAnswer } from "../../evidence/uncaught/audience.js";
import { isSaidToBeMeant } from "../../evidence/uncaught/intent.js";
import { startsPromise } from "../../evidence/uncaught/promises.js";
import { runnerOf } from "../../evidence/uncaught/runners.js";
import type { Runner } from "../../evidence/uncaught/runners.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { callbackRunAtOnce } from "../../failure/calls.js";
import { clausesAround, functionAt } from "../../flow/handlers.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { isWrappedByDecorator, rewrappingOf } from "../../symbols/decorators.js";
import { originOf, propertyAssignments, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { nameNodeOf, pathOf } from "../../syntax/names.js";
import {
  alternativesOf,
  contains,
  invocationWith,
  isFunction,
  isOneOf,
  lastName,
  ownerOf,
  receiverOf,
  rootOf,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { FunctionNode, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { formFor } from "./fault.js";
import type { Fault } from "./fault.js";
import { mayCallbackMatter } from "./prospects.js";
import { looksGuarded, mayBeUnreached } from "./throws.js";
import { mayNameFunction, usesOf, withoutBind } from "./uses.js";

/** The arguments of a call that may be callbacks with a stack of their own, as far as syntax tells. */
export function callbacksGivenTo(tree: Tree, call: Invocation): Node[] {
  if (
    call.type === "CallExpression"
      ? isChained(call) || callbackRunAtOnce(tree, call)
      : isPromiseConstruction(tree, call)
  )
    return [];
  const name = lastName(call.callee) ?? "";
  const takesNames = TIMERS.has(name) || ADDS_LISTENER.has(name) || ROUTING_METHODS.has(name);
  return call.arguments.map(unwrap).filter((argument) => {
    const fn = withoutBind(argument);
    if (isFunction(fn) || fn !== argument) return true;
    if (!isOneOf(fn, "Identifier", "MemberExpression")) return false;
    return takesNames || (mayNameFunction(tree, fn) && !!functionAt(tree, fn));
  });
}

function givesPromise(analysis: Analysis, fn: FunctionNode): boolean {
  const values = analysis.tree.returnedBy(fn).flatMap((value) => (value ? alternativesOf(value) : []));
  return fn.async || values.some((value) => startsPromise(analysis, value));
}

/** An async listener cannot end the process by throwing: that is one more rejection, which comes back to it. */
function rethrown(analysis: Analysis, callback: Node, code: FunctionNode): Fault[] {
  const { tree } = analysis;
  const event = code.async ? lastResortEventOf(callback) : undefined;
  const raises = event ? tree.own(code, "ThrowStatement").filter((raise) => clausesAround(raise).length === 0) : [];
  return raises.slice(0, 1).map((node) => ({
    form: "rethrown",
    node,
    data: { event: event ?? "" },
    witness: {
      grade: "bug",
      trace: [
        placeOf(analysis, node, "This rejects the listener's promise"),
        placeOf(analysis, callback, "The rejection comes back here"),
      ],
    },
  }));
}

/** Whether a Node callback throws the error of outside work, while a request or a caller waits for its answer. */
function throwsInPlaceOfAnswer(analysis: Analysis, { step }: Source, code: FunctionNode): boolean {
  const { tree } = analysis;
  const call = invocationWith(code);
  const error = errorParameterOf(code);
  if (!call || !error || step?.type !== "ThrowStatement" || bindingOf(tree, unwrap(step.argument))?.id !== error)
    return false;
  return owesAnswer(tree, code) && !!outsideWorkOf(analysis.externalCalleeOf(call) ?? "");
}

/** A callback that gives no promise counts only for what it throws on its data, or in the belief that something catches it. */
function isSyncFault(tree: Tree, source: Source, code: FunctionNode): boolean {
  if (source.waits) return false;
  if (source.kind === "outside") return true;
  return source.step?.type === "ThrowStatement" && looksGuarded(tree, code);
}

/** In an application, a plain callback's `throw` counts where it ends a server, and does not come of the files that it keeps. */
const isBearableThrow = (analysis: Analysis, { depth, name = "" }: Source, { kind }: Runner): boolean =>
  isApplication(analysis) &&
  (hostOf(analysis) !== "server" ||
    aftermathOf(analysis) !== "fatal" ||
    ((depth > 0 || kind !== "server") && BLOCKING_CALL.test(name)));

/** Whether what a callback parses has passed a validator, or is a whole message from a peer that the application chose. */
function parsesTrustedData(analysis: Analysis, { kind, waits, depth }: Source, callback: Node): boolean {
  const { tree } = analysis;
  if (kind !== "outside" || waits || depth > 0) return false;
  const call = invocationWith(callback);
  // A client sets `onmessage`. A server listens with `on`.
  if (!call) return lastName(nameNodeOf(callback) ?? callback) === "onmessage" && isApplication(analysis);
  if (call.arguments.some((other) => other !== callback && VALIDATES_REQUEST.test(tree.textOf(other)))) return true;
  const origin = originOf(tree, rootOf(call));
  return staticString(call.arguments[0]) === "message" && origin.type !== "Identifier" && isApplication(analysis);
}

/** Whether a value was there before a function ran: the code around it holds it, and nothing adds to it. */
function isHeldOutside(tree: Tree, value: Node, fn: Node): boolean {
  const origin = originOf(tree, value);
  if (origin.type === "MemberExpression")
    return !propertyAssignments(tree).has(lastName(origin) ?? "") && isHeldOutside(tree, origin.object, fn);
  const binding = bindingOf(tree, origin);
  if (!binding) return !contains(fn, origin);
  return !contains(fn, binding.id) && referencesTo(tree, binding).writes.length === 0;
}

/** Whether a callback parses what it was not given. The code that came by the value may have tried it already. */
function parsesHeldData(tree: Tree, { kind, waits, depth, step }: Source): boolean {
  if (kind !== "outside" || waits || depth > 0 || !isOneOf(step, "CallExpression", "NewExpression")) return false;
  const [input] = step.arguments;
  return !!input && !BLOCKING_CALL.test(lastName(step.callee) ?? "") && isHeldOutside(tree, input, ownerOf(step));
}

/** An event of the process that is not named in place is, as a rule, one of a list of signals. */
function listensForEnd(callback: Node): boolean {
  const call = invocationWith(callback);
  if (!call || pathOf(receiverOf(call) ?? call) !== "process" || call.arguments[0] === callback) return false;
  const event = staticString(call.arguments[0]);
  return event === undefined || ENDING_EVENT.test(event);
}

function roleOf({ kind }: Runner, callback: Node): Role {
  if (kind === "route" || kind === "server") return "route";
  const call = invocationWith(callback);
  return kind === "callback" || (call && lastName(call.callee) === "once") ? "continuation" : "listener";
}

function faultOf(analysis: Analysis, callback: Node, node: Node, runner: Runner, source: Source): Fault {
  const role = roleOf(runner, callback);
  const witness = uncaughtWitness(
    analysis,
    source,
    callback,
    `\`${runner.label}\` runs the callback, and does not look at how it ends`,
    role,
  );
  if (node.type === "ThrowStatement" && looksGuarded(analysis.tree, ownerOf(node) as FunctionNode))
    witness.grade = "bug";
  // Two guesses, at the runner and at the source, are one too many.
  if (runner.sureness === "suggested" && witness.grade !== "style")
    witness.grade = source.isLikely || dropsForStrangers(analysis) ? "risk" : "style";
  if (
    runner.sureness === "guessed" ||
    listensForEnd(callback) ||
    mayBeUnreached(analysis, source, callback, runner) ||
    parsesTrustedData(analysis, source, callback) ||
    parsesHeldData(analysis.tree, source)
  )
    witness.grade = "style";
  return {
    form: runner.kind === "route" && runner.sureness === "seen" ? "route" : formFor(source, "callback"),
    node,
    data: {
      runner: runner.label,
      does: runner.sureness === "seen" ? "does" : "may",
      cause: causeOf(source),
      harm: harmOf(analysis, source, witness, role),
    },
    witness,
  };
}

function ofUnseen(analysis: Analysis, callback: Node): Fault[] {
  const fn = withoutBind(callback);
  const runner = bindingOf(analysis.tree, fn)?.kind === "parameter" ? undefined : runnerOf(analysis, callback);
  const value = runner && analysis.resolver.present(analysis.valueOf(fn));
  if (!runner || value?.kind !== "function" || analysis.resolver.resultOf(value).kind !== "promise") return [];
  const source = sourceOfCallback(analysis, fn, runner.seesThrows ? "rejects" : undefined);
  return mayFail(source) ? [faultOf(analysis, callback, callback, runner, source)] : [];
}

/** Whether a function has no other use than as the callback of something that does not look. */
const isOnlyCallback = (analysis: Analysis, code: FunctionNode): boolean =>
  usesOf(analysis.tree, code).every((use) => runnerOf(analysis, use));

/** Whether a method's name stands for a wrapper. The wrapper itself is given the bare method. */
function runsWrapper(tree: Tree, callback: Node, code: FunctionNode): boolean {
  const rewrapping = rewrappingOf(tree, code);
  return rewrapping ? !contains(rewrapping, callback) : isWrappedByDecorator(tree, code);
}

export function failingCallback(analysis: Analysis, callback: Node): Fault[] {
  const { tree } = analysis;
  const code = functionAt(tree, withoutBind(callback));
  if (!mayCallbackMatter(analysis, callback, code) || isSaidToBeMeant(tree, callback)) return [];
  if (!code || runsWrapper(tree, callback, code)) return ofUnseen(analysis, callback);
  const runner = code.generator || tree.actionsOf(code).length === 0 ? undefined : runnerOf(analysis, callback);
  if (!runner) return [];
  const rethrows = rethrown(analysis, callback, code);
  const isPromise = givesPromise(analysis, code);
  if (!isPromise && runner.seesThrows) return [];
  const found = (runner.seesThrows ? sourceOfResult : sourceOfFunction)(analysis, code);
  const isRelayed = throwsInPlaceOfAnswer(analysis, found, code);
  const source = isRelayed ? { ...found, isLikely: true, isCheck: false } : found;
  const { step } = source;
  const isFault = isPromise ? mayFail(source) : isRelayed || (isReal(source) && isSyncFault(tree, source, code));
  if (!step || !isFault || step === rethrows[0]?.node || isSaidToBeMeant(tree, step)) return rethrows;
  // Where other callers handle the function's failure, the fault lies in handing it to this one.
  const isInline = !!invocationWith(code) || code === callback;
  const fault = faultOf(
    analysis,
    callback,
    isInline || isOnlyCallback(analysis, code) ? step : callback,
    runner,
    source,
  );
  if (!isPromise && isBearableThrow(analysis, source, runner)) fault.witness.grade = "style";
  return [...rethrows, fault];
}
