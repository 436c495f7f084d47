import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, newlineOf } from "../../edits/layout.js";
import { withReject } from "../../edits/rejecting.js";
import { lookUp } from "../../symbols/scopes.js";
import { startOf } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Puts `reject(error)` at the start of a block, where no `return` can skip it. The rest of the block still runs. */
export function rejectFirst(
  tree: Tree,
  executor: FunctionNode,
  block: Node | undefined,
  error: Node | undefined,
): Edit[] | undefined {
  if (block?.type !== "BlockStatement" || error?.type !== "Identifier") return undefined;
  const [first] = block.body;
  if (!first || lookUp(tree, error.name, first)?.id !== error) return undefined;
  const gap = tree.lineOf(first) === tree.lineOf(block) ? " " : newlineOf(tree) + indentOf(tree, first);
  return withReject(tree, executor, first, (reject) =>
    insertion(startOf(block) + 1, `${gap}${reject}(${error.name});`),
  );
}
