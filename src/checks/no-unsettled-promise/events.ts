// The failures that an emitter reports by its `error` event, while the promise waits for another.
import { INSERTS_ELEMENT, OPENS_CONNECTION } from "../../catalog/events.js";
import { rejectOnError } from "../../edits/rejecting.js";
import { gradeOfEmitter, nameOfEmitter, placeOfFailure, unheardErrorOf } from "../../evidence/emitters.js";
import { hostOf } from "../../evidence/host.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { emittersIn } from "../../failure/emitters/emitters.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { holderAt } from "../../failure/emitters/holders.js";
import { usesOf } from "../../failure/emitters/uses.js";
import type { Uses } from "../../failure/emitters/uses.js";
import { executorAround, waysToSettle } from "../../flow/executors.js";
import { functionAt } from "../../flow/handlers.js";
import type { Listener } from "../../flow/listeners.js";
import {
  callOf,
  contains,
  invocationWith,
  memberOn,
  methodName,
  ownerOf,
  unwrap,
  withWrappers,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { borrowedBy } from "./borrowed.js";
import type { Explanation, FailurePath } from "./failure-path.js";
import { cannotFail } from "./in-memory.js";
import { isOverBefore, mayBeWatched } from "./watchers.js";

const MAX_PIPE_LENGTH = 8;

/** The streams that an emitter is piped into. When it fails, those neither end nor close. */
function downstreamOf(tree: Tree, pipes: readonly Call[], length = 0): Uses[] {
  return pipes.flatMap(({ arguments: [argument, options] }) => {
    // With `{ end: false }`, other code ends the destination.
    if (!argument || options || length > MAX_PIPE_LENGTH) return [];
    const destination = unwrap(argument);
    const uses = usesOf(tree, [destination, ...holderAt(tree, destination).reads]);
    return [uses, ...downstreamOf(tree, uses.pipes.slice(0, 1), length + 1)];
  });
}

function explain(
  analysis: Analysis,
  executor: FunctionNode,
  emitter: Emitter,
  wait: Listener,
  onError: Listener | undefined,
  reactions: Node[],
): Explanation | undefined {
  // The process ends first, which `require-error-listener` reports.
  if (unheardErrorOf(analysis, emitter)) return undefined;
  const event = wait.event ?? "";
  // Whether its maker listens is not seen.
  const mayBeFatal = emitter.isBorrowed && emitter.kind.isFatal && !onError && hostOf(analysis) !== "page";
  const unless = mayBeFatal ? ", unless the error ends the process" : "";
  return {
    messageId: "event",
    data: { name: nameOfEmitter(emitter), event, failsWhen: emitter.kind.failsWhen, unless },
    grade: mayBeWatched(analysis, executor, emitter, reactions) ? "style" : gradeOfEmitter(analysis, emitter),
    trace: [
      placeOfFailure(analysis, emitter),
      ...(onError ? [placeOf(analysis, onError.callback, "This listener takes the error, and settles nothing")] : []),
      placeOf(analysis, wait.callback, `\`${event}\` does not come after that`),
    ],
    edits: rejectOnError(analysis.tree, emitter),
  };
}

/** Whether a listener for the failure acts on the streams, as a second attempt does, or answers another promise. */
function recovers(tree: Tree, executor: FunctionNode, reaction: Node, streams: readonly Uses[]): boolean {
  const other = executorAround(tree, reaction);
  if (other && other !== executor && waysToSettle(tree, other).some((read) => contains(reaction, read))) return true;
  return streams.some(({ mentions }) =>
    [...mentions].some((mention) => contains(reaction, mention) && isActedOn(mention)),
  );
}

/** Whether a listener for the failure calls, or schedules, a function that connects the same emitter again. */
function reconnects(tree: Tree, reaction: Node, { calls }: Emitter): boolean {
  const connects = calls.filter((call) => methodName(call) === OPENS_CONNECTION);
  return (connects.length > 0 ? tree.inside(reaction, "CallExpression") : [])
    .flatMap((call) => [call.callee, ...call.arguments].flatMap((part) => functionAt(tree, part) ?? []))
    .some((helper) => !contains(helper, reaction) && connects.some((call) => contains(helper, call)));
}

function isActedOn(mention: Node): boolean {
  const member = memberOn(mention);
  return !!member && (!!callOf(member) || member.parent.type === "AssignmentExpression");
}

function isPutInPage({ kind }: Emitter, mention: Node): boolean {
  const call = kind.isEventTarget ? invocationWith(mention) : undefined;
  return !!call && INSERTS_ELEMENT.has(methodName(call) ?? "");
}

function pathOfEmitter(analysis: Analysis, executor: FunctionNode, emitter: Emitter): FailurePath[] {
  const { tree } = analysis;
  const { kind, listeners, pipes, maker } = emitter;
  // A child that another function has started is past the time when it can fail to start.
  if (kind.opens === "program" && !(maker && (contains(executor, maker) || contains(ownerOf(maker), executor))))
    return [];
  const hearsOfFailure = ({ event }: Listener): boolean =>
    event === undefined || event === "error" || kind.endEvents.has(event);
  const downstream = downstreamOf(tree, pipes);
  const onSuccess = [
    ...downstream.flatMap((stream) => stream.listeners).filter(({ event }) => event !== "error"),
    ...listeners.filter((listener) => !hearsOfFailure(listener)),
  ].filter(({ node }) => contains(executor, node));
  const wait = onSuccess.findLast(({ callback }) =>
    waysToSettle(tree, executor).some((read) => contains(callback, read)),
  );
  if (!wait || cannotFail(tree, emitter) || isOverBefore(executor, emitter)) return [];
  const onFailure = listeners.filter(hearsOfFailure);
  const callbacks = new Set(onSuccess.map(({ callback }) => callback));
  const reactions = onFailure.flatMap(({ callback }) => [callback, functionAt(tree, callback) ?? []].flat());
  // Code that is handed the emitter before it succeeds may act on its failure.
  const isHandedOn = emitter.handovers.some(
    (place) =>
      contains(executor, place) &&
      !isPutInPage(emitter, place) &&
      !onSuccess.some(({ callback }) => contains(callback, place)),
  );
  if (isHandedOn || reactions.some((reaction) => recovers(tree, executor, reaction, [emitter, ...downstream])))
    return [];
  if (reactions.some((reaction) => reconnects(tree, reaction, emitter))) return [];
  return [
    {
      at: wait.callback,
      reactions,
      needsSuccess: (node) => callbacks.has(withWrappers(node)),
      explain: () =>
        explain(
          analysis,
          executor,
          emitter,
          wait,
          onFailure.find(({ event }) => event === "error"),
          reactions,
        ),
    },
  ];
}

export function eventPaths(analysis: Analysis, executor: FunctionNode): FailurePath[] {
  return [...emittersIn(analysis), ...borrowedBy(analysis, executor)].flatMap((emitter) =>
    pathOfEmitter(analysis, executor, emitter),
  );
}
