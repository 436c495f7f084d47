// The emitters that an executor waits for, and that other code has made.
import { INCOMING_MESSAGE, LOCAL_STREAM, STREAM } from "../../catalog/emitters.js";
import type { EmitterKind } from "../../catalog/emitters.js";
import { REQUEST_NAME, RESPONSE_BODY, STREAM_EVENTS } from "../../catalog/events.js";
import { isApplication } from "../../evidence/application.js";
import { comesFromOutside } from "../../evidence/source/outside-data.js";
import type { Analysis } from "../../failure/analysis.js";
import { borrowedEmitter, emittersByMention } from "../../failure/emitters/emitters.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { listenerAt } from "../../flow/listeners.js";
import type { Listener } from "../../flow/listeners.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { lastName, methodName, receiverOf } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";

function isFromOutside(analysis: Analysis, stream: Node): boolean {
  const value = originOf(analysis.tree, stream);
  // What `pipe()` gives is its destination, which takes over the data and none of the failures.
  if (value.type === "CallExpression" && methodName(value) === "pipe") return false;
  return RESPONSE_BODY.test(pathOf(stream) ?? "") || comesFromOutside(analysis, stream);
}

/** A stream of no particular kind may hold data in memory, and never fail, unless it is shown to come from outside. */
function presumedStream(analysis: Analysis, origin: Node): EmitterKind {
  if (REQUEST_NAME.test(lastName(origin) ?? "")) return INCOMING_MESSAGE;
  return isFromOutside(analysis, origin) ? STREAM : LOCAL_STREAM;
}

/** A library's caller may give it any stream. */
const isGivenToLibrary = (analysis: Analysis, stream: Node): boolean =>
  bindingOf(analysis.tree, stream)?.kind === "parameter" && !isApplication(analysis);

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
    if (!emitter) continue;
    const isVague = emitter.kind === STREAM && !isGivenToLibrary(analysis, emitter.origin);
    borrowed.push(isVague ? { ...emitter, kind: presumedStream(analysis, emitter.origin) } : emitter);
  }
  return borrowed;
}
