// Grades an ignored failure by who hears of it, and by what rests on the work.
import { INERT_VERBS, WAIVES_FAILURE } from "../../catalog/results.js";
import { isApplication } from "../../evidence/application.js";
import { doesNothing } from "../../evidence/fate.js";
import { soleExpressionOf } from "../../evidence/fate/statements.js";
import { relianceOn, stepsAfter } from "../../evidence/reliance.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { supabaseRequestOf } from "../../failure/carriers.js";
import { readOutcome } from "../../failure/outcome.js";
import { catchesBehind, mayRaiseInstead } from "../../failure/results/callees.js";
import { needsPart } from "../../failure/results/destinations.js";
import type { Destination } from "../../failure/results/destinations.js";
import { wrapsReportingWork } from "../../failure/results/reporting.js";
import { handlerAt } from "../../flow/handlers.js";
import { labelOf, verbOf } from "../../syntax/names.js";
import {
  ancestry,
  closest,
  invocationWith,
  isFunction,
  isLiteral,
  isNullish,
  isOneOf,
  lastName,
  memberOn,
  methodCallOn,
  ownerOf,
  propertyOf,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import { remarksOn } from "../../syntax/remarks.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { harmAfter, takesAway } from "./harm.js";
import type { Ignored } from "./ignoring.js";
import { onlyChecksInput } from "./refusals.js";
import { looksFallible } from "./screen.js";

/** The call has a handler to itself that drops what it throws, so its failures are not wanted in any form. */
function isSilenced(analysis: Analysis, call: Call): boolean {
  const attempt = closest(call, (node) => isOneOf(node, "TryStatement"));
  const place = methodCallOn(call) ?? attempt?.handler;
  const handler = place && handlerAt(analysis.tree, place);
  return (
    !!handler &&
    unwrapAwait(soleExpressionOf(handler.guarded) ?? handler.guarded) === call &&
    doesNothing(analysis, handler)
  );
}

/** A comment waives the failure, the call tidies up after another one, or the next tick of an interval is its retry. */
function isBestEffort(tree: Tree, call: Call, { how }: Ignored): boolean {
  if (remarksOn(tree, call).some((remark) => WAIVES_FAILURE.test(remark))) return true;
  if (how !== "dropped") return false;
  const tick = ownerOf(call);
  const timer = isFunction(tick) && tree.own(tick, "CallExpression").length === 1 ? invocationWith(tick) : undefined;
  if (timer && lastName(timer.callee) === "setInterval") return true;
  return [...ancestry(call)].some(([parent, child]) => parent.type === "TryStatement" && child !== parent.block);
}

/** The caller has asked for no throw, or `false` says no more than that nothing was left to take away. */
const isWaived = (call: Call, { carrier, how }: Ignored): boolean =>
  how === "dropped" && (!!carrier.isOptedInto || (!!carrier.hasNoReason && takesAway(call)));

/** Whether the loss looks meant, so that a throw would stop code that is right to go on. */
export const looksMeant = (tree: Tree, call: Call, ignored: Ignored): boolean =>
  isWaived(call, ignored) || isBestEffort(tree, call, ignored);

/** A process that shares the terminal prints its own failure. */
const sharesTerminal = (call: Call): boolean =>
  call.arguments.some(
    (options) => options.type === "ObjectExpression" && isLiteral(propertyOf(options, "stdio")?.value, "inherit"),
  );

/** A function that catches nothing throws its real failures. What a removal gives as a value is then "not found". */
function onlyRefuses(analysis: Analysis, call: Call): boolean {
  const callee = analysis.calleeOf(call);
  if (callee.kind !== "function" || !callee.hasBody) return false;
  const { caughtAt, forwards } = callee.read(readOutcome);
  return !caughtAt && forwards.every(({ request }) => !request);
}

/**
 * Whether a dropped value is the only word of work that was wanted and is not done. An application must show what rests on it,
 * unless it makes a request itself: then no function in between can have meant it to be optional.
 */
function losesWork(analysis: Analysis, call: Call, { carrier }: Ignored): boolean {
  const { tree } = analysis;
  if (carrier.isReported) return false;
  if (isApplication(analysis)) return !!supabaseRequestOf(tree, call) && !takesAway(call);
  if (sharesTerminal(call))
    return stepsAfter(tree, call).some((step) => step.type !== "CallExpression" || !analysis.neverReturns(step));
  if (carrier.hasNoReason && INERT_VERBS.has(verbOf(call))) return false;
  if (takesAway(call) && onlyRefuses(analysis, call)) return false;
  return !wrapsReportingWork(analysis, call);
}

/** A schema that is given `{}` is asked for its defaults. */
const asksForDefaults = ({ arguments: [input] }: Call): boolean =>
  input?.type === "ObjectExpression" && input.properties.length === 0;

/** `data?.count ?? estimate` has another source for its answer, where `?? 0` only makes a failure look like one. */
function hasOtherSource({ node }: Destination): boolean {
  let value = node;
  for (let member = memberOn(value); member; member = memberOn(value)) value = member;
  const { parent } = useOf(value);
  return (
    parent.type === "LogicalExpression" &&
    parent.operator !== "&&" &&
    parent.right.type === "Identifier" &&
    !isNullish(parent.right)
  );
}

/** Code that takes the half rests on it, unless it has something to use after a failure. */
function trustsHalf(analysis: Analysis, call: Call, { carrier, destinations }: Ignored): boolean {
  if ((carrier.isReported && carrier.alwaysHasValue) || asksForDefaults(call)) return false;
  // An application that only asks a program for its output takes none for an answer.
  if (carrier.isProcess && isApplication(analysis)) return false;
  // Whoever is handed the value sees that there is none, which may be all that they need.
  const isHandedOn = !carrier.hidesInEmptyValue && !destinations.some((half) => needsPart(analysis.tree, half));
  if (isHandedOn && (carrier.isReported || isApplication(analysis))) return false;
  return !destinations.every(hasOtherSource);
}

/** A bare `{ success: false }` from a function that throws its real failures says that there was nothing to do. */
const isOnlySkipped = (analysis: Analysis, call: Call, { carrier, how }: Ignored): boolean =>
  how === "dropped" && carrier.check?.reason === "$" && isApplication(analysis) && onlyRefuses(analysis, call);

const STYLE: Witness = { grade: "style", trace: [] };

export function witnessOf(analysis: Analysis, call: Call, ignored: Ignored): Witness {
  const { carrier, how, destinations } = ignored;
  if (!looksFallible(analysis, call, destinations) || isBestEffort(analysis.tree, call, ignored)) return STYLE;
  if (mayRaiseInstead(analysis, call)) return STYLE;
  const isDropped = how === "dropped";
  if (isOnlySkipped(analysis, call, ignored) || (isDropped && isSilenced(analysis, call))) return STYLE;
  if (isDropped && isApplication(analysis) && onlyChecksInput(analysis, call)) return STYLE;
  const source = [
    ...catchesBehind(analysis, call),
    placeOf(analysis, call, `\`${labelOf(call)}\` tells of a failure ${carrier.signal}`),
  ];
  const harm = isWaived(call, ignored) ? relianceOn(analysis, call)?.place : harmAfter(analysis, call, ignored);
  if (harm) return { grade: "bug", trace: [...source, harm] };
  const use = destinations[0]?.node ?? call;
  if (how === "tested")
    return { grade: "bug", trace: [...source, placeOf(analysis, use, "A failure passes this test")] };
  const isLoss = isDropped
    ? !isWaived(call, ignored) && losesWork(analysis, call, ignored)
    : trustsHalf(analysis, call, ignored);
  if (!isLoss) return STYLE;
  return {
    grade: "risk",
    trace: [
      ...source,
      placeOf(analysis, use, isDropped ? "The failure reaches nobody" : "The half is taken all the same"),
    ],
  };
}
