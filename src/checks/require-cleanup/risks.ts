// Which steps of a function can fail, as far as cleanup is concerned.
import { builtinNamed } from "../../catalog/builtins.js";
import { RUNS_CALLBACK_AT_ONCE } from "../../catalog/callbacks.js";
import { isLogger } from "../../catalog/loggers.js";
import { HARMLESS_DOM_METHODS, HARMLESS_METHODS } from "../../catalog/resources.js";
import { TEARDOWN_VERBS } from "../../catalog/teardown.js";
import type { Analysis } from "../../failure/analysis.js";
import { effectOfCall } from "../../failure/calls.js";
import { EffectCollector } from "../../failure/effect-collector.js";
import { readEffects } from "../../failure/effects.js";
import type { Effect } from "../../failure/effects.js";
import { passes } from "../../failure/error-types.js";
import { clausesAround, functionAt } from "../../flow/handlers.js";
import { isTryOptional, isTryResult } from "../../failure/results/callees.js";
import { carrierOf } from "../../failure/results/results.js";
import { describeCallee } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { FunctionValue } from "../../symbols/values.js";
import { memoizedIn } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  invocationWith,
  isFunction,
  lastName,
  methodCallOn,
  methodName,
  receiverOf,
  rootOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { useOf } from "../../syntax/usage.js";
import { verbOf } from "./marks.js";

/**
 * `plain`: it waits, throws, or calls a parameter. `indirect`: it calls something that does.
 * `possible`: a call of which too little is known.
 */
export type Risk = "plain" | "indirect" | "possible" | "none";

const MAX_CALL_DEPTH = 4;
const MAX_CALLBACK_DEPTH = 2;
const ONLY_WAITS =
  /^(?:sleep|delay|wait|pause|tick|nextTick|\$nextTick|nextFrame|animationFrame|setTimeout|setImmediate|timeout|lock|yield\w*)$/;
const NOTIFIES =
  /^(?:set|get|is|was|has|to|now|emit|dispatch|commit|resolve|reject|notify|toast|alert|t|record|mark|add)$/;

type Cause = Pick<Effect, "cause" | "ref" | "channel" | "filters">;

/** Calls of which nothing is known do not count here, or a function that catches everything and logs would look unsafe. */
function canFail(analysis: Analysis, effect: Cause, visiting: Set<FunctionValue>): boolean {
  if (passes(analysis.resolver, undefined, effect.filters) === "no") return false;
  if (effect.cause === "throw" || effect.cause === "unknown") return true;
  if (effect.channel !== "rejects") return analysis.summaries.raisedBy(effect).known.length > 0;
  const target = analysis.summaries.targetOf(effect);
  if (target?.kind !== "function" || !target.hasBody) {
    const { known, complete } = analysis.summaries.raisedBy(effect);
    return known.length > 0 || !complete;
  }
  if (visiting.has(target)) return false;
  const effects = target.read(readEffects);
  if (visiting.size >= MAX_CALL_DEPTH || (target.overridable && effects.length === 0)) return true;
  const deeper = new Set([...visiting, target]);
  return effects.some((inner) => inner.leaves === "rejects" && canFail(analysis, inner, deeper));
}

export const isTeardown = (node: Node): boolean =>
  node.type === "CallExpression" && TEARDOWN_VERBS.has(verbOf(lastName(node.callee) ?? "").verb);

/** A synchronous `createX()` from another file, which throws only to check how it is called. */
export const isImportedFactory = (tree: Tree, node: Node): boolean =>
  node.type === "CallExpression" &&
  /^(?:create|prepare|make|build)$/.test(verbOf(lastName(node.callee) ?? "").verb) &&
  bindingOf(tree, rootOf(node))?.kind === "import";

/** A `try?`, or a library's call that returns its failure. A function of the project can do that and still reject. */
function returnsItsFailure(analysis: Analysis, call: Call): boolean {
  if (isTryResult(analysis, describeCallee(analysis.tree, call)) || isTryOptional(analysis, call)) return true;
  return analysis.calleeOf(call).kind !== "function" && !!carrierOf(analysis, call);
}

