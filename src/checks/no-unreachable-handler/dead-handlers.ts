// Finds a `catch` whose `try` block cannot throw.
import { isApplication } from "../../evidence/application.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { handlerAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { cannotThrow } from "../../flow/inert.js";
import type { NodeOf } from "../../syntax/nodes.js";

const FUNCTIONS = ["FunctionExpression", "ArrowFunctionExpression"] as const;

interface DeadHandler {
  handler: Handler;
  witness: Witness;
}

export function deadHandlerAt(analysis: Analysis, clause: NodeOf<"CatchClause">): DeadHandler | undefined {
  const handler = handlerAt(analysis.tree, clause);
  if (!handler || !cannotThrow(analysis.tree, handler.guarded)) return undefined;
  const trace = [
    placeOf(analysis, handler.guarded, "Nothing in this block can throw"),
    placeOf(analysis, clause, "This handler never runs"),
  ];
  // An empty block waits for its code, and misleads nobody.
  const isEmpty = clause.parent.block.body.length === 0;
  // In an application, a needless `try` misleads only if it seems to cover a function that is written in it.
  const misleads =
    !isApplication(analysis) || FUNCTIONS.some((type) => analysis.tree.inside(handler.guarded, type).length > 0);
  return { handler, witness: { grade: misleads && !isEmpty ? "risk" : "style", trace } };
}
