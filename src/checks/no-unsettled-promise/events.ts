// The failures that an emitter reports by its `error` event, while the promise waits for another.
import { INCOMING_MESSAGE, LOCAL_STREAM, STREAM } from "../../catalog/emitters.js";
import type { EmitterKind } from "../../catalog/emitters.js";
import { REQUEST_NAME, RESPONSE_BODY, STREAM_EVENTS } from "../../catalog/events.js";
import { rejectOnError } from "../../edits/rejecting.js";
import { gradeOfEmitter, nameOfEmitter, placeOfFailure, unheardErrorOf } from "../../evidence/emitters.js";
import { comesFromOutside } from "../../evidence/source/outside-data.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { borrowedEmitter, emittersByMention, emittersIn } from "../../failure/emitters/emitters.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { holderAt } from "../../failure/emitters/holders.js";
import { usesOf } from "../../failure/emitters/uses.js";
import { waysToSettle } from "../../flow/executors.js";
import { functionAt } from "../../flow/handlers.js";
import { listenerAt } from "../../flow/listeners.js";
import type { Listener } from "../../flow/listeners.js";
import { pathOf } from "../../syntax/names.js";
import { contains, lastName, methodName, ownerOf, receiverOf, unwrap, withWrappers } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Explanation, FailurePath } from "./failure-path.js";

const MAX_PIPE_LENGTH = 8;

/** The listeners of the streams that an emitter is piped into. When it fails, those neither end nor close. */
function listenersDownstream(tree: Tree, pipes: readonly Call[], length = 0): Listener[] {
  return pipes.flatMap(({ arguments: [argument, options] }) => {
    // With `{ end: false }`, other code ends the destination.
    if (!argument || options || length > MAX_PIPE_LENGTH) return [];
    const destination = unwrap(argument);
    const uses = usesOf(tree, [destination, ...holderAt(tree, destination).reads]);
    return [...uses.listeners, ...listenersDownstream(tree, uses.pipes.slice(0, 1), length + 1)];
  });
}

/** A stream of unknown type may hold data in memory, and never fail, unless it is shown to come from outside. */
function presumedStream(analysis: Analysis, origin: Node): EmitterKind {
  if (REQUEST_NAME.test(lastName(origin) ?? "")) return INCOMING_MESSAGE;
  return RESPONSE_BODY.test(pathOf(origin) ?? "") || comesFromOutside(analysis, origin) ? STREAM : LOCAL_STREAM;
}

/** The emitters that the executor listens to or pipes, and that other code has made. */
function borrowedBy(analysis: Analysis, executor: FunctionNode): Emitter[] {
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

function explain(
  analysis: Analysis,
  emitter: Emitter,
  wait: Listener,
  onError: Listener | undefined,
): Explanation | undefined {
  // The process ends first, which `require-error-listener` reports.
  if (unheardErrorOf(analysis, emitter)) return undefined;
  const event = wait.event ?? "";
  return {
    messageId: "event",
    data: { name: nameOfEmitter(emitter), event, failsWhen: emitter.kind.failsWhen },
    grade: gradeOfEmitter(analysis, emitter),
    trace: [
      placeOfFailure(analysis, emitter),
      ...(onError ? [placeOf(analysis, onError.callback, "This listener takes the error, and settles nothing")] : []),
      placeOf(analysis, wait.callback, `\`${event}\` does not come after that`),
    ],
    edits: rejectOnError(analysis.tree, emitter),
  };
}

function pathOfEmitter(analysis: Analysis, executor: FunctionNode, emitter: Emitter): FailurePath[] {
  const { tree } = analysis;
  const { kind, listeners, pipes, maker } = emitter;
  // A child that another function has started is past the time when it can fail to start.
  if (kind.opens === "program" && !(maker && (contains(executor, maker) || contains(ownerOf(maker), executor))))
    return [];
  const followsFailure = ({ event }: Listener): boolean =>
    event === undefined || event === "error" || kind.endEvents.has(event);
  const onSuccess = [
    ...listenersDownstream(tree, pipes).filter(({ event }) => event !== "error"),
    ...listeners.filter((listener) => !followsFailure(listener)),
  ].filter(({ node }) => contains(executor, node));
  const wait = onSuccess.findLast(({ callback }) =>
    waysToSettle(tree, executor).some((read) => contains(callback, read)),
  );
  if (!wait) return [];
  const onFailure = listeners.filter(followsFailure);
  const callbacks = new Set(onSuccess.map(({ callback }) => callback));
  return [
    {
      at: wait.callback,
      reactions: onFailure.flatMap(({ callback }) => [callback, functionAt(tree, callback) ?? []].flat()),
      needsSuccess: (node) => callbacks.has(withWrappers(node)),
      explain: () =>
        explain(
          analysis,
          emitter,
          wait,
          onFailure.find(({ event }) => event === "error"),
        ),
    },
  ];
}

export function eventPaths(analysis: Analysis, executor: FunctionNode): FailurePath[] {
  return [...emittersIn(analysis), ...borrowedBy(analysis, executor)].flatMap((emitter) =>
    pathOfEmitter(analysis, executor, emitter),
  );
}
