// Whether a promise stays pending after one failure: everything that could settle it must be shown not to.
import { CALLS_BACK_ONCE, FAILURE_EVENTS, FIRES_EVENT, SINGLE_EVENTS } from "../catalog/events.js";
import type { Analysis } from "../failure/analysis.js";
import { emittersByMention } from "../failure/emitters/emitters.js";
import { deferralOf } from "../failure/ignored-callbacks.js";
import { isEnd } from "../flow/endings.js";
import { areExclusive, isConditionalBeside } from "../flow/branches.js";
import { executorAround, promiseOf, readsOfHelper, settlersOf, waysToSettle } from "../flow/executors.js";
import { functionAt, handlerAt } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import { listenerAt } from "../flow/listeners.js";
import type { Listener } from "../flow/listeners.js";
import { labelOf, pathOf } from "../syntax/names.js";
import {
  callOf,
  closest,
  contains,
  endOf,
  invocationWith,
  isFunction,
  isLoop,
  lastName,
  methodName,
  ownerOf,
  rootOf,
  startOf,
  withWrappers,
} from "../syntax/nodes.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { errorParameterOf, failureInto, isSettledBefore } from "./pending/failures.js";
import type { Failure } from "./pending/failures.js";
import { holdsNobodyUp } from "./pending/waiters.js";
import { mayFail, sourceOfHandler } from "./source.js";

/** Each path is held against each way to settle, so an executor with more of them is passed over. */
export const MAX_SETTLERS = 64;

function listenerWith(callback: Node): Listener | undefined {
  const outer = withWrappers(callback);
  const listener = listenerAt(outer.parent as Node);
  return listener?.callback === outer ? listener : undefined;
}

/** An emitter can report the failure of one of its methods by an event as well. */
const isMethodOf = (work: Node, { target }: Listener): boolean =>
  work.type === "CallExpression" && labelOf(rootOf(target)) === labelOf(rootOf(work));

/** A signal is as good as a timeout where the file has a timer that aborts. */
const isDeadline = (tree: Tree, { event }: Listener): boolean =>
  event === "abort" &&
  tree
    .unordered("CallExpression")
    .some(
      (call) =>
        pathOf(call.callee) === "AbortSignal.timeout" ||
        (methodName(call) === "abort" && deferralOf(ownerOf(call)) === "timer"),
    );

/** Whether code runs only when some other work fails, which this failure does not bring about. */
function awaitsOtherFailure(tree: Tree, node: Node, { at }: Failure): boolean {
  if (node.type === "CatchClause") return !contains(node.parent, at);
  const listener = listenerWith(node);
  if (listener)
    return FAILURE_EVENTS.has(listener.event ?? "") && !isMethodOf(at, listener) && !isDeadline(tree, listener);
  const call = invocationWith(node);
  const handler = call?.type === "CallExpression" ? handlerAt(tree, call) : undefined;
  return handler?.node === withWrappers(node) && !contains(at, node);
}

type Verdict = "may settle" | "needs success" | "does not apply";

/** The reads by which a function around the work runs itself again, as one that polls does. */
function rerunsOf(tree: Tree, executor: FunctionNode, { at }: Failure): Node[] {
  return waysToSettle(tree, executor).filter((read) => {
    const code = startOf(read) >= endOf(at) ? functionAt(tree, read) : undefined;
    return !!code && contains(code, at) && contains(code, read);
  });
}

/** What a read of `resolve`, `reject` or a helper does for the promise once the work has failed. */
function verdictsOn(analysis: Analysis, executor: FunctionNode, path: Failure): Set<Verdict> {
  const { tree } = analysis;
  const reads = new Set<Node>([...settlersOf(tree, executor), ...rerunsOf(tree, executor, path)]);
  const verdictOn = (read: Node): Verdict => {
    let isCalledInPlace = !!callOf(read);
    for (let node: Node = read; !contains(node, path.at) || node === path.at; node = node.parent as Node) {
      if (path.needsSuccess(node)) return "needs success";
      if (awaitsOtherFailure(tree, node, path)) return "does not apply";
      const uses = readsOfHelper(tree, executor, node);
      for (const use of uses ?? []) reads.add(use);
      if (uses) return "does not apply";
      isCalledInPlace &&= !isFunction(node);
    }
    const isEarlyExit = isCalledInPlace && endOf(read) <= startOf(path.at) && isConditionalBeside(read, path.at);
    return isEarlyExit || areExclusive(analysis, read, path.at) ? "does not apply" : "may settle";
  };
  const verdicts = new Set<Verdict>();
  for (const read of reads) verdicts.add(verdictOn(read));
  return verdicts;
}

