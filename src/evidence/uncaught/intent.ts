// Whether the author has said that a promise is left running by design.
import { NOT_AWAITED_ON_PURPOSE, SILENCES_PROMISE_RULE } from "../../catalog/promises.js";
import { commentsAfter, commentsBefore, reasonsAmong } from "../../syntax/comments.js";
import { statementOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

export function isSaidToBeMeant(tree: Tree, node: Node): boolean {
  const statement = statementOf(node);
  if (!statement) return false;
  const comments = [...commentsBefore(tree, statement), ...commentsAfter(tree, statement)];
  return (
    comments.some(({ value }) => SILENCES_PROMISE_RULE.test(value)) ||
    reasonsAmong(tree, comments).some((reason) => NOT_AWAITED_ON_PURPOSE.test(reason))
  );
}
