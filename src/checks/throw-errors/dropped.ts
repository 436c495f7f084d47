// Finds the errors that are made, and never raised.
import { BUILTIN_ERRORS } from "../../catalog/error-classes.js";
import { TRIES_FUNCTION } from "../../catalog/error-words.js";
import type { Analysis } from "../../failure/analysis.js";
import { isNamedLikeError } from "../../failure/errors/classes.js";
import {
  callsErrorFactory,
  classOf,
  constructsError,
  isNamedLikeFactory,
  journeyOf,
} from "../../failure/errors/made.js";
import { endsPath } from "../../flow/endings.js";
import { isPromiseReject } from "../../flow/raises.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { FunctionSite } from "../../symbols/values.js";
import { completes } from "../../syntax/completion.js";
import {
  closest,
  invocationWith,
  isFunction,
  lastName,
  ownerOf,
  rootOf,
  statementsIn,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Invocation, Node } from "../../syntax/nodes.js";
import { remarksOn } from "../../syntax/remarks.js";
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

/** It throws, exits, or answers through what it is given, such as a callback or a response. */
function deliversError({ tree, node }: FunctionSite): boolean {
  if (!isFunction(node)) return false;
  const delivers = (call: Call): boolean =>
    endsPath(tree, call) || (useOf(call).kind === "dropped" && bindingOf(tree, rootOf(call))?.kind === "parameter");
  return (
    tree.own(node, "ThrowStatement").some(({ parent }) => parent === node.body) ||
    tree.own(node, "CallExpression").some(delivers)
  );
}

/** A maker of the project can be run for what it does: its code shows that, or a comment does in a branch that leaves by itself. */
export function isMadeForEffect(analysis: Analysis, made: Invocation): boolean {
  const { tree, neverReturns, resolver } = analysis;
  const makers =
    made.type === "CallExpression"
      ? [resolver.definition(analysis.calleeOf(made))]
      : classOf(analysis, made).classes.map(({ construct }) => construct);
  if (makers.some((maker) => maker?.kind === "function" && maker.read(deliversError))) return true;
  const block = made.parent.type === "ExpressionStatement" ? made.parent.parent : undefined;
  if (block?.type !== "BlockStatement" || BUILTIN_ERRORS.has(lastName(made.callee) ?? "")) return false;
  return !isFunction(block.parent) && remarksOn(tree, made).length > 0 && !completes(tree, block, neverReturns);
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
