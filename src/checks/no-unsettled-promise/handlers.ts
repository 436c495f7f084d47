// The failures that end in a `catch` clause or in a promise's handler.
import { failureInto, isSettledBefore } from "../../evidence/pending/failures.js";
import { isReal, mayFail, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { endingOfCode, isEnd } from "../../flow/endings.js";
import { handlerAt, parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { contains } from "../../syntax/nodes.js";
import type { FunctionNode } from "../../syntax/nodes.js";
import { rejectFirst } from "./edits.js";
import type { Explanation, FailurePath } from "./failure-path.js";

function explain(analysis: Analysis, executor: FunctionNode, handler: Handler): Explanation | undefined {
  const { tree } = analysis;
  const source = sourceOfHandler(analysis, handler);
  const { step } = source;
  if (!step || isSettledBefore(tree, executor, handler, step)) return undefined;
  const named = handler.code ? undefined : analysis.resolver.definition(analysis.valueOf(handler.node));
  const code = named?.kind === "function" ? named.definition : undefined;
  const ending = code ? endingOfCode(code, analysis.sight) : "no";
  if (isEnd(ending)) return undefined;
  const isInPlace = handler.code && contains(handler.node, handler.code);
  return {
    messageId: "handler",
    data: { source: source.label, line: tree.lineOf(handler.node) },
    grade: ending === "sometimes" ? "style" : isReal(source) ? "bug" : mayFail(source) ? "risk" : "style",
    trace: [...source.trace, placeOf(analysis, handler.node, "This handler takes the error, and settles nothing")],
    edits: isInPlace ? rejectFirst(tree, executor, handler.code?.body, parameterOf(handler)) : undefined,
  };
}

export function handlerPaths(analysis: Analysis, executor: FunctionNode): FailurePath[] {
  const { tree } = analysis;
  return [...tree.inside(executor, "CatchClause"), ...tree.inside(executor, "CallExpression")].flatMap((node) => {
    const handler = handlerAt(tree, node);
    return handler ? { ...failureInto(analysis, handler), explain: () => explain(analysis, executor, handler) } : [];
  });
}
