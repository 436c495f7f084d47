// Other code that may learn of an emitter's failure, so that the promise is never waited for, or is settled after all.
import { WATCHES_STREAMS } from "../../catalog/events.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { tellsSomeone } from "../../failure/handing.js";
import { isChained } from "../../syntax/chains.js";
import {
  contains,
  endOf,
  invocationWith,
  lastName,
  methodCallOn,
  ownerOf,
  rootOf,
  startOf,
} from "../../syntax/nodes.js";
import type { FunctionNode, Invocation, Node } from "../../syntax/nodes.js";
import { targetOf, useOf } from "../../syntax/usage.js";

/** Whether a call is on the way to the wait: it comes before the promise, or is awaited while the promise is put aside. */
function precedesWait(executor: FunctionNode, call: Node): boolean {
  const promise = invocationWith(executor);
  if (!promise || !contains(ownerOf(call), promise)) return false;
  if (endOf(call) <= startOf(promise)) return true;
  return ownerOf(call) === ownerOf(promise) && !!targetOf(useOf(promise)) && useOf(call).kind === "awaited";
}

/** The calls that are given the emitter before the wait, by itself, as an option or in a list. */
function takersOf(executor: FunctionNode, { handovers }: Emitter): Invocation[] {
  return handovers.flatMap((place) => {
    const holder = place.parent?.type === "Property" ? place.parent.parent : place.parent;
    const isPacked = holder?.type === "ObjectExpression" || holder?.type === "ArrayExpression";
    const call = invocationWith(isPacked ? holder : place);
    return call && precedesWait(executor, call) ? call : [];
  });
}

/** Whether an awaited `pipeline` has seen the stream to its end before the promise is made. */
export const isOverBefore = (executor: FunctionNode, emitter: Emitter): boolean =>
  takersOf(executor, emitter).some(
    (call) =>
      endOf(call) <= startOf(executor) &&
      WATCHES_STREAMS.has(lastName(call.callee) ?? "") &&
      useOf(call).kind === "awaited",
  );

/** A method whose promise is heeded may reject with the same failure. */
function isHeeded(call: Node): boolean {
  const link = methodCallOn(call);
  return useOf(call).kind === "awaited" || (!!link && isChained(link));
}

/** Whether a listener for the failure turns to its own object, which may try again or pass the failure on. */
function turnsToOwner({ tree }: Analysis, reaction: Node): boolean {
  const acts = [
    ...tree.inside(reaction, "CallExpression").flatMap((call) => (tellsSomeone(call) ? [] : call.callee)),
    ...tree.inside(reaction, "AssignmentExpression").flatMap(({ left }) => (lastName(left) === "src" ? left : [])),
  ];
  return acts.some((act) => rootOf(act).type === "ThisExpression");
}

export const mayBeWatched = (
  analysis: Analysis,
  executor: FunctionNode,
  emitter: Emitter,
  reactions: Node[],
): boolean =>
  (!emitter.kind.isEventTarget && takersOf(executor, emitter).length > 0) ||
  emitter.calls.some((call) => isHeeded(call) && (contains(executor, call) || precedesWait(executor, call))) ||
  reactions.some((reaction) => turnsToOwner(analysis, reaction));
