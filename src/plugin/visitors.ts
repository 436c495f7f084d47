import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Analysis } from "../failure/analysis.js";
import { handlerAt } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import { mayAttachHandler } from "../syntax/chains.js";
import type { Call, Node } from "../syntax/nodes.js";
import { analysisOf } from "./context.js";
import type { Context } from "./context.js";

/** Visits each `catch` clause, and each handler where it is given to a promise. */
export function onHandlers(
  context: Context,
  visit: (analysis: Analysis, handler: Handler) => void,
): TSESLint.RuleListener {
  const check = (node: TSESTree.CatchClause | Call): void => {
    const analysis = analysisOf(context);
    const handler = handlerAt(analysis.tree, node);
    if (handler) visit(analysis, handler);
  };
  return {
    CatchClause: check,
    CallExpression(call) {
      if (mayAttachHandler(call)) check(call);
    },
  };
}

/** As `onHandlers`, for rules that report inside a handler: a named one is visited once, however many promises it serves. */
export function onHandlerCode(
  context: Context,
  visit: (analysis: Analysis, handler: Handler) => void,
): TSESLint.RuleListener {
  const seen = new Set<Node>();
  return onHandlers(context, (analysis, handler) => {
    if (!handler.code || seen.has(handler.code)) return;
    seen.add(handler.code);
    visit(analysis, handler);
  });
}
