// What takes the work behind an ignored failure to be done.
import { DEEDS, DELETING_VERBS } from "../../catalog/claims.js";
import { COPYING_PROGRAMS, MAKES_FOLDER, REMOVING_VERBS } from "../../catalog/results.js";
import { tearsDown } from "../../evidence/fate/teardown.js";
import { relianceOn, stepsAfter } from "../../evidence/reliance.js";
import { claimOf } from "../../evidence/reliance/claims.js";
import { namesUsedIn } from "../../evidence/reliance/onward.js";
import { changeIn } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Place } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { supabaseRequestOf } from "../../failure/carriers.js";
import { destinationsOfPart } from "../../failure/results/destinations.js";
import { originOf } from "../../symbols/references.js";
import { pathOf, verbOf } from "../../syntax/names.js";
import { contains, lastName, methodName, staticString, unwrapAwait } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Ignored } from "./ignoring.js";

/** A change further on than this many calls is other work. */
const MAX_CALLS_AFTER = 6;

export const takesAway = (call: Call): boolean => tearsDown(call) || REMOVING_VERBS.has(verbOf(call));

/** The call stores what was read from some place, and the next one empties that place. */
function removesOriginal(tree: Tree, call: Call, next: Call): boolean {
  const place = next.arguments[0] && pathOf(next.arguments[0]);
  if (!place || takesAway(call) || !REMOVING_VERBS.has(verbOf(next))) return false;
  const values = [call, ...tree.inside(call, "CallExpression")].flatMap((taker) => taker.arguments);
  return values.some((value) => {
    const read = originOf(tree, value, unwrapAwait);
    return read.type === "CallExpression" && !!read.arguments[0] && pathOf(read.arguments[0]) === place;
  });
}

function sharesInput(tree: Tree, call: Call, next: Call): boolean {
  const inputsOf = (taker: Call): string[] => taker.arguments.flatMap((argument) => namesUsedIn(tree, argument));
  const inputs = new Set(inputsOf(call));
  return inputsOf(next).some((name) => inputs.has(name));
}

/** By its name alone, `update` may be work in memory. On a Supabase table it is a write. */
const makesChange = (analysis: Analysis, call: Call): boolean =>
  (methodName(call) === "update" && !!supabaseRequestOf(analysis.tree, call)?.isEvident) || !!changeIn(analysis, call);

/** Only its arguments tell what a program does: a claim names its command, or what it was to copy is deleted. */
function harmAfterProgram(analysis: Analysis, call: Call, later: readonly Call[]): Place | undefined {
  const { tree } = analysis;
  const command = tree.inside(call, "Literal").flatMap((word) => staticString(word) ?? []);
  const claim = later.find((step) => claimOf(step)?.some((deed) => command.some((word) => DEEDS.get(deed)?.has(word))));
  if (claim) return placeOf(analysis, claim, "Success is claimed");
  const [next] = later;
  if (!next || !COPYING_PROGRAMS.has(staticString(call.arguments[0]) ?? "")) return undefined;
  const original = DELETING_VERBS.has(verbOf(next)) && next.arguments[0] && pathOf(next.arguments[0]);
  const isCopied = tree
    .inside(call, "ArrayExpression")
    .some(({ elements }) => elements.some((word) => word && pathOf(word) === original));
  return original && isCopied ? placeOf(analysis, next, "The original is deleted all the same") : undefined;
}

/** Where a claim of success, a change that is given the half, or a further change to the same thing takes the work to be done. */
export function harmAfter(analysis: Analysis, call: Call, { carrier, destinations }: Ignored): Place | undefined {
  const { tree } = analysis;
  const reliance = relianceOn(analysis, call);
  if (reliance) return reliance.place;
  const later = stepsAfter(tree, call)
    .filter((node) => node.type === "CallExpression")
    .slice(0, MAX_CALLS_AFTER);
  const [next] = later;
  if (!next) return undefined;
  if (removesOriginal(tree, call, next)) return placeOf(analysis, next, "The original is deleted all the same");
  const afterProgram = carrier.isProcess && harmAfterProgram(analysis, call, later);
  if (afterProgram) return afterProgram;
  const uses = destinations.flatMap((part) => (part.kind === "part" ? [...destinationsOfPart(tree, part)] : []));
  const taker = later.find((step) => uses.some(({ node }) => contains(step, node)) && makesChange(analysis, step));
  if (taker) return placeOf(analysis, taker, "This change is made with what a failure gave");
  // Work that only makes room is no part of the change that follows.
  if (takesAway(call) || MAKES_FOLDER.test(lastName(call.callee) ?? "")) return undefined;
  // More of the same work does not rest on this piece of it, and a callee that reports is made to be run in such a batch.
  if (carrier.isReported && verbOf(next) === verbOf(call)) return undefined;
  const change = later
    .filter((step) => tree.textOf(step.callee) !== tree.textOf(call.callee) && !tearsDown(step))
    .find((step) => (!carrier.isReported || sharesInput(tree, call, step)) && changeIn(analysis, step));
  return change && changeIn(analysis, call) && placeOf(analysis, change, "This change is made all the same");
}
