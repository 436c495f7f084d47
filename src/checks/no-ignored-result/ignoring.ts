// Values that carry a failure at which nobody looks.
import type { Carrier } from "../../catalog/carriers/carrier.js";
import { REFINES_QUERY } from "../../catalog/carriers/supabase.js";
import { ASSERTS, FAILURE_HALF, MAPS_SUCCESS, SUCCESS_FLAG, SUCCESS_HALF } from "../../catalog/results.js";
import type { Analysis } from "../../failure/analysis.js";
import { supabaseRequestOf } from "../../failure/carriers.js";
import { readOutcome } from "../../failure/outcome.js";
import { outcomeWithFalse } from "../../failure/results/callees.js";
import {
  allPassing,
  destinationsOf,
  destinationsOfPart,
  isLost,
  isOptionalChain,
  mayBeLost,
} from "../../failure/results/destinations.js";
import type { Destination } from "../../failure/results/destinations.js";
import { carrierOf } from "../../failure/results/results.js";
import { isResultValue, lacksMember } from "../../failure/results/shapes.js";
import type { Ref } from "../../symbols/values.js";
import { pathOf } from "../../syntax/names.js";
import {
  callOf,
  invocationWith,
  isOneOf,
  methodCallOn,
  methodName,
  receiverOf,
  withWrappers,
} from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, useOf } from "../../syntax/usage.js";
import { carriesNothing, isWorthResolving } from "./screen.js";
import { onlySucceeds } from "./successes.js";

export interface Ignored {
  carrier: Carrier;
  /** `half`: only its success is taken. `tested`: only the whole is tested, which is true of a failure too. */
  how: "dropped" | "half" | "tested";
  /** The success half that is taken. */
  half: string | undefined;
  destinations: Destination[];
}

const FALSE_ANSWER: Carrier = { hasNoReason: true, signal: "by answering `false`", check: { failed: "$ === false" } };

function testsTruth({ kind, node }: Destination): boolean {
  const { parent } = useOf(node);
  if (kind !== "tested") return false;
  return parent.type === "UnaryExpression"
    ? parent.operator === "!"
    : isOneOf(parent, "IfStatement", "ConditionalExpression");
}

/** Whether the value can be falsy, so that a test of it does tell something. */
function mayBeFalsy({ resolver }: Analysis, value: Ref): boolean {
  return resolver.optionsOf(resolver.awaited(value)).some(({ kind }) => kind === "primitive");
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
    if (use.kind === "escapes") return ASSERTS.test(pathOf(invocationWith(use.node)?.callee ?? use.node) ?? "");
    if (use.kind !== "part") return use.kind === "tested" || use.kind === "defaulted";
    // In `data.user`, it is the user that can be absent.
    return (
      isOptionalChain(use.node) ||
      (depth === 0 && !callOf(use.node) && use.name !== "length" && isOptionalRead(tree, use, 1))
    );
  });
}

/** `if (!response.data.success)`: the body of a failure does not pass for one that says it has worked. */
const testsOwnFlag = (tree: Tree, half: Destination): boolean =>
  [...destinationsOfPart(tree, half)].some(
    (flag) =>
      flag.kind === "part" &&
      SUCCESS_FLAG.test(flag.name ?? "") &&
      [...destinationsOfPart(tree, flag)].some(testsTruth),
  );

function losesFailure(tree: Tree, carrier: Carrier, part: Destination): boolean {
  if (part.kind !== "part" || isUnread(tree, part)) return true;
  const isIndex = part.name === "0" || part.name === "1";
  if (isIndex !== (carrier.errorIndex !== undefined)) return false;
  if (part.name === String(carrier.errorIndex)) return false;
  return carrier.hidesInEmptyValue ? !testsOwnFlag(tree, part) : !isOptionalRead(tree, part);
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

/** How the failure in a call's value is ignored, if it is. */
export function ignoredBy(analysis: Analysis, call: Call): Ignored | undefined {
  const { tree } = analysis;
  if ((!mayBeLost(call) && settledUseOf(call).kind !== "tested") || carriesNothing(call)) return undefined;
  const isRequest = !!supabaseRequestOf(tree, call);
  // A chain is judged once: a query at its last step, and a Result at its first.
  if (isRequest && continuesChain(call, REFINES_QUERY)) return undefined;
  const keeps = isRequest ? REFINES_QUERY : MAPS_SUCCESS;
  const destinations = allPassing(
    destinationsOf({ tree, keeps }, call),
    (destination) => isLost(destination) || takesSuccess(tree, destination) || testsTruth(destination),
  );
  if (!destinations || (!isRequest && MAPS_SUCCESS.test(methodName(call) ?? ""))) return undefined;

  if (!isRequest && !isWorthResolving(analysis, call, destinations)) return undefined;

  const half = destinations.find((part) => part.kind === "part" && !isUnread(tree, part))?.name;
  const isTested = destinations.some(testsTruth);
  const how = half !== undefined ? "half" : isTested ? "tested" : "dropped";
  const carrier = carrierOf(analysis, call);
  if (!carrier) {
    const outcome = destinations.every(isLost) ? outcomeWithFalse(analysis, call) : undefined;
    return outcome && { carrier: { ...FALSE_ANSWER, isReported: outcome.reportsFailure }, how, half, destinations };
  }
  if (!isRequest && (isMethodOfResult(analysis, call) || onlySucceeds(analysis, analysis.calleeOf(call))))
    return undefined;
  if (isTested && (methodCallOn(call) || mayBeFalsy(analysis, analysis.valueOf(call)))) return undefined;
  const isShaped = !isRequest && carrier.errorIndex === undefined;
  if (
    half === undefined ? keepsAnswer(analysis, call) : isShaped && lacksMember(analysis, analysis.valueOf(call), half)
  )
    return undefined;
  return destinations.every((part) => losesFailure(tree, carrier, part))
    ? { carrier, how, half, destinations }
    : undefined;
}
