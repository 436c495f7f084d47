// Grades an ignored failure by who hears of it, and by what rests on the work.
import { WAIVES_FAILURE } from "../../catalog/results.js";
import { tearsDown } from "../../evidence/fate/teardown.js";
import { relianceOn, stepsAfter } from "../../evidence/reliance.js";
import { changeIn } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Place, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { catchesBehind } from "../../failure/results/callees.js";
import { labelOf } from "../../syntax/names.js";
import { ancestry } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import { remarksOn } from "../../syntax/remarks.js";
import type { Ignored } from "./ignoring.js";
import { looksFallible } from "./screen.js";

/** A change further on than this many calls is other work. */
const MAX_CALLS_AFTER = 6;

/** Where a claim of success, or the next change of a series, takes the work to be done. */
function harmAfter(analysis: Analysis, call: Call): Place | undefined {
  const reliance = relianceOn(analysis, call);
  if (reliance) return reliance.place;
  const later = stepsAfter(analysis.tree, call)
    .filter((node) => node.type === "CallExpression")
    .slice(0, MAX_CALLS_AFTER);
  if (later.length === 0 || tearsDown(call) || !changeIn(analysis, call)) return undefined;
  // More of the same work does not rest on this piece of it.
  const change = later.find((next) => labelOf(next) !== labelOf(call) && !tearsDown(next) && changeIn(analysis, next));
  return change && placeOf(analysis, change, "This change is made all the same");
}

const isInAftermath = (call: Call): boolean =>
  [...ancestry(call)].some(([parent, child]) => parent.type === "TryStatement" && child !== parent.block);

const STYLE: Witness = { grade: "style", trace: [] };

export function witnessOf(analysis: Analysis, call: Call, { carrier, how, destinations }: Ignored): Witness {
  if (!looksFallible(analysis, call, destinations)) return STYLE;
  const isDropped = how === "dropped";
  if (remarksOn(analysis.tree, call).some((remark) => WAIVES_FAILURE.test(remark))) return STYLE;
  if (isDropped && isInAftermath(call)) return STYLE;
  const source = [
    ...catchesBehind(analysis, call),
    placeOf(analysis, call, `\`${labelOf(call)}\` tells of a failure ${carrier.signal}`),
  ];
  const isWaived = isDropped && !!carrier.isOptedInto;
  const harm = isWaived ? relianceOn(analysis, call)?.place : harmAfter(analysis, call);
  if (harm) return { grade: "bug", trace: [...source, harm] };
  const use = destinations[0]?.node ?? call;
  if (how === "tested")
    return { grade: "bug", trace: [...source, placeOf(analysis, use, "A failure passes this test")] };
  if (carrier.isReported || isWaived) return STYLE;
  return { grade: "risk", trace: [...source, placeOf(analysis, use, "The failure reaches nobody")] };
}
