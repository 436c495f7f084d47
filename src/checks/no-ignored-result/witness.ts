// Grades an ignored failure by who hears of it, and by what rests on the work.
import { REMOVING_VERBS, WAIVES_FAILURE } from "../../catalog/results.js";
import { tearsDown } from "../../evidence/fate/teardown.js";
import { relianceOn, stepsAfter } from "../../evidence/reliance.js";
import { changeIn } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Place, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { catchesBehind } from "../../failure/results/callees.js";
import { destinationsOfPart } from "../../failure/results/destinations.js";
import { labelOf, wordsOf } from "../../syntax/names.js";
import { ancestry, contains, invocationWith, isFunction, lastName, ownerOf } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import { remarksOn } from "../../syntax/remarks.js";
import type { Tree } from "../../syntax/tree.js";
import type { Ignored } from "./ignoring.js";
import { looksFallible } from "./screen.js";

/** A change further on than this many calls is other work. */
const MAX_CALLS_AFTER = 6;

/** Where a claim of success, a change that is given the half, or the next change of a series takes the work to be done. */
function harmAfter(analysis: Analysis, call: Call, { destinations }: Ignored): Place | undefined {
  const { tree } = analysis;
  const reliance = relianceOn(analysis, call);
  if (reliance) return reliance.place;
  const later = stepsAfter(tree, call)
    .filter((node) => node.type === "CallExpression")
    .slice(0, MAX_CALLS_AFTER);
  const uses = destinations.flatMap((part) => (part.kind === "part" ? [...destinationsOfPart(tree, part)] : []));
  const taker = later.find((next) => uses.some(({ node }) => contains(next, node)) && changeIn(analysis, next));
  if (taker) return placeOf(analysis, taker, "This change is made with what a failure gave");
  if (later.length === 0 || tearsDown(call) || !changeIn(analysis, call)) return undefined;
  // More of the same work does not rest on this piece of it.
  const change = later.find(
    (next) => tree.textOf(next.callee) !== tree.textOf(call.callee) && !tearsDown(next) && changeIn(analysis, next),
  );
  return change && placeOf(analysis, change, "This change is made all the same");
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

const takesAway = (call: Call): boolean =>
  tearsDown(call) || REMOVING_VERBS.has(wordsOf(lastName(call.callee) ?? "")[0] ?? "");

/** The caller has asked for no throw, or `false` says no more than that nothing was left to take away. */
const isWaived = (call: Call, { carrier, how }: Ignored): boolean =>
  how === "dropped" && (!!carrier.isOptedInto || (!!carrier.hasNoReason && takesAway(call)));

/** Whether the loss looks meant, so that a throw would stop code that is right to go on. */
export const looksMeant = (tree: Tree, call: Call, ignored: Ignored): boolean =>
  isWaived(call, ignored) || isBestEffort(tree, call, ignored);

const STYLE: Witness = { grade: "style", trace: [] };

export function witnessOf(analysis: Analysis, call: Call, ignored: Ignored): Witness {
  const { carrier, how, destinations } = ignored;
  if (!looksFallible(analysis, call, destinations) || isBestEffort(analysis.tree, call, ignored)) return STYLE;
  const isDropped = how === "dropped";
  const source = [
    ...catchesBehind(analysis, call),
    placeOf(analysis, call, `\`${labelOf(call)}\` tells of a failure ${carrier.signal}`),
  ];
  const harm = isWaived(call, ignored) ? relianceOn(analysis, call)?.place : harmAfter(analysis, call, ignored);
  if (harm) return { grade: "bug", trace: [...source, harm] };
  const use = destinations[0]?.node ?? call;
  if (how === "tested")
    return { grade: "bug", trace: [...source, placeOf(analysis, use, "A failure passes this test")] };
  // Code that takes the half rests on it, unless the callee has put a stand-in there for that very case.
  if (isWaived(call, ignored) || (carrier.isReported && (isDropped || carrier.alwaysHasValue))) return STYLE;
  return {
    grade: "risk",
    trace: [
      ...source,
      placeOf(analysis, use, isDropped ? "The failure reaches nobody" : "The half is taken all the same"),
    ],
  };
}
