import { commentsAfter, commentsBefore, reasonsAmong } from "./comments.js";
import { statementOf } from "./nodes.js";
import type { Node } from "./nodes.js";
import type { Tree } from "./tree.js";

/** What the comments just above a node's statement, or at its end, say. */
export function remarksOn(tree: Tree, node: Node): string[] {
  const statement = statementOf(node);
  return statement ? reasonsAmong(tree, [...commentsBefore(tree, statement), ...commentsAfter(tree, statement)]) : [];
}
