// Nothing can catch it: what follows when a failure reaches the top of a stack, and how much that weighs.
import { CALLS_CACHE } from "../catalog/caches.js";
import { LAST_RESORT_EVENTS, SURVIVING_HOSTS } from "../catalog/callbacks.js";
import { INTERCEPTED_CALL } from "../catalog/libraries/http-clients.js";
import { ANNOUNCING_VERBS, QUIET_PROMISES, SHOWS_ITS_FAILURE } from "../catalog/promises.js";
import { TEARDOWN_VERBS } from "../catalog/teardown.js";
import { ACTING_VERBS } from "../catalog/verbs.js";
import { CALLS_OWN_PROCESS, OUTSIDE_VERBS } from "../catalog/work-names.js";
import type { Analysis } from "../failure/analysis.js";
import { deferralOf } from "../failure/ignored-callbacks.js";
import { isCataloguedPromise, startOfChain } from "../failure/promise-values.js";
import { manifestsOf } from "../symbols/manifests.js";
import { SWALLOWS_RESPONSES } from "../symbols/package-habits.js";
import { eventsSurvivedBy, packageHas, servicesRunning, survivedEventsOf } from "../symbols/start-up.js";
import { importsAny } from "../syntax/imports.js";
import { memoized } from "../syntax/memo.js";
import { pathOf, wordsOf } from "../syntax/names.js";
import { invocationWith, isFunction, ownerOf, staticString } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import { isApplication } from "./application.js";
import { hostOf } from "./host.js";
import { purposeOf } from "./purpose.js";
import { relianceOn } from "./reliance.js";
import { changeIn, isReal, mayFail } from "./source.js";
import type { Source } from "./source.js";
import { MAX_SOURCE_DEPTH } from "./source/search.js";
import { answersUser, codeOf, holdsInitialSpinner, owesAnswer, spinnerOf, usesAnswer } from "./uncaught/audience.js";
import { isExpectedToFail } from "./uncaught/expectation.js";
import { breaksHabit, isForgottenAwait, precedesAwait } from "./uncaught/forgotten.js";
import { hasUnseenHost } from "./uncaught/node.js";
import { isOneJob } from "./uncaught/one-job.js";
import { placeOf, wants } from "./witness.js";
import type { Grade, Witness } from "./witness.js";

/** `fatal`: Node ends the process. `logged`: a page's console, or a host that outlives its code, only notes it. */
type Aftermath = "fatal" | "logged";

/** What stands at the top of the stack. A `continuation` runs once, as the next step of its caller's work. */
export type Role = "promise" | "continuation" | "listener" | "route";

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
    tree.unordered("ImportDeclaration").some(({ source }) => source.value === "electron") ||
    eventsSurvivedBy(tree).length > 0;
  return survives ? "logged" : "fatal";
});

const isNamedCache = ({ name = "", isPresumed }: Source): boolean => isPresumed && CALLS_CACHE.test(name);

/** Whether the failure only may happen: in an unknown callee, by a vague name, or at a `throw` that is seldom reached. */
const isHedged = ({ kind, name, isLikely, isCheck, isPresumed }: Source): boolean =>
  kind === "thrown" && name === undefined ? !isLikely && !isCheck : kind === "unknown" || (isPresumed && !isLikely);

/** An application is not asked to handle what only may fail. */
export const isTooUnsure = (analysis: Analysis, source: Source): boolean =>
  (isHedged(source) || isNamedCache(source)) && isApplication(analysis);

/** Further from the top than this, a failure is one that the code between may have ruled out. */
const MAX_NEAR_DEPTH = 3;

const verbOf = ({ name = "" }: Source): string => wordsOf(name.slice(name.lastIndexOf(".") + 1))[0] ?? "";

/** Whether the work only tidies up, so that little can go wrong and little is lost. */
const isTidying = (source: Source): boolean => TEARDOWN_VERBS.has(verbOf(source));

const isChange = (analysis: Analysis, { step }: Source): boolean => !!step && !!changeIn(analysis, step);

/** In a page, a failure that nobody sees matters where a spinner stays. A user whose click did nothing clicks again. */
function gradeInPage(analysis: Analysis, source: Source, top: Node): Grade {
  const { tree } = analysis;
  if (!source.isLikely || SHOWS_ITS_FAILURE.test(source.name ?? "")) return "style";
  // A page has stores, pools and APIs that never leave it, so a receiver's name shows nothing here.
  if (source.isPresumed && (isApplication(analysis) || !OUTSIDE_VERBS.has(verbOf(source)))) return "style";
  if (CALLS_OWN_PROCESS.test(source.name ?? "")) return "style";
  const owner = ownerOf(top);
  const code = usesAnswer(top) && isFunction(owner) ? owner : codeOf(tree, top);
  const spinner = code && spinnerOf(tree, code);
  // A step that would have turned it off is a skipped cleanup, and require-cleanup reports that.
  if (spinner === "skipped") return "style";
  if (spinner === "left on" || holdsInitialSpinner(tree, top)) return "risk";
  return !isApplication(analysis) && source.depth === 0 && (usesAnswer(top) || answersUser(top)) ? "risk" : "style";
}

