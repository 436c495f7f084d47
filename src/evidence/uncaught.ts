// Nothing can catch it: what follows when a failure reaches the top of a stack, and how much that weighs.
import { LAST_RESORT_EVENTS, SURVIVING_HOSTS } from "../catalog/callbacks.js";
import type { Analysis } from "../failure/analysis.js";
import { deferralOf } from "../failure/ignored-callbacks.js";
import { manifestsOf } from "../symbols/manifests.js";
import { memoized } from "../syntax/memo.js";
import { invocationWith, staticString } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import { hostOf } from "./purpose.js";
import { isReal, mayFail } from "./source.js";
import type { Source } from "./source.js";
import { isExpectedToFail } from "./uncaught/expectation.js";
import { placeOf } from "./witness.js";
import type { Grade, Witness } from "./witness.js";

/** `fatal`: Node ends the process. `logged`: a page's console, or a host that outlives its code, only notes it. */
export type Aftermath = "fatal" | "logged";

/** The event, if this is a listener for the failures that nothing else has handled. */
export function lastResortEventOf(listener: Node): string | undefined {
  const event = deferralOf(listener) === "listener" ? staticString(invocationWith(listener)?.arguments[0]) : undefined;
  return LAST_RESORT_EVENTS.has(event ?? "") ? event : undefined;
}

export const aftermathOf = memoized((analysis: Analysis): Aftermath => {
  const { tree } = analysis;
  const host = hostOf(analysis);
  const dependencies = [...(manifestsOf(tree.path)[0]?.dependencies.keys() ?? [])];
  const survives =
    host === "page" ||
    (host !== "command" && dependencies.some((name) => SURVIVING_HOSTS.has(name))) ||
    tree.unordered("CallExpression").some(({ arguments: [, listener] }) => listener && lastResortEventOf(listener));
  return survives ? "logged" : "fatal";
});

/** A check of input or state mostly passes, so it shows less than other real sources do. */
export function gradeOfUncaught(analysis: Analysis, source: Source): Grade {
  if (!isReal(source)) return mayFail(source) && isExpectedToFail(analysis.tree, source) ? "risk" : "style";
  if (source.kind === "thrown" && source.isCheck) return "style";
  return aftermathOf(analysis) === "fatal" ? "bug" : "risk";
}

/** The witness of a failure that nothing catches beyond `top`. */
export const uncaughtWitness = (analysis: Analysis, source: Source, top: Node, note: string): Witness => ({
  grade: gradeOfUncaught(analysis, source),
  trace: [...source.trace, placeOf(analysis, top, note)],
});

/** For a message: "`sendMail` (mail.ts:31) can reject". */
export function causeOf({ kind, label, waits }: Source): string {
  const isRaise = kind === "thrown" && !label.startsWith("`");
  if (isRaise) return `${label} can be reached`;
  return `${label} ${kind === "unknown" ? "may" : "can"} ${waits ? "reject" : "throw"}`;
}

/** For a message, after the cause. */
export const harmOf = (analysis: Analysis): string =>
  aftermathOf(analysis) === "fatal" ? "by default that ends a Node process" : "at best that is logged";
