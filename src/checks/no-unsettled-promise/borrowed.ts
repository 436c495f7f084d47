// The emitters that an executor waits for, and that other code has made.
import { INCOMING_MESSAGE, LOCAL_STREAM, STREAM } from "../../catalog/emitters.js";
import type { EmitterKind } from "../../catalog/emitters.js";
import { REQUEST_NAME, RESPONSE_BODY, STREAM_EVENTS } from "../../catalog/events.js";
import { comesFromOutside } from "../../evidence/source/outside-data.js";
import type { Analysis } from "../../failure/analysis.js";
import { borrowedEmitter, emittersByMention } from "../../failure/emitters/emitters.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { listenerAt } from "../../flow/listeners.js";
import type { Listener } from "../../flow/listeners.js";
import { pathOf } from "../../syntax/names.js";
import { lastName, methodName, receiverOf } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";

/** A stream of unknown type may hold data in memory, and never fail, unless it is shown to come from outside. */
function presumedStream(analysis: Analysis, origin: Node): EmitterKind {
  if (REQUEST_NAME.test(lastName(origin) ?? "")) return INCOMING_MESSAGE;
  return RESPONSE_BODY.test(pathOf(origin) ?? "") || comesFromOutside(analysis, origin) ? STREAM : LOCAL_STREAM;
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
      isStream ? presumedStream(analysis, origin) : undefined,
    );
    if (emitter) borrowed.push(emitter);
  }
  return borrowed;
}