/** A host that lives on loses only what waited for the work: a request, a caller, or a write that the code takes for done. */
function mattersIfLogged(analysis: Analysis, source: Source, top: Node, role: Role): boolean {
  if (isTidying(source) || role === "listener") return false;
  const { tree } = analysis;
  if (role === "continuation") return (source.isLikely || source.waits) && owesAnswer(tree, top);
  if (!source.isLikely) return false;
  // A request that gets no answer hangs, however far down the failure starts.
  if (role === "route") return !source.isPresumed || (source.depth <= 1 && isChange(analysis, source));
  // A helper that starts with the write stands for it. One that does more is a job for the background.
  const isWrite = source.depth <= 1 && !!source.step && changeIn(analysis, source.step)?.label === source.label;
  if (!isWrite) return false;
  // A program that listens for such failures has chosen to log them, so later code must rest on the write.
  if (usesAnswer(top)) return true;
  return breaksHabit(tree, top) && (!isSurvived(analysis, source, role) || !!relianceOn(analysis, top));
}

export const runsOnce = (analysis: Analysis): boolean => hostOf(analysis) === "command" || isOneJob(analysis);

/** A command that fails is meant to end, with the error. That only harms one which would have gone on. */
function endsCommandAnyway(analysis: Analysis, source: Source, top: Node, role: Role): boolean {
  if (!runsOnce(analysis) || role === "listener" || role === "route") return false;
  if (role === "continuation") return true;
  return !precedesAwait(analysis.tree, top) && !(isForgottenAwait(analysis, top) && isChange(analysis, source));
}

/** A vague name such as `save` counts where it is close at hand and names a write, as against an announcement. */
export const isNearWrite = (source: Source): boolean =>
  source.isPresumed && source.depth <= 1 && ACTING_VERBS.has(verbOf(source)) && !ANNOUNCING_VERBS.has(verbOf(source));

function gradeIfFatal(analysis: Analysis, source: Source, top: Node): Grade {
  const isNamedWrite = isNearWrite(source) && (source.depth === 0 || !isApplication(analysis));
  if (!source.isLikely && !isNamedWrite) {
    const isExpected = isExpectedToFail(analysis.tree, source) && !source.isCheck && source.waits;
    const isForgotten =
      (source.kind === "outside" || breaksHabit(analysis.tree, top)) && isForgottenAwait(analysis, top);
    // An `await` of a mere variable names no work that could fail.
    const isNamed = isReal(source) || source.name !== undefined;
    return mayFail(source) && isNamed && (isExpected || isForgotten) ? "risk" : "style";
  }
  if (source.depth > MAX_NEAR_DEPTH) return !source.isPresumed || isForgottenAwait(analysis, top) ? "risk" : "style";
  return isTidying(source) || (source.isPresumed && !isChange(analysis, source)) ? "risk" : "bug";
}

/** Whether a request, an event or the clock sets the work off, so that it runs again and again until it meets its failure. */
const isRecurring = (top: Node, role: Role): boolean =>
  role === "route" || role === "listener" || !!deferralOf(ownerOf(top));

/** Whether a program listens for this kind of failure in another file, and goes on. It reads the package, so ask it last. */
function isSurvived(analysis: Analysis, { waits, step }: Source, role: Role): boolean {
  const owner = step && ownerOf(step);
  const rejects = waits || role === "promise" || (isFunction(owner) && owner.async);
  const event = rejects ? "unhandledRejection" : "uncaughtException";
  const file = analysis.tree.path;
  // A command's listener reports the error and ends it, often through a helper, and a library's may never be added.
  const isService =
    hostOf(analysis) === "server" || (purposeOf(analysis) === "product" && servicesRunning(file).length > 0);
  return isService && survivedEventsOf(file).has(event);
}

const usesQuietPromises = memoized(({ tree }: Analysis): boolean =>
  importsAny(tree, (name) => QUIET_PROMISES.has(name)),
);

