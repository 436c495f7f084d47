// What a finding is known by. Baselines store these hashes, so a change in how they are made needs a new version there.
import { createHash } from "node:crypto";
import { bySource, firstFrom } from "../../syntax/collections.js";
import { memoizedIn } from "../../syntax/memo.js";
import { declaredName } from "../../syntax/names.js";
import { endOf, invocationWith, isFunction, isStatement, methodName, startOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { wordsIn } from "../../syntax/wording.js";
import type { Identity } from "../report.js";

export const hashOf = (words: readonly string[]): string =>
  createHash("sha256").update(JSON.stringify(words)).digest("hex").slice(0, 16);

const hashOfNode = memoizedIn((tree: Tree, node: Node): string => hashOf(wordsIn(tree, node)));
const sortedChildren = memoizedIn((tree: Tree, node: Node): Node[] => tree.childrenOf(node).sort(bySource));

/** The nodes that start at or before an offset and reach past it, innermost first. */
function nodesAt(tree: Tree, offset: number): Node[] {
  const nodes: Node[] = [tree.program];
  for (const node of nodes) {
    const children = sortedChildren(tree, node);
    const child = children[firstFrom(children, offset + 1, startOf) - 1];
    if (child && offset < endOf(child)) nodes.push(child);
  }
  return nodes.reverse();
}

const isWholeStatement = (node: Node): boolean =>
  (isStatement(node) && node.type !== "BlockStatement") || node.parent?.type === "ClassBody";

/** By syntax alone, as what the analysis takes for a handler can change between releases. */
function isHandler(node: Node): boolean {
  const call = isFunction(node) ? invocationWith(node) : undefined;
  return node.type === "CatchClause" || (!!call && methodName(call) === "catch");
}

function nameOf(node: Node): string | undefined {
  if (node.type === "MethodDefinition" || node.type === "PropertyDefinition") return declaredName(node);
  const isMember = node.parent?.type === "MethodDefinition" || node.parent?.type === "PropertyDefinition";
  const isClass = node.type === "ClassDeclaration" || node.type === "ClassExpression";
  return isClass || (isFunction(node) && !isMember) ? declaredName(node) : undefined;
}

/**
 * A report's range ends with its first line, so only its start is the same in every layout.
 * The reported node is taken to be the largest one, short of a statement, that starts there.
 */
export function identityAt(tree: Tree, offset: number): Identity {
  const nodes = nodesAt(tree, offset);
  const [innermost = tree.program] = nodes;
  const own = nodes.find(isWholeStatement) ?? innermost;
  const reported = nodes.slice(0, nodes.indexOf(own)).findLast((node) => startOf(node) === offset) ?? innermost;
  // One handler's `return false` reads like the next, so what it handles counts too.
  const handler = nodes.find((node) => isHandler(node) || isFunction(node));
  const statement =
    (handler && isHandler(handler) && nodes.slice(nodes.indexOf(handler)).find(isWholeStatement)) || own;
  const names = nodes.flatMap((node) => nameOf(node) ?? []);
  return {
    function: names.reverse().join("."),
    statement: hashOfNode(tree, statement),
    node: hashOfNode(tree, reported),
  };
}
