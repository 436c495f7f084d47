import { pathOf } from "../../syntax/names.js";
import { staticString, unwrapAwait } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const MAX_DEPTH = 6;

/** An expression's spelling, whatever its layout and comments. */
export function spellingOf(tree: Tree, node: Node, depth = 0): string {
  const inner = unwrapAwait(node);
  const plain = pathOf(inner) ?? staticString(inner);
  if (plain !== undefined) return plain;
  if (inner.type === "Literal" || inner.type === "TemplateElement") return tree.textOf(inner);
  const parts = depth < MAX_DEPTH ? tree.childrenOf(inner) : [];
  return `${inner.type}(${parts.map((part) => spellingOf(tree, part, depth + 1)).join()})`;
}
