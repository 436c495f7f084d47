// Files that ship with the program, and so are there to be read.
import { BUILDS_PATH, BUNDLED_PATH, READS_FILE } from "../../catalog/outside-data.js";
import { originOf } from "../../symbols/references.js";
import { isFunction, lastName } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const MAX_STEPS = 6;

/** The pieces that a path is put together from, through constants. */
function piecesOf(tree: Tree, path: Node, steps = 0): Node[] {
  const node = originOf(tree, path);
  const follow = (parts: readonly Node[]): Node[] => parts.flatMap((part) => piecesOf(tree, part, steps + 1));
  if (steps > MAX_STEPS) return [node];
  if (node.type === "TemplateLiteral") return follow(node.expressions);
  if (node.type === "BinaryExpression") return follow([node.left, node.right]);
  const isCall = node.type === "CallExpression" || node.type === "NewExpression";
  return isCall && BUILDS_PATH.has(lastName(node.callee) ?? "") ? follow(node.arguments) : [node];
}

/** Whether a path is fixed, and starts at the program's own folder. */
function isFixedOwnPath(tree: Tree, path: Node): boolean {
  const [start, ...others] = piecesOf(tree, path).filter(({ type }) => type !== "Literal");
  if (!start || others.length > 0) return false;
  return (start.type === "Identifier" || start.type === "MemberExpression") && BUNDLED_PATH.test(tree.textOf(start));
}

/** Whether a call is given the path of such a file. */
export const takesBundledPath = (tree: Tree, { arguments: [file] }: Invocation): boolean =>
  !!file && !isFunction(file) && (BUNDLED_PATH.test(tree.textOf(originOf(tree, file))) || isFixedOwnPath(tree, file));

/** Whether a call only reads such a file, and the same one for every caller. */
export const readsBundledFile = (tree: Tree, { callee, arguments: [file] }: Invocation): boolean =>
  !!file && READS_FILE.test(lastName(callee) ?? "") && isFixedOwnPath(tree, file);
