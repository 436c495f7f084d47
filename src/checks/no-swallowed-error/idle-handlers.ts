// Grades a handler that does nothing, by what is lost with its error.
import { relianceOn } from "../../evidence/reliance.js";
import type { Reliance } from "../../evidence/reliance.js";
import { changeIn, isReal, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Handler } from "../../flow/handlers.js";
import { completes } from "../../syntax/completion.js";
import { labelOf, pathOf } from "../../syntax/names.js";
import { contains, ownerOf, unwrap } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import { removes, standsWhereSilenceIsUsual, stepAtStake } from "./work.js";

export interface Loss {
  witness: Witness;
  /** The work that can fail, for a message; none where nothing is at stake. */
  source?: string;
  /** What goes on as if the work had been done. */
  reliance?: Reliance;
}

/** A claim of success that can only be about this work, or the removal of what the work was to keep. */
function harmOf(analysis: Analysis, handler: Handler, step: Call): Reliance | undefined {
  const { tree } = analysis;
  const { node, call, guarded } = handler;
  const attempt = call ?? node.parent;
  if (!attempt || (node.type === "CatchClause" && !completes(tree, node.body))) return undefined;
  const reliance = relianceOn(analysis, attempt);
  if (!reliance || !changeIn(analysis, guarded)) return undefined;
  if (reliance.kind === "claim")
    return tree
      .own(ownerOf(attempt), "AwaitExpression")
      .every((wait) => contains(attempt, wait) || contains(wait, attempt))
      ? reliance
      : undefined;
  const later = reliance.node;
  const removed = later.type === "CallExpression" && removes(later) && later.arguments[0] && pathOf(later.arguments[0]);
  return removed && !removes(step) && step.arguments.some((argument) => pathOf(argument) === removed)
    ? reliance
    : undefined;
}

/** Nothing, if no error can reach the handler. */
export function lossIn(analysis: Analysis, handler: Handler): Loss | undefined {
  const { tree } = analysis;
  const step = standsWhereSilenceIsUsual(tree, handler) ? undefined : stepAtStake(tree, handler);
  const dropped = placeOf(analysis, handler.node, "The error is dropped");
  const harmless: Loss = { witness: { grade: "style", trace: [dropped] } };
  if (!step) return harmless;
  const source = sourceOfHandler(analysis, handler);
  if (source.kind === "never") {
    // Other code can still throw a TypeError, which no source stands for.
    const promise = unwrap(handler.guarded);
    return promise === step ? undefined : harmless;
  }
  const isShown = isReal(source);
  const reliance = isShown ? harmOf(analysis, handler, step) : undefined;
  const name = `\`${labelOf(step.callee)}\``;
  const start = isShown ? source.trace : [placeOf(analysis, step, `${name} may fail`)];
  return {
    witness: { grade: reliance ? "bug" : "risk", trace: [...start, dropped, ...(reliance ? [reliance.place] : [])] },
    source: isShown ? source.label : name,
    ...(reliance && { reliance }),
  };
}
