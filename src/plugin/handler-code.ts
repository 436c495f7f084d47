import type { TSESLint } from "@typescript-eslint/utils";
import type { Analysis } from "../failure/analysis.js";
import type { Handler } from "../flow/handlers.js";
import type { Node } from "../syntax/nodes.js";
import type { Context } from "./context.js";
import { onHandlers } from "./visitors.js";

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
