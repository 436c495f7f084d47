// How likely a step is to take the way that skips a release.
import { isLogger } from "../../catalog/loggers.js";
import { ROUTINE_VERBS, SETTLES_PROMISE } from "../../catalog/resources.js";
import { hostOf } from "../../evidence/host.js";
import { isReal, sourceOfRejection, sourceOfStep } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import type { Analysis } from "../../failure/analysis.js";
import { isTryOptional, isTryResult } from "../../failure/results/callees.js";
import { carrierOf } from "../../failure/results/results.js";
import { handlerAt } from "../../flow/handlers.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { describeCallee } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  invocationWith,
  lastName,
  methodCallOn,
  methodName,
  receiverOf,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { verbOf } from "./pairs/set-up.js";

/** How likely a step is to take the way that skips a release, from least to most. */
export const ODDS = {
  /** A synchronous call of which too little is known. */
  unknown: 1,
  /** A synchronous call with a `throw` in reach, which is usually an assertion, or one of a callback that a field holds. */
  thrown: 2,
  /** It waits for unknown work, or runs its caller's code. */
  likely: 3,
  /** It waits for work that fails in ordinary operation, or is itself a `throw` or an early exit. */
  real: 4,
} as const;

export interface Cause {
  /** The failing step, the early exit, or the promise before a `.then()`. */
  node: Node;
  odds: (typeof ODDS)[keyof typeof ODDS];
  source?: Source;
  /** It waits for work that is not shown to fail in ordinary operation. */
  isUnshown?: boolean;
}

/** A `try?`, or a library's call that returns its failure. A function of the project can do that and still reject. */
function returnsItsFailure(analysis: Analysis, call: Call): boolean {
  if (isTryResult(analysis, describeCallee(analysis.tree, call)) || isTryOptional(analysis, call)) return true;
  if (analysis.calleeOf(call).kind === "function") return false;
  const isWrapper = call.callee.type === "Identifier" && SETTLES_PROMISE.has(lastName(call.callee) ?? "");
  return isWrapper || !!carrierOf(analysis, call);
}

/** Whether a call runs a function with a `catch`, whose unknown calls are then likely to be those of that handler. */
function hasHandler(analysis: Analysis, call: Node): boolean {
  const list = call.type === "CallExpression" && pathOf(call.callee) === "Promise.all" ? call.arguments[0] : undefined;
  if (list?.type === "ArrayExpression") return list.elements.every((part) => part && hasHandler(analysis, part));
  const callee = call.type === "CallExpression" ? analysis.calleeOf(call) : undefined;
  const code = callee?.kind === "function" ? callee.definition : undefined;
  return !!code && code.tree.inside(code.node, "CatchClause").length > 0;
}

/** The cause that `node` is, as it waits for a promise. */
export function causeByWaiting(analysis: Analysis, node: Node, promise: Node): Cause | undefined {
  const origin = originOf(analysis.tree, promise);
  if (origin.type === "CallExpression" && returnsItsFailure(analysis, origin)) return undefined;
  const source =
    node.type === "AwaitExpression" && node.argument === promise
      ? sourceOfStep(analysis, node)
      : sourceOfRejection(analysis, promise);
  // A handler is taken to do its job.
  const isHandled = origin.type === "CallExpression" && !!handlerAt(analysis.tree, origin);
  if (source.kind === "never" || (isHandled && !isReal(source))) return undefined;
  // A module of a fixed name is missing only from a broken installation, unless a page loads it over the network.
  if (origin.type === "ImportExpression" && staticString(origin.source) !== undefined && hostOf(analysis) !== "page")
    return { node, source, odds: ODDS.thrown };
  // A promise that hands on its `reject` is only presumed to wait for the outside, and has no call to name.
  const isNameless = source.isPresumed && source.label.startsWith("the promise");
  if (source.isLikely && !isNameless) return { node, source, odds: ODDS.real };
  const isNamedWork = source.isPresumed && !isNameless && source.depth === 0;
  // A `throw` far down hides whatever else the callee waits for.
  if (isReal(source) || source.waits || source.isCheck || source.depth > 2)
    return { node, source, odds: isNamedWork ? ODDS.real : ODDS.likely, isUnshown: true };
  return { node, source, odds: hasHandler(analysis, origin) ? ODDS.unknown : ODDS.thrown };
}

function callsParameter(tree: Tree, call: Invocation): boolean {
  const method = methodName(call);
  const binding = bindingOf(tree, method === "call" || method === "apply" ? receiverOf(call) : unwrap(call.callee));
  return binding?.kind === "parameter" && !isPromiseConstruction(tree, invocationWith(binding.scope));
}

function causeByCalling(analysis: Analysis, node: Invocation): Cause | undefined {
  // An awaited call fails at its `await`, a chained one by rejecting, and a new error at its `throw`.
  const { kind } = useOf(node);
  const chained = methodCallOn(node);
  if (
    kind === "awaited" ||
    kind === "thrown" ||
    (chained && handlerAt(analysis.tree, chained)) ||
    isLogger(pathOf(node.callee))
  )
    return undefined;
  const source = sourceOfStep(analysis, node);
  if (isReal(source))
    return { node, source, odds: source.kind === "outside" && source.isLikely ? ODDS.likely : ODDS.thrown };
  if (source.kind === "never" || node.type === "NewExpression" || ROUTINE_VERBS.has(verbOf(node).verb))
    return undefined;
  if (callsParameter(analysis.tree, node)) return { node, odds: ODDS.likely };
  const target = analysis.calleeOf(node);
  const isStoredCallback = target.kind === "function" && target.definition?.node.type === "TSFunctionType";
  return { node, odds: isStoredCallback ? ODDS.thrown : ODDS.unknown };
}

/** The cause that a step is, if it can throw. This reads other files. */
export function causeAt(analysis: Analysis, node: Node): Cause | undefined {
  switch (node.type) {
    case "ThrowStatement":
      return { node, odds: ODDS.real };
    case "YieldExpression":
      return { node, odds: ODDS.likely };
    case "ForOfStatement":
      return node.await ? { node, odds: ODDS.likely } : undefined;
    case "AwaitExpression":
      return causeByWaiting(analysis, node, node.argument);
    case "CallExpression":
    case "NewExpression":
      return causeByCalling(analysis, node);
    default:
      return undefined;
  }
}
