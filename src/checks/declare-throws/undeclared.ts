// The errors that a function lets out, and that its `@throws` tags leave out.
import { traceOfFailure } from "../../evidence/call-chain.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { addFailure, CHANNELS } from "../../failure/failures.js";
import type { Failure, Failures } from "../../failure/failures.js";
import { isCoveredBy } from "../../failure/throws/coverage.js";
import { isDoubtful } from "../../failure/throws/doubts.js";
import type { PublicFunction } from "./public-functions.js";

export function failuresOf({ summaries }: Analysis, { value }: PublicFunction): Failure[] {
  const all: Failures = { known: [], complete: true };
  for (const channel of CHANNELS)
    for (const failure of summaries.inferred(value)[channel].known) addFailure(all, failure);
  return all.known;
}

/** The errors that no tag covers, nearest first. */
export function undeclaredBy(analysis: Analysis, fn: PublicFunction): Failure[] {
  const tags = analysis.summaries.tagged(fn.value);
  const uncovered = failuresOf(analysis, fn).filter(
    (failure) => isCoveredBy(tags, failure.type) === "no" && !isDoubtful(analysis, failure),
  );
  const named = uncovered.filter(({ type }) => type);
  // A tag with no class would cover all, so it is asked for only where no class is known and the source is near.
  const found = named.length > 0 ? named : uncovered.filter(({ depth }) => depth <= 1);
  return found.sort((a, b) => a.depth - b.depth || (a.line ?? 0) - (b.line ?? 0));
}

export const witnessOfUndeclared = (analysis: Analysis, fn: PublicFunction, failure: Failure): Witness => ({
  grade: "style",
  trace: [
    ...traceOfFailure(failure),
    placeOf(analysis, fn.node, "It leaves this function, and no `@throws` tells of it"),
  ],
});
