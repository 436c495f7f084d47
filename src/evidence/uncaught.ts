// Nothing can catch it: what follows when a failure reaches the top of a stack, and how much that weighs.
import { LAST_RESORT_EVENTS, SURVIVING_HOSTS } from "../catalog/callbacks.js";
import { SHOWS_ITS_FAILURE } from "../catalog/promises.js";
import { TEARDOWN_VERBS } from "../catalog/teardown.js";
import { OUTSIDE_VERBS } from "../catalog/work-names.js";
import type { Analysis } from "../failure/analysis.js";
import { deferralOf } from "../failure/ignored-callbacks.js";
import { manifestsOf } from "../symbols/manifests.js";
import { memoized } from "../syntax/memo.js";
import { pathOf, wordsOf } from "../syntax/names.js";
import { invocationWith, staticString } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import { hostOf } from "./purpose.js";
import { changeIn, isReal, mayFail } from "./source.js";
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

/** Further from the top than this, a failure is one that the code between may have ruled out. */
const MAX_NEAR_DEPTH = 3;

const verbOf = ({ label }: Source): string => wordsOf(/(\w+)`/.exec(label)?.[1] ?? "")[0] ?? "";

/** Whether the work only tidies up, so that little can go wrong and little is lost. */
const isTidying = (source: Source): boolean => TEARDOWN_VERBS.has(verbOf(source));

const isChange = (analysis: Analysis, { step }: Source): boolean => !!step && !!changeIn(analysis, step);

/** In a page, a failure that nobody sees matters where the user loses a change, or plainly waits for an answer. */
function mattersInPage(analysis: Analysis, source: Source): boolean {
  if (source.isCheck || isTidying(source) || SHOWS_ITS_FAILURE.test(source.label)) return false;
  if (!source.isPresumed && source.depth <= 1) return true;
  // A page has stores, pools and APIs that never leave it, so a receiver's name shows nothing here.
  if (source.isPresumed && !OUTSIDE_VERBS.has(verbOf(source))) return false;
  return source.depth <= MAX_NEAR_DEPTH && isChange(analysis, source);
}

/** A check of input or state mostly passes, and so does one that a callee's callee documents. */
function gradeOfThrow({ isCheck, depth, label }: Source): Grade {
  if (isCheck) return "style";
  return depth <= 1 ? "bug" : depth < MAX_NEAR_DEPTH && !label.startsWith("`") ? "risk" : "style";
}

function gradeOfOutside(analysis: Analysis, source: Source): Grade {
  if (source.depth > MAX_NEAR_DEPTH) return source.isPresumed ? "style" : "risk";
  return isTidying(source) || (source.isPresumed && !isChange(analysis, source)) ? "risk" : "bug";
}

/** The grade of a failure that nothing catches, by how surely it can come and by what follows. */
export function gradeOfUncaught(analysis: Analysis, source: Source): Grade {
  if (hostOf(analysis) === "page") return isReal(source) && mattersInPage(analysis, source) ? "risk" : "style";
  const isFatal = aftermathOf(analysis) === "fatal";
  if (!isReal(source)) return isFatal && mayFail(source) && isExpectedToFail(analysis.tree, source) ? "risk" : "style";
  const grade = source.kind === "thrown" ? gradeOfThrow(source) : gradeOfOutside(analysis, source);
  return grade === "bug" && !isFatal ? "risk" : grade;
}

/** The witness of a failure that nothing catches beyond `top`. */
export const uncaughtWitness = (analysis: Analysis, source: Source, top: Node, note: string): Witness => ({
  grade: gradeOfUncaught(analysis, source),
  trace: [...source.trace, placeOf(analysis, top, note)],
});

/** For a message: "`sendMail` (mail.ts:31) can reject", or "it can reject" if the source is the call that the message names. */
export function causeOf({ kind, label, waits, depth, step }: Source, named?: Node): string {
  if (kind === "thrown" && !label.startsWith("`")) return `${label} can be reached`;
  const isNamed =
    depth === 0 &&
    step === named &&
    named?.type === "CallExpression" &&
    label.startsWith(`\`${pathOf(named.callee)}\``);
  return `${isNamed ? "it" : label} ${kind === "unknown" ? "may" : "can"} ${waits ? "reject" : "throw"}`;
}

/** For a message, after the cause. */
export const harmOf = (analysis: Analysis): string =>
  aftermathOf(analysis) === "fatal" ? "by default that ends a Node process" : "at best that is logged";
