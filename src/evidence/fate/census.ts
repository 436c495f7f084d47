// What each handler of a file does with its error, for the audit's overview.
import { isLogger } from "../../catalog/loggers.js";
import type { Analysis } from "../../failure/analysis.js";
import { filterOf } from "../../failure/filters.js";
import { handlersIn } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { pathOf } from "../../syntax/names.js";
import { lastName, statementsIn, unwrapAwait } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { isProvidedFor } from "../fate.js";
import { reasonsOf } from "./reasons.js";
import { doesNothing } from "./swallowing.js";

export type Treatment = "rethrows" | "wraps" | "recovers" | "logs" | "explained" | "swallows";

function onlyLogs(node: Node): boolean {
  if (node.type === "IfStatement") return onlyLogs(node.consequent) && (!node.alternate || onlyLogs(node.alternate));
  if (node.type === "ReturnStatement") return !node.argument;
  const inner = unwrapAwait(node.type === "ExpressionStatement" ? node.expression : node);
  return (
    statementsIn(node)?.every(onlyLogs) ?? isLogger(pathOf(inner.type === "CallExpression" ? inner.callee : inner))
  );
}

function treatmentOf(analysis: Analysis, handler: Handler): Treatment {
  const { tree } = analysis;
  const { code } = handler;
  if (doesNothing(analysis, handler)) {
    if (reasonsOf(tree, handler).length > 0) return "explained";
    return isProvidedFor(tree, handler) ? "recovers" : "swallows";
  }
  if (filterOf(tree, handler).length > 0 || (!code && lastName(handler.node) === "reject")) return "rethrows";
  if (code && raisesIn(tree, code.body).length > 0) return "wraps";
  return onlyLogs(code?.body ?? handler.node) ? "logs" : "recovers";
}

/** One treatment for each handler in the file. */
export const treatmentsIn = (analysis: Analysis): Treatment[] =>
  handlersIn(analysis.tree).map((handler) => treatmentOf(analysis, handler));