/** Whether a function, or a read of one, is run at most once, so that no later turn makes up for a failed one. */
function runsOnce(analysis: Analysis, executor: FunctionNode, fn: Node, seen: Set<Node>): boolean {
  if (seen.has(fn)) return true;
  seen.add(fn);
  const uses = readsOfHelper(analysis.tree, executor, fn);
  if (uses)
    return uses.every((use) => runsOnce(analysis, executor, use, seen) && isReachedOnce(analysis, executor, use, seen));
  const event = listenerWith(fn)?.event;
  if (event !== undefined) return SINGLE_EVENTS.has(event);
  const call = invocationWith(fn);
  if (!call) return !!callOf(fn);
  const listener = emittersByMention(analysis)
    .get(call)
    ?.listeners.find(({ node }) => node === call);
  if (listener) return SINGLE_EVENTS.has(listener.event ?? "");
  return CALLS_BACK_ONCE.has(lastName(call.callee) ?? "") || (isFunction(fn) && !!errorParameterOf(fn));
}

function isReachedOnce(analysis: Analysis, executor: FunctionNode, place: Node, seen = new Set<Node>()): boolean {
  const around = closest(place, (node): node is Node => isFunction(node) || isLoop(node));
  if (!around || around === executor) return true;
  return (
    isFunction(around) && runsOnce(analysis, executor, around, seen) && isReachedOnce(analysis, executor, around, seen)
  );
}

/** The ways to settle a promise, and each promise in whose executor it is made. */
function waysToAnswer(tree: Tree, executor: FunctionNode): Node[] {
  const outer = executorAround(tree, executor);
  return [...waysToSettle(tree, executor), ...(outer ? waysToAnswer(tree, outer) : [])];
}

/** Whether the code that reacts to the failure settles the promise, tries again, throws, exits or fires another event. */
function isAnswered(analysis: Analysis, executor: FunctionNode, { reactions, needsSuccess }: Failure): boolean {
  const { tree } = analysis;
  return reactions.some((code) => {
    const acts = [
      ...waysToAnswer(tree, executor).filter((read) => contains(code, read)),
      ...tree.inside(code, "ThrowStatement"),
      ...tree
        .inside(code, "CallExpression")
        .filter((call) => FIRES_EVENT.has(methodName(call) ?? "") || isEnd(analysis.endingOf(call))),
    ];
    return acts.some((act) => !needsSuccess(act));
  });
}

/** A function that makes its own promise can fail before that, or answer a failure by returning something else. */
function isWithheld(tree: Tree, executor: FunctionNode, { at, reactions }: Failure): boolean {
  const maker = promiseOf(tree, executor)?.maker;
  if (maker?.type !== "CallExpression") return false;
  const leaves = (code: Node): boolean => tree.own(executor, "ReturnStatement").some((exit) => contains(code, exit));
  return startOf(at) < endOf(maker) || reactions.some(leaves);
}

export function staysPending(analysis: Analysis, executor: FunctionNode, path: Failure): boolean {
  const verdicts = verdictsOn(analysis, executor, path);
  return (
    verdicts.has("needs success") &&
    !verdicts.has("may settle") &&
    isReachedOnce(analysis, executor, path.at) &&
    !isAnswered(analysis, executor, path) &&
    !isWithheld(analysis.tree, executor, path)
  );
}

/** Whether a handler keeps somebody waiting for the promise around it. That harm is `no-unsettled-promise`'s to report. */
export function leavesCallerWaiting(analysis: Analysis, handler: Handler): boolean {
  const { tree } = analysis;
  const executor = executorAround(tree, handler.node);
  if (!executor || waysToSettle(tree, executor).length > MAX_SETTLERS || holdsNobodyUp(tree, executor)) return false;
  if (!staysPending(analysis, executor, failureInto(analysis, handler))) return false;
  const source = sourceOfHandler(analysis, handler);
  return mayFail(source) && !!source.step && !isSettledBefore(tree, executor, handler, source.step);
}