export function canReject(analysis: Analysis, promise: Node): boolean {
  const origin = originOf(analysis.tree, promise);
  if (origin.type === "CallExpression" && ONLY_WAITS.test(lastName(origin.callee) ?? "") && origin.arguments.length < 2)
    return false;
  if (origin.type === "CallExpression" && returnsItsFailure(analysis, origin)) return false;
  const collector = new EffectCollector(analysis.tree);
  collector.addRejections(promise, { filters: [], leaves: "rejects" });
  // A handler is taken to do its job.
  const isOfHandler = ({ node, callback }: { node: Node; callback: Node | undefined }): boolean =>
    node.type === "CallExpression" && !!callback && (methodName(node) === "catch" || node.arguments[1] === callback);
  return collector.effects.some((effect) =>
    isOfHandler(effect) ? analysis.summaries.raisedBy(effect).known.length > 0 : canFail(analysis, effect, new Set()),
  );
}

/** Whether the callee is a parameter, or a field that was one. */
function isCallback(analysis: Analysis, call: Invocation): boolean {
  const { tree } = analysis;
  const callee = /^(?:call|apply)$/.test(methodName(call) ?? "") ? receiverOf(call) : unwrap(call.callee);
  const binding = bindingOf(tree, callee);
  if (binding?.kind === "parameter")
    return !(isFunction(binding.scope) && isPromiseConstruction(tree, invocationWith(binding.scope)));
  const target = analysis.calleeOf(call);
  return target.kind === "function" && target.site?.node.type === "TSFunctionType";
}

/** The uncaught calls that run at once for this one: those in its callback, or else in the function of this file that it names. */
function callsBehind({ tree }: Analysis, call: Invocation): Invocation[] | undefined {
  const name = lastName(call.callee) ?? "";
  const inPlace = RUNS_CALLBACK_AT_ONCE.has(name) || /^(?:run|with|batch)/.test(name) ? call.arguments[0] : undefined;
  const inner =
    (inPlace && functionAt(tree, inPlace)) ??
    (call.arguments.some(isFunction) ? undefined : functionAt(tree, call.callee));
  return inner && !inner.async
    ? tree.own(inner, "CallExpression").filter((next) => !notifies(next) && clausesAround(next).length === 0)
    : undefined;
}

const notifies = (call: Invocation): boolean =>
  NOTIFIES.test(verbOf(lastName(call.callee) ?? "").verb) ||
  /[a-z](?:Warning|Message|Log|Progress|Status)$/.test(lastName(call.callee) ?? "") ||
  isLogger(pathOf(call.callee));

function riskOfCall(analysis: Analysis, call: Invocation, depth = 0): Risk {
  const { tree, summaries } = analysis;
  // An awaited call fails at its `await`, and a new error at its `throw`.
  if (/^(?:awaited|thrown)$/.test(useOf(call).kind) || isLogger(pathOf(call.callee)) || isTeardown(call)) return "none";
  const isNew = call.type === "NewExpression";
  if (isNew && call.arguments.every(({ type }) => type === "Literal")) return "none";
  const { known, complete } = summaries.raisedBy({ ...effectOfCall(tree, call), channel: "throws" });
  if (known.some((failure) => failure.depth === 0)) return "plain";
  // An error from further down is usually an assertion.
  if (known.some((failure) => failure.depth === 1))
    return verbOf(lastName(call.callee) ?? "").verb === "on" ? "none" : "indirect";
  if (notifies(call)) return "none";
  if (isCallback(analysis, call)) return "plain";

  const behind = depth < MAX_CALLBACK_DEPTH ? callsBehind(analysis, call) : undefined;
  if (behind?.some((inner) => isCallback(analysis, inner))) return "indirect";
  if (behind) return behind.some((inner) => riskOfCall(analysis, inner, depth + 1) !== "none") ? "possible" : "none";
  if (known.length > 0) return "possible";
  // What has a `.catch()` on it is a promise, and fails by rejecting.
  if (methodName(methodCallOn(call) ?? call) === "catch") return "none";
  if (HARMLESS_DOM_METHODS.has(methodName(call) ?? "")) return "none";
  const isLanguage =
    isNew || HARMLESS_METHODS.has(methodName(call) ?? "") || builtinNamed(analysis.externalCalleeOf(call) ?? "");
  return complete || isLanguage || analysis.valueOf(call).kind === "promise" ? "none" : "possible";
}

export const riskOf: (analysis: Analysis, node: Node) => Risk = memoizedIn((analysis: Analysis, node: Node): Risk => {
  switch (node.type) {
    case "ThrowStatement":
    case "YieldExpression":
      return "plain";
    case "ForOfStatement":
      return node.await ? "plain" : "none";
    case "AwaitExpression":
      return canReject(analysis, node.argument) ? "plain" : "none";
    case "CallExpression":
    case "NewExpression":
      return riskOfCall(analysis, node);
    default:
      return "none";
  }
});
