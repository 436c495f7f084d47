// What code says, apart from its layout and comments. Baselines store hashes of these words, so they must stay as they are.
import { bySource } from "./collections.js";
import { nodeTypes, staticString } from "./nodes.js";
import type { Node } from "./nodes.js";
import type { Tree } from "./tree.js";

/** Syntax that counts by its type. The rest, such as braces and parentheses, is a formatter's to add or drop. */
const TELLING = nodeTypes(
  "ArrayExpression",
  "AwaitExpression",
  "BreakStatement",
  "CallExpression",
  "CatchClause",
  "ConditionalExpression",
  "ContinueStatement",
  "DebuggerStatement",
  "DoWhileStatement",
  "ForInStatement",
  "ForOfStatement",
  "ForStatement",
  "IfStatement",
  "LabeledStatement",
  "NewExpression",
  "ObjectExpression",
  "ReturnStatement",
  "SpreadElement",
  "Super",
  "SwitchStatement",
  "ThisExpression",
  "ThrowStatement",
  "TryStatement",
  "TSNonNullExpression",
  "WhileStatement",
  "WithStatement",
  "YieldExpression",
);

function wordOf(node: Node): string | undefined {
  switch (node.type) {
    case "Identifier":
    case "PrivateIdentifier":
    case "JSXIdentifier":
      return node.name;
    case "Literal":
      if ("regex" in node) return node.regex.pattern;
      // A formatter turns spaces in JSX into `{" "}`.
      return node.parent.type === "JSXExpressionContainer" && node.value === " " ? undefined : String(node.value);
    case "TemplateLiteral":
      // And it indents the lines of an embedded query or style.
      return staticString(node)?.includes("\n") === false
        ? staticString(node)
        : node.quasis.map(({ value }) => value.raw.replace(/\s+/g, "")).join("$");
    case "AssignmentExpression":
    case "UnaryExpression":
    case "UpdateExpression":
      return node.operator;
    default:
      return TELLING.has(node.type) ? node.type : undefined;
  }
}

/** The names, values and operators of a node in source order: the same in every layout. */
export function wordsIn(tree: Tree, node: Node, words: string[] = []): string[] {
  const word = wordOf(node);
  if (word !== undefined) words.push(word);
  for (const [index, child] of tree.childrenOf(node).sort(bySource).entries()) {
    if (index === 1 && (node.type === "BinaryExpression" || node.type === "LogicalExpression"))
      words.push(node.operator);
    wordsIn(tree, child, words);
  }
  return words;
}

/** Equal for two pieces of code that read the same. */
export const wordingOf = (tree: Tree, node: Node): string => JSON.stringify(wordsIn(tree, node));
