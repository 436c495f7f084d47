// Grades a bare `false` by whether anyone learns the reason for it.
import { hasFate } from "../../evidence/fate.js";
import { isReal, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Answer } from "../../failure/answers.js";

export interface Verdict {
  witness: Witness;
  /** What is answered, for a message. */
  failure: string;
}

const ACCOUNTED_FOR = ["shown", "announced", "explained"] as const;

export function verdictOn(analysis: Analysis, { handler, at }: Answer): Verdict {
  const answered = placeOf(analysis, at, "The answer gives no reason");
  if (ACCOUNTED_FOR.some((fate) => hasFate(analysis, handler, fate)))
    return { witness: { grade: "style", trace: [answered] }, failure: "an error" };
  const source = sourceOfHandler(analysis, handler);
  return {
    witness: { grade: source.kind === "never" ? "style" : "risk", trace: [...source.trace, answered] },
    failure: isReal(source) ? `an error from ${source.label}` : "an error",
  };
}
