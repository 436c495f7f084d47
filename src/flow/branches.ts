// How two places in one function stand to each other.
import { completes } from "../syntax/completion.js";
import { contains, isLoop, isOneOf, isOwner, startOf, statementsIn } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import type { Terrain } from "./conditions.js";

/** The node and its ancestors, up to the last that does not hold the other node. */
function apartFrom(node: Node, other: Node): Node[] {
  const apart: Node[] = [];
  for (let at: Node | undefined = node; at && !contains(at, other); at = at.parent) apart.push(at);
  return apart;
}

/** The part of `apartFrom` that runs in the function which holds both nodes. */
function inSharedFunction(node: Node, other: Node): Node[] {
  const apart = apartFrom(node, other);
  return apart.slice(Math.max(0, apart.findLastIndex(isOwner)));
}

/** Whether no run of a function passes both places: they are in rival branches, or the first one's branch leaves. */
export function areExclusive({ tree, neverReturns }: Terrain, a: Node, b: Node): boolean {
  const [first, second] = startOf(a) < startOf(b) ? [a, b] : [b, a];
  const way = inSharedFunction(first, second);
  const shared = way.at(-1)?.parent;
  if (!shared) return false;
  if (isOneOf(shared, "IfStatement", "ConditionalExpression")) return !contains(shared.test, first);
  if (shared.type === "SwitchStatement") return !contains(shared.discriminant, first);
  if (shared.type === "TryStatement") return false;
  for (let at: Node | undefined = shared; at && !isOwner(at); at = at.parent) if (isLoop(at)) return false;
  return way.some((node) => isOneOf(node, "BlockStatement", "ReturnStatement") && !completes(tree, node, neverReturns));
}

/** Whether a statement before a place always leaves. A function declaration is hoisted above it. */
export function isUnreachable(tree: Tree, node: Node): boolean {
  for (let at = node; at.parent && at.type !== "FunctionDeclaration"; at = at.parent)
    if (statementsIn(at.parent)?.some((other) => startOf(other) < startOf(at) && !completes(tree, other))) return true;
  return false;
}

/** Whether a place stands under a condition that another place does not share. */
export const isConditionalBeside = (node: Node, other: Node): boolean =>
  inSharedFunction(node, other).some((at) =>
    isOneOf(at, "IfStatement", "ConditionalExpression", "LogicalExpression", "SwitchCase", "CatchClause"),
  );
