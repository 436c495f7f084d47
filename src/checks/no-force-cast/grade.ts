// Whether some step is shown to give an error that lacks the field which a handler reads into.
import { BUILTIN_ERRORS } from "../../catalog/error-classes.js";
import { FAILS_PLAINLY, ONLY_WITH_ANSWER, PROCESS_OUTPUT } from "../../catalog/error-fields.js";
import { guardedEffects, isReal, sourceOfEffect } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Handler } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { unwrapAwait } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { isAttached } from "./attached.js";
import type { DeepRead } from "./deep-reads.js";
import { alwaysGives, hasDropped, seemsToGive, setsOption } from "./known-fields.js";

interface Crash {
  witness: Witness;
  /** The source of such an error, for the message, if one is seen. */
  source: string | undefined;
}

const throwsBuiltin = (step: Node): boolean =>
  step.type === "ThrowStatement" &&
  step.argument.type === "NewExpression" &&
  step.argument.arguments.length < 2 &&
  BUILTIN_ERRORS.has(pathOf(step.argument.callee) ?? "");

/** Work that is waited for fails in many ways, such as by a timeout. Any other step may well have one kind of error. */
function canLack(analysis: Analysis, source: Source, step: Node, field: string): boolean {
  const { tree } = analysis;
  const { name = "", kind, waits } = source;
  if (throwsBuiltin(step) || (kind === "outside" && FAILS_PLAINLY.has(name))) return true;
  if (step.type === "CallExpression") {
    if (hasDropped(analysis, step, field)) return true;
    // Only its callers know what a function that is passed in can throw.
    if (bindingOf(tree, step.callee)?.kind === "parameter" || alwaysGives(analysis, step, field)) return false;
  }
  if (PROCESS_OUTPUT.fields.has(field)) return isReal(source) && setsOption(tree, step, PROCESS_OUTPUT.unlessOptions);
  return field === ONLY_WITH_ANSWER || (waits && kind !== "thrown" && !seemsToGive(name, field));
}

const isOrdinary = ({ kind, isLikely }: Source): boolean => kind === "outside" && isLikely;

function sourceLacking(analysis: Analysis, handler: Handler, field: string): Source | undefined {
  const sources: Source[] = [];
  for (const effect of guardedEffects(analysis, handler)) {
    const source = sourceOfEffect(analysis, effect);
    const step = source.step && unwrapAwait(source.step);
    if (!step || !canLack(analysis, source, step, field) || isAttached(analysis, handler, step, field)) continue;
    if (isOrdinary(source)) return source;
    sources.push(source);
  }
  return sources.find(isReal) ?? sources.find(({ waits }) => waits) ?? sources[0];
}

export function crashAt(analysis: Analysis, handler: Handler, read: DeepRead): Crash {
  const { node, property, isRepeated, isPastErrors, isTestedIndex } = read;
  const source = isRepeated || isPastErrors || isTestedIndex ? undefined : sourceLacking(analysis, handler, property);
  if (!source) return { witness: { grade: "style", trace: [] }, source: undefined };
  const trace = [
    ...source.trace,
    placeOf(analysis, handler.node, "An error of any kind is caught"),
    placeOf(analysis, node, `Without \`${property}\`, this throws a TypeError`),
  ];
  const isSeen = source.kind === "outside" || (!!source.step && throwsBuiltin(source.step));
  return { witness: { grade: isOrdinary(source) ? "bug" : "risk", trace }, source: isSeen ? source.label : undefined };
}
