// Which calls are worth resolving. Most dropped calls give nothing, and finding that out means parsing the callee's file.
import { RESULT_PACKAGE } from "../../catalog/carriers/result-libraries.js";
import {
  EFFECT_METHODS,
  GIVES_NO_OUTCOME,
  INERT_VERBS,
  REFUSABLE_VERBS,
  SPEAKS_OF_RESULTS,
} from "../../catalog/results.js";
import { wants } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { sourceOf } from "../../failure/carriers.js";
import type { Destination } from "../../failure/results/destinations.js";
import { describeCallee } from "../../symbols/describe.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { memoized } from "../../syntax/memo.js";
import { verbOf } from "../../syntax/names.js";
import { lastName, receiverOf } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";

export function carriesNothing(call: Call): boolean {
  const name = lastName(call.callee) ?? "";
  const receiver = receiverOf(call);
  if (call.callee.type === "Super" || GIVES_NO_OUTCOME.test(name)) return true;
  return !!receiver && receiver.type !== "ThisExpression" && EFFECT_METHODS.has(name);
}

/** Where Results are the custom, any function can give one. */
const expectsResults = memoized(
  ({ tree, settings }: Analysis): boolean =>
    settings.resultTypes.length > 0 ||
    SPEAKS_OF_RESULTS.test(tree.text) ||
    [...(manifestsOf(tree.path)[0]?.dependencies.keys() ?? [])].some((name) => RESULT_PACKAGE.test(name)),
);

/** Whether anything in the linted file says that the call can fail: a half is taken, it is work that is waited for, or its name is of such work. */
export function looksFallible(analysis: Analysis, call: Call, destinations: readonly Destination[]): boolean {
  if (destinations.some(({ kind }) => kind === "part")) return true;
  const verb = verbOf(call);
  const isDropped = destinations.every(({ kind }) => kind !== "tested");
  const callee = describeCallee(analysis.tree, call);
  const source = sourceOf(callee);
  // What this file declares costs nothing to look at.
  if (source?.kind !== "import" || RESULT_PACKAGE.test(source.specifier)) return true;
  if (isDropped && INERT_VERBS.has(verb)) return expectsResults(analysis);
  return destinations.some(({ awaited }) => awaited) || REFUSABLE_VERBS.has(verb) || expectsResults(analysis);
}

export const isWorthResolving = (analysis: Analysis, call: Call, destinations: readonly Destination[]): boolean =>
  wants(analysis, "style") || looksFallible(analysis, call, destinations);
