// Which calls are worth resolving. Most dropped calls give nothing, and finding that out means parsing the callee's file.
import { RESULT_PACKAGE } from "../../catalog/carriers/result-libraries.js";
import {
  EFFECT_METHODS,
  GIVES_NO_OUTCOME,
  INERT_VERBS,
  PLAIN_ANSWERS,
  REFUSABLE_VERBS,
  SPEAKS_OF_RESULTS,
} from "../../catalog/results.js";
import { ACTING_VERBS } from "../../catalog/verbs.js";
import { isApplication } from "../../evidence/application.js";
import { claimsSuccess, makesClaim } from "../../evidence/reliance.js";
import { wants } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { sourceOf } from "../../failure/carriers.js";
import { isLost } from "../../failure/results/destinations.js";
import type { Destination } from "../../failure/results/destinations.js";
import { describeCallee } from "../../symbols/describe.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { between } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { verbOf } from "../../syntax/names.js";
import { endOf, lastName, ownerOf, receiverOf } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";

export function carriesNothing(call: Call): boolean {
  const name = lastName(call.callee) ?? "";
  const receiver = receiverOf(call);
  if (call.callee.type === "Super" || GIVES_NO_OUTCOME.test(name)) return true;
  return !!receiver && receiver.type !== "ThisExpression" && (EFFECT_METHODS.has(name) || PLAIN_ANSWERS.has(name));
}

/** Where Results are the custom, any function can give one. */
const expectsResults = memoized(
  ({ tree, settings }: Analysis): boolean =>
    settings.resultTypes.length > 0 ||
    SPEAKS_OF_RESULTS.test(tree.text) ||
    [...(manifestsOf(tree.path)[0]?.dependencies.keys() ?? [])].some((name) => RESULT_PACKAGE.test(name)),
);

/** A method of a field, such as `this.view.redraw()`, that an application calls in passing, and claims no success for. */
function isAside(analysis: Analysis, call: Call, destinations: readonly Destination[]): boolean {
  const isInPassing = destinations.every((destination) => isLost(destination) && !destination.awaited);
  if (!isInPassing || receiverOf(call)?.type !== "MemberExpression" || !isApplication(analysis)) return false;
  return !ACTING_VERBS.has(verbOf(call)) || !makesClaim(analysis.tree, ownerOf(call));
}

/** Whether anything in the linted file says that the call can fail: a half is taken, it is work that is waited for, or its name is of such work. */
export function looksFallible(analysis: Analysis, call: Call, destinations: readonly Destination[]): boolean {
  if (destinations.some(({ kind }) => kind === "part")) return true;
  const verb = verbOf(call);
  const isDropped = destinations.every(({ kind }) => kind !== "tested");
  const callee = describeCallee(analysis.tree, call);
  const source = sourceOf(callee);
  // What this file declares costs nothing to look at.
  if (source?.kind === "import" ? RESULT_PACKAGE.test(source.specifier) : !isAside(analysis, call, destinations))
    return true;
  if (isDropped && INERT_VERBS.has(verb)) return expectsResults(analysis);
  return destinations.some(({ awaited }) => awaited) || REFUSABLE_VERBS.has(verb) || expectsResults(analysis);
}

/** An application's dropped value is more than `style` only if a claim or a change comes after it. */
function leadsNowhere(analysis: Analysis, call: Call, destinations: readonly Destination[]): boolean {
  if (!destinations.every(isLost)) return false;
  const { tree } = analysis;
  const owner = ownerOf(call);
  const calls = between(tree.own(owner, "CallExpression"), endOf(call), endOf(owner));
  const returns = between(tree.own(owner, "ReturnStatement"), endOf(call), endOf(owner));
  return calls.length === 0 && !returns.some(claimsSuccess) && isApplication(analysis);
}

export const isWorthResolving = (analysis: Analysis, call: Call, destinations: readonly Destination[]): boolean =>
  wants(analysis, "style") ||
  (looksFallible(analysis, call, destinations) && !leadsNowhere(analysis, call, destinations));
