// Whether another kind of error is shown to reach a read that would crash on it.
import { ANGULAR_BODY, PROCESS_OUTPUT } from "../../catalog/error-fields.js";
import { guardedEffects, mayFail, sourceOfHandler } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Handler } from "../../flow/handlers.js";
import { importsAny } from "../../syntax/imports.js";
import { isOneOf, ownerOf, unwrapAwait } from "../../syntax/nodes.js";
import { setsOption } from "./deep-reads.js";
import type { DeepRead } from "./deep-reads.js";

interface Crash {
  witness: Witness;
  /** The likeliest source of such an error, for the message. */
  source: string | undefined;
}

/** Whether the guarded code is shown no way to fail but the one that the handler was written for. */
function failsOneWay(analysis: Analysis, { guarded }: Handler, source: Source, property: string): boolean {
  const { tree } = analysis;
  if (PROCESS_OUTPUT.fields.has(property)) {
    const steps = tree
      .actionsIn(guarded)
      .filter((step) => isOneOf(step, "CallExpression", "ThrowStatement") && ownerOf(step) === ownerOf(guarded));
    return steps.length === 1 && !setsOption(tree, guarded, PROCESS_OUTPUT.unlessOptions);
  }
  // A package's synchronous function, such as a parser, throws its own kind of error.
  const call = source.step && !mayFail(source) ? unwrapAwait(source.step) : undefined;
  return call?.type === "CallExpression" && !!analysis.externalCalleeOf(call)?.includes(":");
}

/** A thrown value of no known class, such as one that a helper makes, is not seen to lack any field. */
const throwsUnseenValue = (analysis: Analysis, handler: Handler, { kind }: Source): boolean =>
  kind === "thrown" &&
  guardedEffects(analysis, handler).every((effect) =>
    analysis.summaries.raisedBy(effect).known.every(({ type }) => !type),
  );

const UNPROVEN: Crash = { witness: { grade: "style", trace: [] }, source: undefined };

/** Outside work fails in many ways, such as a timeout that has no response. */
export function crashAt(analysis: Analysis, handler: Handler, read: DeepRead): Crash {
  const { node, property, isRepeated, isPastErrors } = read;
  if (isRepeated || isPastErrors) return UNPROVEN;
  if (property === ANGULAR_BODY.field && importsAny(analysis.tree, (name) => name.startsWith(ANGULAR_BODY.scope)))
    return UNPROVEN;
  const source = sourceOfHandler(analysis, handler);
  if (failsOneWay(analysis, handler, source, property) || throwsUnseenValue(analysis, handler, source)) return UNPROVEN;
  const trace = [
    ...source.trace,
    placeOf(analysis, handler.node, "An error of any kind is caught"),
    placeOf(analysis, node, `Without \`${property}\`, this throws a TypeError`),
  ];
  return {
    witness: { grade: source.kind === "outside" && source.isLikely ? "bug" : "risk", trace },
    source: mayFail(source) ? source.label : undefined,
  };
}
