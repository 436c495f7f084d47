// Grades a handler that does nothing, by what is lost with its error.
import { KEEPS_ITS_ERROR, NEEDS_ITS_SUBJECT, REPORTS_ERROR, STATE_OF_FAILURE } from "../../catalog/best-effort.js";
import { ACTING_VERBS, READING_VERBS } from "../../catalog/verbs.js";
import { dropsForStrangers, isApplication } from "../../evidence/application.js";
import { isProvidedFor } from "../../evidence/fate.js";
import { hasFallbackAround } from "../../evidence/fate/fallbacks.js";
import { ownIn } from "../../evidence/fate/statements.js";
import { leavesCallerWaiting } from "../../evidence/pending.js";
import { relianceOn } from "../../evidence/reliance.js";
import type { Reliance } from "../../evidence/reliance.js";
import { changeIn, isReal, mayFail, sourceOfHandler } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Place, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { tellsSomeone } from "../../failure/handing.js";
import { nameOf } from "../../failure/probes.js";
import { caughtBy } from "../../flow/caught.js";
import { enclosingCatch, handlerAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { bindingOf } from "../../symbols/scopes.js";
import { labelOf, verbOf, wordsOf } from "../../syntax/names.js";
import {
  invocationWith,
  isFunction,
  keyName,
  lastName,
  ownerOf,
  receiverOf,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf, useOf } from "../../syntax/usage.js";
import { isLastWord, isWatched, looksUnfinished, skippedAnswer } from "./signs.js";
import { standsWhereSilenceIsUsual } from "./surroundings.js";
import { isDispatched, isHook, isWaitedFor, stepAtStake, waitsForUser } from "./work.js";

export interface Loss {
  witness: Witness;
  /** The work that can fail, for a message; none where nothing is at stake. */
  source?: string;
  /** What goes on as if the work had been done. */
  reliance?: Reliance;
  /** The answer that a request never gets. */
  skipped?: Place;
}

/** Whether a data hook keeps the call's error, as state that is taken from it: `const { mutateAsync: save, error } = hook()`. */
function isKeptByHook(tree: Tree, { callee }: Call): boolean {
  if (lastName(callee) === KEEPS_ITS_ERROR) return true;
  const part = bindingOf(tree, callee)?.id.parent;
  if (part?.type !== "Property" || keyName(part) !== KEEPS_ITS_ERROR) return false;
  return tree.inside(part.parent, "Property").some((other) => STATE_OF_FAILURE.has(keyName(other) ?? ""));
}

/** Whether a handler stores its error in a field, or gives it to a call for that call's effect. */
const keepsError = (tree: Tree, handler: Handler): boolean =>
  caughtBy(tree, handler).reads.some((read) => {
    const use = useOf(read);
    const taker = use.kind === "passed" ? invocationWith(use.node) : undefined;
    if (!taker) return targetOf(use)?.type === "MemberExpression";
    return settledUseOf(taker).kind === "dropped" && !raisesIn(tree, handler.node).some((raise) => raise === taker);
  });

/** A callee that shows or keeps its error before it raises it leaves its caller nothing to tell. */
function reportsItself(analysis: Analysis, step: Call): boolean {
  if (isKeptByHook(analysis.tree, step)) return true;
  const callee = analysis.calleeOf(step);
  if (callee.kind !== "function" || !callee.definition) return false;
  const { tree, node } = callee.definition;
  return [...tree.inside(node, "CatchClause"), ...tree.inside(node, "CallExpression")].some((place) => {
    const handler = handlerAt(tree, place);
    if (!handler?.code) return false;
    const calls = tree.inside(handler.code, "CallExpression");
    // Such a helper often raises the error itself.
    if (calls.some((call) => REPORTS_ERROR.test(lastName(call.callee) ?? ""))) return true;
    return raisesIn(tree, handler.code).length > 0 && (calls.some(tellsSomeone) || keepsError(tree, handler));
  });
}

/** A default, or a miss that is expected, accounts for going on, but not for writing over what could not be read. */
function harmAfter(analysis: Analysis, handler: Handler, isAtStake: boolean): Loss | undefined {
  const reliance = relianceOn(analysis, handler.call ?? handler.node);
  if (!reliance || (reliance.kind === "claim" && !isAtStake)) return undefined;
  const source = sourceOfHandler(analysis, handler);
  if (!isReal(source)) return undefined;
  const trace = [...source.trace, placeOf(analysis, handler.node, "The error is dropped"), reliance.place];
  return { witness: { grade: "bug", trace }, source: source.label, reliance };
}

function requestLeftOpen(analysis: Analysis, handler: Handler): Loss | undefined {
  const answer = skippedAnswer(analysis.tree, handler);
  const source = answer && sourceOfHandler(analysis, handler);
  if (!source || !mayFail(source)) return undefined;
  const skipped = placeOf(analysis, answer, "The only answer is skipped");
  const trace = [...source.trace, skipped, placeOf(analysis, handler.node, "The error is dropped")];
  return { witness: { grade: isReal(source) ? "bug" : "risk", trace }, source: source.label, skipped };
}

/** The `try` raises an error of its own, for a handler that was never written. */
function checkUndone(analysis: Analysis, handler: Handler): Loss | undefined {
  const [raise] = handler.call ? [] : ownIn(analysis.tree, handler.guarded, "ThrowStatement");
  if (!raise || !looksUnfinished(analysis, handler, true)) return undefined;
  const trace = [placeOf(analysis, raise, "This throws"), placeOf(analysis, handler.node, "The error is dropped")];
  return { witness: { grade: "risk", trace } };
}

/** Work in another handler is a retry, or only tidies up after the first failure. */
function followsFailure(tree: Tree, { node }: Handler): boolean {
  const owner = ownerOf(node);
  const taker = invocationWith(owner);
  if (taker?.type === "CallExpression" && handlerAt(tree, taker)?.code === owner) return true;
  return !!enclosingCatch(node);
}

/** The function is named for an action, and returns from its `try` as if that were done. */
function endsAction(handler: Handler): boolean {
  const owner = ownerOf(handler.node);
  return isFunction(owner) && ACTING_VERBS.has(wordsOf(nameOf(owner) ?? "")[0] ?? "") && isLastWord(handler);
}

/** A change that fails in ordinary use is awaited, or is what its function is for. */
function losesChange(analysis: Analysis, handler: Handler, step: Call, source: Source): boolean {
  if (!source.isLikely || NEEDS_ITS_SUBJECT.has(verbOf(step))) return false;
  return (settledUseOf(handler.call ?? step).awaited || endsAction(handler)) && !!changeIn(analysis, step);
}

/** Whether an unfinished handler guards work that is more than a read, and that fails in ordinary use or leads on to more. */
function guardsAction(analysis: Analysis, handler: Handler, step: Call, source: Source): boolean {
  if (!isWaitedFor(step) || NEEDS_ITS_SUBJECT.has(verbOf(step))) return false;
  if (handler.call ? source.depth > 0 && !isReal(source) : !source.isLikely) return false;
  if (!handler.call) return isLastWord(handler) ? !READING_VERBS.has(verbOf(step)) : !!changeIn(analysis, step);
  // A bare `.catch()` on one call marks it as optional. After a `.then()`, it also hides what that does.
  return unwrap(handler.guarded) !== step && !READING_VERBS.has(verbOf(step));
}

/** A callee need not take the path to its likeliest source for this caller, so a message names the callee. */
function nearLabelOf(tree: Tree, { depth, label, step }: Source): string {
  const call = depth > 0 && step ? unwrapAwait(step) : undefined;
  return call?.type === "CallExpression" ? `\`${labelOf(call.callee)}\` (line ${tree.lineOf(call).toString()})` : label;
}

/** Nothing, if the code provides for the failure, or no error can reach the handler. */
export function lossIn(analysis: Analysis, handler: Handler): Loss | undefined {
  const { tree } = analysis;
  if (isProvidedFor(tree, handler))
    return hasFallbackAround(tree, handler)
      ? (harmAfter(analysis, handler, false) ?? requestLeftOpen(analysis, handler))
      : undefined;
  const dropped = placeOf(analysis, handler.node, "The error is dropped");
  const harmless: Loss = { witness: { grade: "style", trace: [dropped] } };
  if (standsWhereSilenceIsUsual(tree, handler) || leavesCallerWaiting(analysis, handler)) return harmless;
  const step = stepAtStake(tree, handler);
  const harm = harmAfter(analysis, handler, !!step && !isHook(step)) ?? requestLeftOpen(analysis, handler);
  if (harm || !step) return harm ?? checkUndone(analysis, handler) ?? harmless;
  if (waitsForUser(tree, handler) || (followsFailure(tree, handler) && !dropsForStrangers(analysis))) return harmless;
  const source = sourceOfHandler(analysis, handler);
  const isUnfinished = looksUnfinished(analysis, handler, isWaitedFor(step) || isReal(source));
  if (isHook(step) && !isUnfinished) return harmless;
  // Code beside the one call can still throw a TypeError, which no source stands for.
  const isAlone = unwrap(handler.guarded) === step;
  if (source.kind === "never") return isAlone ? undefined : harmless;
  const canFail = mayFail(source) || (isWaitedFor(step) && !isAlone);
  // An application's own callee has mostly told the user already, and what a store's `dispatch` gives need never reject.
  const isUnseen = isReal(source) ? isAlone && source.isPresumed : isAlone || isDispatched(step);
  const isInDoubt = isUnseen && isApplication(analysis);
  const isSeen = canFail && !isInDoubt && isWatched(tree, handler, step);
  // A chain whose promises cannot reject is left with the TypeErrors of its callbacks.
  const onlyHidesBugs = !!handler.call && (source.depth > 0 || !isAlone) && !mayFail(source);
  // A name alone stands for a failure only in the handler's own sight. Under a bare `.catch()`, it takes a receiver such as `db`.
  const isGuessed = source.isPresumed && (source.depth > 0 || (isAlone && !receiverOf(step)));
  const showsSign = (): boolean =>
    (isUnfinished && guardsAction(analysis, handler, step, source)) || losesChange(analysis, handler, step, source);
  const matters = isSeen || (!onlyHidesBugs && (dropsForStrangers(analysis) || (!isGuessed && showsSign())));
  if (!matters || reportsItself(analysis, step)) return harmless;
  if (onlyHidesBugs) return { witness: { grade: "risk", trace: [...source.trace, dropped] } };
  const name = `\`${labelOf(step.callee)}\``;
  const start = isReal(source) ? source.trace : [placeOf(analysis, step, `${name} may fail`)];
  return {
    witness: { grade: "risk", trace: [...start, dropped] },
    source: isReal(source) ? nearLabelOf(tree, source) : name,
  };
}
