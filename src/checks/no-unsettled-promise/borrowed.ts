// The emitters that an executor waits for, and that other code has made.
import { RUNS_CALLBACK_AT_ONCE } from "../../catalog/callbacks.js";
import { INCOMING_MESSAGE, LOCAL_STREAM, STREAM } from "../../catalog/emitters.js";
import type { EmitterKind } from "../../catalog/emitters.js";
import {
  IN_MEMORY,
  REQUEST_NAME,
  RESPONSE_BODY,
  STREAM_DATA_EVENTS,
  STREAM_EVENTS,
  STREAM_STATE_EVENTS,
} from "../../catalog/events.js";
import { isApplication } from "../../evidence/application.js";
import { comesFromOutside } from "../../evidence/source/outside-data.js";
import type { Analysis } from "../../failure/analysis.js";
import { borrowedEmitter, emittersByMention } from "../../failure/emitters/emitters.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { listenerAt } from "../../flow/listeners.js";
import type { Listener } from "../../flow/listeners.js";
import { keyOf } from "../../symbols/keys.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  contains,
  invocationWith,
  lastName,
  methodName,
  receiverOf,
  rootOf,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { dataStreamedBy } from "./in-memory.js";

function isFromOutside(analysis: Analysis, stream: Node): boolean {
  const value = originOf(analysis.tree, stream);
  // What `pipe()` gives is its destination, which takes over the data and none of the failures.
  if (value.type === "CallExpression" && methodName(value) === "pipe") return false;
  // Where the data came from says nothing of a stream that is made of it.
  const data = dataStreamedBy(value);
  if (data) return RESPONSE_BODY.test(pathOf(originOf(analysis.tree, data)) ?? "");
  return RESPONSE_BODY.test(pathOf(stream) ?? "") || comesFromOutside(analysis, stream);
}

/** An emitter that hands out a stream by an event may report that stream's failure as its own, as `request` does. */
function mayPassErrorsOn(tree: Tree, executor: FunctionNode, call: Node): boolean {
  const giver = listenerAt(call)?.target;
  const hearsGiver = (listener: Listener | undefined): boolean =>
    listener?.event === "error" && !!giver && keyOf(tree, rootOf(listener.target)) === keyOf(tree, rootOf(giver));
  return !!giver && tree.inside(executor, "CallExpression").map(listenerAt).some(hearsGiver);
}

/** Whether the stream is the answer of an object out of sight, such as a client: its method returns it, or calls back with it. */
function isAnswer(analysis: Analysis, executor: FunctionNode, stream: Node): boolean {
  const { tree } = analysis;
  const binding = bindingOf(tree, stream);
  const isCalledBack = binding?.kind === "parameter" && contains(executor, binding.scope);
  const call = isCalledBack ? invocationWith(binding.scope) : originOf(tree, stream, unwrapAwait);
  if (call?.type !== "CallExpression" || unwrap(call.callee).type !== "MemberExpression") return false;
  if (isCalledBack && mayPassErrorsOn(tree, executor, call)) return false;
  const method = methodName(call) ?? "";
  if (method === "pipe" || RUNS_CALLBACK_AT_ONCE.has(method)) return false;
  const callee = analysis.calleeOf(call);
  if (callee.kind === "function" && callee.hasBody) return false;
  return !IN_MEMORY.test(callee.kind === "external" ? callee.name : "");
}

/** A stream of no particular kind may hold data in memory, and never fail, unless it is shown to come from elsewhere. */
function presumedStream(analysis: Analysis, executor: FunctionNode, origin: Node, mayBeAnswer = true): EmitterKind {
  if (REQUEST_NAME.test(lastName(origin) ?? "")) return INCOMING_MESSAGE;
  return isFromOutside(analysis, origin) || (mayBeAnswer && isAnswer(analysis, executor, origin))
    ? STREAM
    : LOCAL_STREAM;
}

/** A library's caller may give it any stream. */
const isGivenToLibrary = (analysis: Analysis, stream: Node): boolean =>
  bindingOf(analysis.tree, stream)?.kind === "parameter" && !isApplication(analysis);

/** Whether an emitter has events of its own, and is not used as a stream: it only shares the name `end` with one. */
function isOtherEmitter({ kind, listeners, pipes, feeds }: Emitter): boolean {
  if ((kind !== STREAM && kind !== LOCAL_STREAM) || pipes.length + feeds.length > 0) return false;
  const events = listeners.flatMap(({ event }) => event ?? []).filter((event) => !STREAM_STATE_EVENTS.has(event));
  return events.length > 0 && !events.some((event) => STREAM_DATA_EVENTS.has(event));
}

export function borrowedBy(analysis: Analysis, executor: FunctionNode): Emitter[] {
  const { tree } = analysis;
  const borrowed: Emitter[] = [];
  const waitsFor = (node: Node): Listener | undefined => {
    const listener = listenerAt(node);
    return listener?.event === "error" ? undefined : listener;
  };
  const calls = tree.inside(executor, "CallExpression");
  const hasWait = calls.some(waitsFor);
  for (const call of hasWait ? calls : []) {
    const listener = waitsFor(call);
    const target = listener?.target ?? (methodName(call) === "pipe" ? receiverOf(call) : undefined);
    if (!target || emittersByMention(analysis).has(target) || borrowed.some(({ mentions }) => mentions.has(target)))
      continue;
    const isStream = !listener || STREAM_EVENTS.has(listener.event ?? "");
    const emitter = borrowedEmitter(analysis, target, (origin) =>
      isStream ? presumedStream(analysis, executor, origin) : undefined,
    );
    if (!emitter || isOtherEmitter(emitter)) continue;
    const isVague = emitter.kind === STREAM && !isGivenToLibrary(analysis, emitter.origin);
    // Much else has an `end` event, so in an application only a pipe shows that a client's answer is a stream.
    const mayBeAnswer = emitter.pipes.length > 0 || !isApplication(analysis);
    const kind = isVague ? presumedStream(analysis, executor, emitter.origin, mayBeAnswer) : emitter.kind;
    borrowed.push({ ...emitter, kind });
  }
  return borrowed;
}
