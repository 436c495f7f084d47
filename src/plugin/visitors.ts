// Rules visit the nodes that the tree has indexed, which costs less than listening to a host's walk.
import type { Analysis } from "../failure/analysis.js";
import { handlersIn } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import type { Node, NodeOf, NodeType } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { analysisOf } from "./context.js";
import type { Context } from "./context.js";

export type Visitors = { [Type in NodeType]?: (node: NodeOf<Type>) => void };

/** Each visitor in turn gets all nodes of its type, in source order. */
export function visit(tree: Tree, visitors: Visitors): void {
  for (const [type, visitor] of Object.entries(visitors) as [NodeType, (node: Node) => void][])
    for (const node of tree.all(type)) visitor(node);
}

/** Visits each `catch` clause, and each handler where it is given to a promise. */
export const onHandlers = (context: Context, check: (analysis: Analysis, handler: Handler) => void): Visitors => ({
  Program() {
    const analysis = analysisOf(context);
    for (const handler of handlersIn(analysis.tree)) check(analysis, handler);
  },
});

/** As `onHandlers`, for rules that report inside a handler: a named one is visited once, however many promises it serves. */
export function onHandlerCode(context: Context, check: (analysis: Analysis, handler: Handler) => void): Visitors {
  const seen = new Set<Node>();
  return onHandlers(context, (analysis, handler) => {
    if (!handler.code || seen.has(handler.code)) return;
    seen.add(handler.code);
    check(analysis, handler);
  });
}
