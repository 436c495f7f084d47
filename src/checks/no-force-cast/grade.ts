// Whether another kind of error is shown to reach a read that would crash on it.
import { mayFail, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Handler } from "../../flow/handlers.js";
import type { DeepRead } from "./deep-reads.js";

export interface Crash {
  witness: Witness;
  /** The likeliest source of such an error, for the message. */
  source: string | undefined;
}

/** Outside work fails in many ways, such as a timeout that has no response. */
export function crashAt(analysis: Analysis, handler: Handler, { node, property }: DeepRead): Crash {
  const source = sourceOfHandler(analysis, handler);
  const trace = [
    ...source.trace,
    placeOf(analysis, handler.node, "An error of any kind is caught"),
    placeOf(analysis, node, `Without \`${property}\`, this throws a TypeError`),
  ];
  return {
    witness: { grade: source.kind === "outside" ? "bug" : "risk", trace },
    source: mayFail(source) ? source.label : undefined,
  };
}
