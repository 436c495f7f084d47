// The failures of an executor's work, and the code that runs after each.
import { ADDS_LISTENER, RUNS_CALLBACK_AT_ONCE } from "../../catalog/callbacks.js";
import { CALLS_BACK_ONCE } from "../../catalog/events.js";
import { ERROR_PARAMETER } from "../../catalog/handlers.js";
import type { Analysis } from "../../failure/analysis.js";
import { areExclusive, isConditionalBeside } from "../../flow/branches.js";
import { settlersOf } from "../../flow/executors.js";
import type { Handler } from "../../flow/handlers.js";
import {
  callOf,
  contains,
  endOf,
  invocationWith,
  lastName,
  methodName,
  startOf,
  withWrappers,
} from "../../syntax/nodes.js";
import type { FunctionNode, Identifier, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** One way in which the work of an executor can fail, as far as syntax tells. */
export interface Failure {
  /** The place that the run has reached when the work fails. */
  at: Node;
  /** The code that runs because of the failure. */
  reactions: Node[];
  /** Whether a read, a function or a block runs only if this work succeeds. */
  needsSuccess: (node: Node) => boolean;
}

/** The parameter by which a callback, the last argument of its call, is told of a failure. */
export function errorParameterOf(fn: FunctionNode): Identifier | undefined {
  const [error] = fn.params;
  const call = invocationWith(fn);
  if (error?.type !== "Identifier" || !ERROR_PARAMETER.test(error.name) || call?.arguments.at(-1) !== fn)
    return undefined;
  const name = lastName(call.callee) ?? "";
  return ADDS_LISTENER.has(name) || CALLS_BACK_ONCE.has(name) || RUNS_CALLBACK_AT_ONCE.has(name) ? undefined : error;
}

/** The first argument of a `.then()` in the handler's own chain. */
function isFulfilmentOf(node: Node, chain: Node): boolean {
  const then = invocationWith(node);
  return (
    !!then &&
    methodName(then) === "then" &&
    then.arguments[0] === withWrappers(node) &&
    startOf(then) === startOf(chain)
  );
}

/** Whether a statement follows a `try` whose handler leaves. */
const isSkippedBy = (analysis: Analysis, clause: Node, place: Node): boolean =>
  clause.type === "CatchClause" &&
  place.parent === clause.parent.parent &&
  startOf(place) >= endOf(clause) &&
  areExclusive(analysis, clause.body, place);

/** The failure that ends in a handler. */
export function failureInto(analysis: Analysis, { node, call, code, guarded }: Handler): Failure {
  const finalizer = node.type === "CatchClause" ? node.parent.finalizer : undefined;
  return {
    at: node.type === "CatchClause" ? node.body : (call ?? node),
    reactions: [node, code ?? [], finalizer ?? []].flat(),
    needsSuccess: (place) =>
      call
        ? contains(call, place) && isFulfilmentOf(place, call)
        : place === guarded || isSkippedBy(analysis, node, place),
  };
}

/** Whether a `try` has settled the promise by the time that it comes to a step. */
export function isSettledBefore(tree: Tree, executor: FunctionNode, handler: Handler, step: Node): boolean {
  const isSettledBy = (read: Node): boolean => {
    const call = callOf(read);
    return (
      !!call && endOf(call) <= startOf(step) && contains(handler.guarded, call) && !isConditionalBeside(call, step)
    );
  };
  return !handler.call && settlersOf(tree, executor).some(isSettledBy);
}
