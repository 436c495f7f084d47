// The way of an unhandled error, from where it starts to where it ends.
import { traceOfFailure } from "../../evidence/call-chain.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { errorNames } from "../../failure/throws/wording.js";
import type { EndingKind } from "./journey.js";
import type { Unhandled } from "./unhandled.js";

const NOTES: Record<EndingKind, string> = {
  function: "It leaves this function, and no `@throws` tells of it",
  program: "Nothing catches it, and the module does not load",
  later: "This runs the callback later, with no `try` around it",
  floating: "Nothing waits for this promise",
};

export const witnessOf = (analysis: Analysis, { node, failures, ending }: Unhandled): Witness => ({
  grade: "style",
  trace: [
    ...failures.slice(0, 1).flatMap(traceOfFailure),
    placeOf(analysis, node, `This can fail with ${errorNames(failures)}`),
    placeOf(analysis, ending.at, NOTES[ending.kind]),
  ],
});
