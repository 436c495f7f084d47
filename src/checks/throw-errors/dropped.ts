// Finds the errors that are made, and never raised.
import { BUILTIN_ERRORS } from "../../catalog/error-classes.js";
import { BUILDS_ERROR, TRIES_FUNCTION } from "../../catalog/error-words.js";
import type { Analysis } from "../../failure/analysis.js";
import { isNamedLikeError } from "../../failure/errors/classes.js";
import {
  callsErrorFactory,
  classOf,
  constructsError,
  isNamedLikeFactory,
  journeyOf,
} from "../../failure/errors/made.js";
import { isPromiseReject } from "../../flow/raises.js";
import type { FunctionSite } from "../../symbols/values.js";
import { pathOf } from "../../syntax/names.js";
import { closest, invocationWith, isFunction, lastName, ownerOf, statementsIn, unwrap } from "../../syntax/nodes.js";
import type { Call, Invocation, Node } from "../../syntax/nodes.js";
import { useOf } from "../../syntax/usage.js";

/** A test of a constructor makes an instance only to see whether that throws. */
function isUnderTest(made: Node): boolean {
  const fn = closest(made, isFunction);
  const call = fn && invocationWith(fn);
  return !!call && TRIES_FUNCTION.has(lastName(call.callee) ?? "");
}

/** Whether an error is made, and then neither raised nor given to anyone. */
export function isDroppedError(analysis: Analysis, made: Invocation): boolean {
  const name = lastName(made.callee);
  if (made.type === "CallExpression" && !BUILTIN_ERRORS.has(name ?? "") && !isNamedLikeFactory(made)) return false;
  // Following a variable costs more than the name tells: only a bare statement is looked up whatever its name.
  if (useOf(made).kind !== "dropped" && !isNamedLikeError(name)) return false;
  if (journeyOf(analysis.tree, made).isUsed || isUnderTest(made)) return false;
  return constructsError(analysis, made) || callsErrorFactory(analysis, made);
}

/** It throws, or makes a call for that call's effect, as when it logs the error or answers a request. */
function doesMoreThanBuild({ tree, node }: FunctionSite): boolean {
  if (!isFunction(node)) return false;
  const hasEffect = (call: Call): boolean =>
    useOf(call).kind === "dropped" && call.callee.type !== "Super" && !BUILDS_ERROR.test(pathOf(call.callee) ?? "");
  return (
    tree.own(node, "ThrowStatement").some(({ parent }) => parent === node.body) ||
    tree.own(node, "CallExpression").some(hasEffect)
  );
}

/** A maker of the project can be run for what it does. */
export function isMadeForEffect(analysis: Analysis, made: Invocation): boolean {
  const makers =
    made.type === "CallExpression"
      ? [analysis.resolver.definition(analysis.calleeOf(made))]
      : classOf(analysis, made).classes.map(({ construct }) => construct);
  return makers.some((maker) => maker?.kind === "function" && maker.read(doesMoreThanBuild));
}

/** A function that is no callback, and does nothing else, is there to raise an unhandled rejection. */
export function isWholeFunction(call: Call): boolean {
  const fn = ownerOf(call);
  const steps = isFunction(fn) && !invocationWith(fn) ? statementsIn(fn.body) : undefined;
  return steps?.length === 1 && steps[0] === call.parent;
}

/** Whether `Promise.reject(new Error())` stands alone in a function, where it was meant to be returned. */
export function isDroppedRejection({ tree }: Analysis, call: Call): boolean {
  const [reason] = call.arguments;
  const isNew = !!reason && unwrap(reason).type === "NewExpression";
  return isNew && useOf(call).kind === "dropped" && isPromiseReject(tree, call) && !!closest(call, isFunction);
}
