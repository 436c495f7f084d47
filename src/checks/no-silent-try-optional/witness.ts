// The failure that is lost with the answer of a `try?`.
import { isReal, sourceOfFunction } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { functionAt } from "../../flow/handlers.js";
import { labelOf } from "../../syntax/names.js";
import type { Call, Node } from "../../syntax/nodes.js";

export interface Loss {
  witness: Witness;
  /** For a message: what is turned into an absent value. */
  failure: string;
}

/** `use` is where the answer ends up. Whoever writes a `try?` expects a failure, so the grade needs no source. */
export function lossOf(analysis: Analysis, call: Call, use: Node): Loss {
  const [work] = call.arguments.flatMap((argument) => functionAt(analysis.tree, argument) ?? []);
  const source = work && sourceOfFunction(analysis, work);
  const shown = source && isReal(source) ? source : undefined;
  const trace = [
    ...(shown?.trace ?? []),
    placeOf(analysis, call, `\`${labelOf(call)}\` turns the error into an absent value`),
    placeOf(analysis, use, "Nothing is done about its absence"),
  ];
  return { witness: { grade: "risk", trace }, failure: shown ? `a failure of ${shown.label}` : "an error" };
}