/** In a file that is written with such a library, only an async function or a catalogued call shows a promise of Node's. */
function mayBeQuietPromise(analysis: Analysis, top: Node, role: Role): boolean {
  const start = startOfChain(top);
  if (role !== "promise" || start.type !== "CallExpression" || !usesQuietPromises(analysis)) return false;
  const callee = analysis.calleeOf(start);
  const isNative = callee.kind === "function" ? callee.async : isCataloguedPromise(analysis, start);
  return !isNative;
}

/** The grade of a failure that nothing catches beyond `top`, by how likely it is and by who meets it. */
export function gradeOfUncaught(analysis: Analysis, source: Source, top: Node, role: Role = "promise"): Grade {
  if (hostOf(analysis) === "page") return gradeInPage(analysis, source, top);
  if ((isApplication(analysis) || source.isPresumed) && source.kind === "outside" && isTidying(source)) return "style";
  if (mayBeQuietPromise(analysis, top, role)) return "style";
  if (aftermathOf(analysis) === "fatal" && !hasUnseenHost(analysis)) {
    const grade = endsCommandAnyway(analysis, source, top, role) ? "style" : gradeIfFatal(analysis, source, top);
    if (grade === "style" || !isSurvived(analysis, source, role)) return grade;
  }
  return mattersIfLogged(analysis, source, top, role) ? "risk" : "style";
}

/** Whether the source is a helper's step that waits for nothing: as a rule, a look at the program's own files or data. */
function isIncidental(analysis: Analysis, source: Source, top: Node, role: Role): boolean {
  if (source.waits || source.depth === 0 || source.name === undefined || isRecurring(top, role)) return false;
  return aftermathOf(analysis) === "logged" || source.kind !== "outside" || !isChange(analysis, source);
}

/** Whether nothing shows that the source does any work that can fail: a cache, a hook, or the end of a long search. */
const mayDoNothing = (source: Source): boolean =>
  isNamedCache(source) ||
  (source.kind === "unknown" && (!!source.name?.includes(".") || source.depth >= MAX_SOURCE_DEPTH));

/** Whether an interceptor may turn the failure of a request into its result. It reads the package, so ask it last. */
const mayBeIntercepted = ({ external = "", trace: [start] }: Source): boolean =>
  !!start && INTERCEPTED_CALL.test(external) && packageHas(start.file, SWALLOWS_RESPONSES);

/** A module's top level and a constructor mostly run as the program starts, when a crash may be wanted. */
const setsUp = (owner: Node): boolean =>
  owner.type === "Program" || (owner.parent.type === "MethodDefinition" && owner.parent.kind === "constructor");

/** The witness of a failure that nothing catches beyond `top`. */
export function uncaughtWitness(
  analysis: Analysis,
  source: Source,
  top: Node,
  note: string,
  role: Role = "promise",
): Witness {
  // An `await` that is plainly missing is a second fact, beside the guess at the source.
  const isGuess = isTooUnsure(analysis, source) && (mayDoNothing(source) || !isForgottenAwait(analysis, top));
  const isSlight = isGuess || isIncidental(analysis, source, top, role);
  const weight = isSlight ? "style" : gradeOfUncaught(analysis, source, top, role);
  const grade = weight !== "style" && mayBeIntercepted(source) ? "style" : weight;
  const isAtStart = role === "promise" && setsUp(ownerOf(top));
  const isOccasional = isApplication(analysis) && (hostOf(analysis) === "command" || source.isPresumed || isAtStart);
  return {
    grade: grade === "bug" && isOccasional ? "risk" : grade,
    trace: [...source.trace, placeOf(analysis, top, note)],
  };
}

/** For a message: "`sendMail` (mail.ts:31) can reject", or "it can reject" if the source is the call that the message names. */
export function causeOf(source: Source, named?: Node): string {
  const { kind, name, label, waits, depth, step } = source;
  const can = isHedged(source) ? "may" : "can";
  if (kind === "thrown" && name === undefined) return `${label} ${can} be reached`;
  const isNamed = depth === 0 && step === named && named?.type === "CallExpression" && name === pathOf(named.callee);
  return `${isNamed ? "it" : label} ${can} ${waits ? "reject" : "throw"}`;
}

/** For a message, after the cause. The package is not read for a finding that is held back. */
export function harmOf(analysis: Analysis, source: Source, { grade }: Witness, role: Role = "promise"): string {
  const livesOn = aftermathOf(analysis) === "logged" || (wants(analysis, grade) && isSurvived(analysis, source, role));
  if (livesOn) return "at best that is logged";
  if (grade === "style" && role === "promise" && usesQuietPromises(analysis)) return "that may go unnoticed";
  return hasUnseenHost(analysis) ? "that is left to whatever runs the code" : "by default that ends a Node process";
}
