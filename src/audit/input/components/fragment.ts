// Parses one expression of markup, and gives it the place that it has in the file.
import { loadOxc, parseWithOxc } from "../../../symbols/oxc.js";
import type { Node, Span } from "../../../syntax/nodes.js";
import type { Markup } from "./html.js";

export interface Fragment {
  source: string;
  start: number;
  /** The code that makes an expression of it. Its nodes take the place of the quotes or braces around the source. */
  within?: readonly [before: string, after: string];
}

export interface Expression {
  node: Node;
  /** Every name that is written in it. */
  names: Set<string>;
}

/** What neither calls nor defines a function only reads values, under conditions of the markup that the tree does not hold. */
const ACTS = /\(|=>/;

function nodesIn(root: Node): Node[] {
  const { visitorKeys } = loadOxc();
  const nodes = new Set([root]);
  for (const node of nodes)
    for (const key of visitorKeys[node.type] ?? [])
      for (const child of [(node as unknown as Record<string, Node | (Node | null)[] | null>)[key]].flat())
        if (child) nodes.add(child);
  return [...nodes];
}

/** Adds nothing if it does not parse: each framework has syntax of its own there, and checks it itself. */
export function addExpression(markup: Markup, fragment: Fragment, lang: "ts" | "tsx"): Expression | undefined {
  const { source, start, within: [before, after] = ["(", ")"] } = fragment;
  if (!ACTS.test(source)) return undefined;
  const parsed = parseWithOxc("markup", `${before}${source}\n${after}`, { lang, sourceType: "module" });
  const [statement, another] = parsed.errors.length > 0 ? [] : (parsed.program.body as unknown as Node[]);
  if (statement?.type !== "ExpressionStatement" || another) return undefined;

  const place = { start: start - 1, end: start + source.length + 1 };
  const moved = (offset = 0): number => Math.min(Math.max(offset - before.length + start, place.start), place.end);
  const { expression } = statement;
  const { comments } = parsed;
  const nodes = nodesIn(expression);
  for (const span of [...nodes, ...comments] as Span[]) [span.start, span.end] = [moved(span.start), moved(span.end)];
  // Not a statement, as the framework uses its value.
  markup.nodes.push({ type: "JSXExpressionContainer", expression, ...place } as unknown as Node);
  markup.comments.push(...comments);
  return { node: expression, names: new Set(nodes.flatMap((node) => (node.type === "Identifier" ? node.name : []))) };
}
