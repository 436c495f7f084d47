// Whether another kind of error is shown to reach a read that would crash on it.
import { ANGULAR_BODY, KEEPS_OUTPUT_AS_TEXT, PROCESS_OUTPUT } from "../../catalog/error-fields.js";
import { guardedEffects, mayFail, sourceOfHandler } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall } from "../../failure/handing.js";
import type { Handler } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import { importsAny } from "../../syntax/imports.js";
import { isOneOf, methodName, ownerOf, unwrapAwait } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { isAttached } from "./attached.js";
import { setsOption } from "./deep-reads.js";
import type { DeepRead } from "./deep-reads.js";

interface Crash {
  witness: Witness;
  /** The likeliest source of such an error, for the message. */
  source: string | undefined;
}

const onlyShows = (call: Call): boolean => isLogCall(call) || KEEPS_OUTPUT_AS_TEXT.has(methodName(call) ?? "");

/** Whether the guarded code is shown no way to fail but the one that the handler was written for. */
function failsOneWay(analysis: Analysis, { guarded }: Handler, source: Source, property: string): boolean {
  const { tree } = analysis;
  if (PROCESS_OUTPUT.fields.has(property)) {
    const steps = tree
      .actionsIn(guarded)
      .filter((step) => isOneOf(step, "CallExpression", "ThrowStatement") && ownerOf(step) === ownerOf(guarded));
    if (setsOption(tree, guarded, PROCESS_OUTPUT.unlessOptions)) return false;
    // To print the output, or to make text of it, adds no way to fail.
    return steps.filter((step) => step.type !== "CallExpression" || !onlyShows(step)).length === 1;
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

/** Only its callers know what a function that is passed in can throw. */
const isPassedIn = ({ tree }: Analysis, step: Node | undefined): boolean =>
  step?.type === "CallExpression" && bindingOf(tree, step.callee)?.kind === "parameter";

const UNPROVEN: Crash = { witness: { grade: "style", trace: [] }, source: undefined };

/** Outside work fails in many ways, such as a timeout that has no response. */
export function crashAt(analysis: Analysis, handler: Handler, read: DeepRead): Crash {
  const { node, property, isRepeated, isPastErrors, isTestedIndex } = read;
  if (isRepeated || isPastErrors || isTestedIndex) return UNPROVEN;
  if (property === ANGULAR_BODY.field && importsAny(analysis.tree, (name) => name.startsWith(ANGULAR_BODY.scope)))
    return UNPROVEN;
  const source = sourceOfHandler(analysis, handler);
  if (failsOneWay(analysis, handler, source, property) || throwsUnseenValue(analysis, handler, source)) return UNPROVEN;
  const step = source.step && unwrapAwait(source.step);
  if (isPassedIn(analysis, step) || isAttached(analysis, handler, step, property)) return UNPROVEN;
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
