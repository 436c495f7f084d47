// Values that carry a failure at which nobody looks.
import { FAILURE_HALF, MAPS_SUCCESS, REFINES_QUERY, SUCCESS_HALF } from "../../catalog/results.js";
import type { Analysis } from "../analysis.js";
import { supabaseRequestOf } from "../carriers.js";

import { readOutcome } from "../outcome.js";
import {
  callOf,
  invocationWith,
  isFunction,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  withWrappers,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { givesFalseOnError } from "./callees.js";
import { allPassing, destinationsOf, destinationsOfPart, isLost, isOptionalChain, mayBeLost } from "./destinations.js";
import type { Destination } from "./destinations.js";
import { carrierOf } from "./results.js";
import type { Carrier } from "./results.js";
import { isResultValue, lacksMember } from "./shapes.js";

export interface Ignored {
  carrier: Carrier["kind"] | "boolean";
  /** The success half that is taken; none if the whole value is lost. */
  half: string | undefined;
  destinations: Destination[];
}

/** Methods of arrays, emitters, loggers and promises, which are called all the time and for their effect. */
const EVERYDAY_METHOD =
  /^(?:push|pop|shift|unshift|splice|sort|forEach|on|off|once|emit|(?:add|remove)(?:Event)?Listener|removeAllListeners|then|catch|finally|log|trace|debug|info|warn|error|preventDefault|stopPropagation)$/;

/** Teardown, whose failure leaves nothing to do. */
const TEARDOWN_METHOD = /^(?:abort|close|destroy|disconnect|dispose|end|unref|unsubscribe|\[Symbol\.\w+\])$/;

/** Calls that are not worth reading another file for. A hook's `error` is state, which need not be shown. */
function carriesNothing(call: Call): boolean {
  const name = lastName(call.callee) ?? "";
  const receiver = receiverOf(call);
  if (call.callee.type === "Super" || /^(?:require$|assert|use[A-Z])/.test(name)) return true;
  return !!receiver && receiver.type !== "ThisExpression" && (EVERYDAY_METHOD.test(name) || TEARDOWN_METHOD.test(name));
}

const isUnread = (tree: Tree, part: Destination): boolean =>
  part.node.type === "Identifier" && !!allPassing(destinationsOfPart(tree, part), ({ kind }) => kind === "unread");

function takesSuccess(tree: Tree, part: Destination): boolean {
  if (part.kind !== "part" || callOf(part.node)) return false;
  const name = part.name ?? "";
  return SUCCESS_HALF.test(name) || name === "0" || name === "1" || (FAILURE_HALF.test(name) && isUnread(tree, part));
}

/** A success half that is tested for being there shows the failure too. A forced one is another rule's matter. */
function isOptionalRead(tree: Tree, part: Destination, depth = 0): boolean {
  const outer = withWrappers(part.node);
  if (outer.type === "TSNonNullExpression" || part.node.type === "AssignmentPattern") return true;
  return [...destinationsOfPart(tree, part)].some((use) => {
    if (use.kind !== "part") return use.kind === "tested" || use.kind === "defaulted";
    // In `data.user`, it is the user that can be absent.
    return (
      isOptionalChain(use.node) ||
      (depth === 0 && !callOf(use.node) && use.name !== "length" && isOptionalRead(tree, use, 1))
    );
  });
}

function losesFailure(tree: Tree, carrier: Carrier, part: Destination): boolean {
  if (part.kind !== "part" || isUnread(tree, part)) return true;
  const isIndex = part.name === "0" || part.name === "1";
  if (isIndex !== (carrier.kind === "pair")) return false;
  if (carrier.kind === "pair" && part.name === String(carrier.errorIndex)) return false;
  // A query's empty answer looks like its failure, so a test of `data` does not tell them apart.
  return carrier.kind === "request" || !isOptionalRead(tree, part);
}

/** Whether a call only continues a chain, which is judged from where it starts. */
function continuesChain(call: Call, keeps: RegExp): boolean {
  const next = methodCallOn(call);
  return !!next && keeps.test(methodName(next) ?? "");
}

/** `result.mapErr(warn)` is a use of the Result, though it gives another. */
function isMethodOfResult(analysis: Analysis, call: Call): boolean {
  const receiver = receiverOf(call);
  if (receiver?.type === "CallExpression" && carrierOf(analysis, receiver)) return true;
  return !!receiver && isResultValue(analysis, analysis.valueOf(receiver));
}

function keepsAnswer(analysis: Analysis, call: Call): boolean {
  const callee = analysis.calleeOf(call);
  return callee.kind === "function" && callee.read(readOutcome).keepsAnswer;
}

/** All that an interval does, so that the next tick is the retry. */
function isHeartbeat(tree: Tree, call: Call): boolean {
  const tick = ownerOf(call);
  const timer = isFunction(tick) ? invocationWith(tick) : undefined;
  return !!timer && lastName(timer.callee) === "setInterval" && tree.own(tick, "CallExpression").length === 1;
}

/** How the failure in a call's value is ignored, if it is. */
export function ignoredBy(analysis: Analysis, call: Call): Ignored | undefined {
  const { tree } = analysis;
  if (!mayBeLost(call) || carriesNothing(call)) return undefined;
  const isRequest = !!supabaseRequestOf(tree, call);
  // A chain is judged once: a query at its last step, and a Result at its first.
  if (isRequest && continuesChain(call, REFINES_QUERY)) return undefined;
  const keeps = isRequest ? REFINES_QUERY : MAPS_SUCCESS;
  const destinations = allPassing(
    destinationsOf({ tree, keeps }, call),
    (destination) => isLost(destination) || takesSuccess(tree, destination),
  );
  if (!destinations || (!isRequest && MAPS_SUCCESS.test(methodName(call) ?? ""))) return undefined;

  const half = destinations.find((part) => part.kind === "part" && !isUnread(tree, part))?.name;
  const carrier = carrierOf(analysis, call);
  if (carrier) {
    if (carrier.kind === "result" && isMethodOfResult(analysis, call)) return undefined;
    if (carrier.kind === "result" && half && lacksMember(analysis, analysis.valueOf(call), half)) return undefined;
    if (half === undefined && keepsAnswer(analysis, call)) return undefined;
    const isIgnored = destinations.every((part) => losesFailure(tree, carrier, part));
    return isIgnored ? { carrier: carrier.kind, half, destinations } : undefined;
  }
  const isAnswerLost = destinations.every(isLost) && !isHeartbeat(tree, call) && givesFalseOnError(analysis, call);
  return isAnswerLost ? { carrier: "boolean", half, destinations } : undefined;
}

/** The expression before which `void` says that the value is dropped on purpose. */
export function voidable(destinations: readonly Destination[]): Node | undefined {
  const [only, another] = destinations;
  const isStatement = only?.kind === "dropped" && only.node.parent?.type === "ExpressionStatement";
  return isStatement && !another && /^(?:Call|Await|Chain)Expression$/.test(only.node.type) ? only.node : undefined;
}
