// The failure that is lost with the answer of a `try?`.
import { BROWSER_STORAGE } from "../../catalog/best-effort.js";
import { WAIVES_FAILURE } from "../../catalog/results.js";
import { hostOf } from "../../evidence/host.js";
import { isReal, sourceOfFunction } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { alwaysGivesNothingOnError } from "../../failure/results/callees.js";
import { functionAt } from "../../flow/handlers.js";
import { labelOf, pathOf } from "../../syntax/names.js";
import { lastName } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { remarksOn } from "../../syntax/remarks.js";

export interface Loss {
  witness: Witness;
  /** For a message: what is turned into an absent value. */
  failure: string;
}

/** A helper of the project's own also serves to shrug off what rarely fails, such as the browser's storage. `tryOptional` is for a value. */
function shrugsOff(analysis: Analysis, call: Call, source: Source | undefined): boolean {
  if (!source || source.isLikely || lastName(call.callee) === "tryOptional") return false;
  if (source.step?.type === "CallExpression" && BROWSER_STORAGE.test(pathOf(source.step.callee) ?? "")) return true;
  // Outside a page, a vague name such as `save` can stand for a real write.
  return !source.isPresumed || hostOf(analysis) === "page";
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
  const isMeant =
    shrugsOff(analysis, call, shown) ||
    !alwaysGivesNothingOnError(analysis, call) ||
    remarksOn(analysis.tree, call).some((remark) => WAIVES_FAILURE.test(remark));
  return {
    witness: { grade: isMeant ? "style" : "risk", trace },
    failure: shown ? `a failure of ${shown.label}` : "an error",
  };
}
