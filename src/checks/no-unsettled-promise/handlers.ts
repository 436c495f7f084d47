// The failures that end in a `catch` clause or in a promise's handler.
import { isReal, mayFail, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { areExclusive, isConditionalBeside } from "../../flow/branches.js";
import { settlersOf } from "../../flow/executors.js";
import { handlerAt, parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { callOf, contains, endOf, invocationWith, methodName, startOf, withWrappers } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import { rejectFirst } from "./edits.js";
import type { Explanation, FailurePath } from "./failure-path.js";

function explain(analysis: Analysis, executor: FunctionNode, handler: Handler): Explanation | undefined {
  const { tree } = analysis;
  const source = sourceOfHandler(analysis, handler);
  const { step } = source;
  if (!step) return undefined;
  const isSettledBy = (read: Node): boolean => {
    const call = callOf(read);
    return (
      !!call && endOf(call) <= startOf(step) && contains(handler.guarded, call) && !isConditionalBeside(call, step)
    );
  };
  if (!handler.call && settlersOf(tree, executor).some(isSettledBy)) return undefined;
  const isInPlace = handler.code && contains(handler.node, handler.code);
  return {
    messageId: "handler",
    data: { source: source.label, line: tree.lineOf(handler.node) },
    grade: isReal(source) ? "bug" : mayFail(source) ? "risk" : "style",
    trace: [...source.trace, placeOf(analysis, handler.node, "This handler takes the error, and settles nothing")],
    edits: isInPlace ? rejectFirst(tree, executor, handler.code?.body, parameterOf(handler)) : undefined,
  };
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

export function handlerPaths(analysis: Analysis, executor: FunctionNode): FailurePath[] {
  const { tree } = analysis;
  return [...tree.inside(executor, "CatchClause"), ...tree.inside(executor, "CallExpression")].flatMap((node) => {
    const handler = handlerAt(tree, node);
    if (!handler) return [];
    const { call, code, guarded } = handler;
    const finalizer = node.type === "CatchClause" ? node.parent.finalizer : undefined;
    return {
      at: node.type === "CatchClause" ? node.body : node,
      reactions: [handler.node, code ?? [], finalizer ?? []].flat(),
      needsSuccess: (place) =>
        call
          ? contains(call, place) && isFulfilmentOf(place, call)
          : place === guarded || isSkippedBy(analysis, node, place),
      explain: () => explain(analysis, executor, handler),
    } satisfies FailurePath;
  });
}
