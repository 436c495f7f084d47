import { between, firstFrom } from "./collections.js";
import { endOf, nodeTypes, startOf } from "./nodes.js";
import type { Node, Span } from "./nodes.js";
import type { Comment, Tree } from "./tree.js";

const DIRECTIVE =
  /^(?:(?:es|ox|ts|js)lint\b|@ts-|prettier-|biome-|deno-|(?:istanbul|c8|v8|node:coverage) (?:ignore|disable|enable)|noinspection\b|NOSONAR\b|#(?:end)?region\b|@?__PURE__|globals? \w+(?:,|:|$)|[@#]__|\$Flow|cspell:|stryker )/i;
const POSTPONED = /\b(?:TODO|FIXME|XXX)\b|^@?(?:todo|fixme)\b/;

/** A call or a `throw` that has been commented out. */
const CODE = /^(?:[\w$]+(?:\.[\w$]+)*\(.*\)|throw (?:new \w+\(.*\)|\w+(?=;))|throw e(?:rr(?:or)?)?);?$/;

/** A comment's words, without the stars of a block. */
export const wordingOf = (comment: Comment): string => comment.value.replace(/^[\s*/!]+|\n\s*\*+/g, " ").trim();

/** Joins line comments that follow each other, so that the second line of a TODO is no reason. */
function paragraphs(tree: Tree, comments: readonly Comment[]): string[] {
  const found: string[] = [];
  let previous: Comment | undefined;
  for (const comment of comments) {
    const whole = wordingOf(comment);
    // A directive can carry a remark, after two hyphens.
    const wording = DIRECTIVE.test(whole) ? /\s--+\s(.*)/s.exec(whole)?.[1] : whole;
    if (wording === undefined) continue;
    const continues =
      previous?.type === "Line" &&
      comment.type === "Line" &&
      tree.lineOf(comment) === tree.lineOf(previous) + 1 &&
      !POSTPONED.test(wording);
    found.push(continues ? `${found.pop()} ${wording}` : wording);
    previous = comment;
  }
  return found;
}

/** What the comments say, less TODOs, code, tool directives and those without a word. */
export function reasonsAmong(tree: Tree, comments: readonly Comment[]): string[] {
  return paragraphs(tree, comments).filter(
    (wording) => /\p{L}/u.test(wording) && !POSTPONED.test(wording) && !CODE.test(wording),
  );
}

export const commentsIn = (tree: Tree, span: Span): Comment[] => between(tree.comments, startOf(span), endOf(span));

/** The comments that stand directly before a node, less one that ends an earlier line of code. */
export function commentsBefore(tree: Tree, node: Node): Comment[] {
  const found: Comment[] = [];
  let next = startOf(node);
  for (let index = firstFrom(tree.comments, next, startOf) - 1; index >= 0; index--) {
    const comment = tree.comments[index] as Comment;
    if (/\S/.test(tree.text.slice(endOf(comment), next))) break;
    next = startOf(comment);
    const lineSoFar = tree.text.slice(tree.text.lastIndexOf("\n", next) + 1, next);
    if (comment.type === "Line" && /\S/.test(lineSoFar)) break;
    found.unshift(comment);
  }
  return found;
}

/** The comment that follows a node on its last line. */
export function commentsAfter(tree: Tree, node: Node): Comment[] {
  const comment = tree.comments[firstFrom(tree.comments, endOf(node), startOf)];
  return comment && /^[ \t;,)]*$/.test(tree.text.slice(endOf(node), startOf(comment))) ? [comment] : [];
}

const HOLDS_DECLARATION = nodeTypes(
  "AssignmentExpression",
  "ExportDefaultDeclaration",
  "ExportNamedDeclaration",
  "ExpressionStatement",
  "Identifier",
  "MethodDefinition",
  "Property",
  "PropertyDefinition",
  "TSAbstractMethodDefinition",
  "TSAbstractPropertyDefinition",
  "TSAsExpression",
  "TSExportAssignment",
  "TSPropertySignature",
  "TSSatisfiesExpression",
  "TSTypeAnnotation",
  "VariableDeclarator",
);

/** The statement or member before which the documentation of a function or class stands. */
export function documentedNode(declaration: Node): Node {
  let node = declaration;
  for (let { parent } = node; parent; { parent } = node) {
    const isSoleDeclarator = parent.type === "VariableDeclaration" && parent.declarations[0] === node;
    if (!isSoleDeclarator && !HOLDS_DECLARATION.has(parent.type)) break;
    node = parent;
  }
  return node;
}

export function docCommentOf(tree: Tree, declaration: Node): Comment | undefined {
  return commentsBefore(tree, documentedNode(declaration)).findLast(
    (comment) => comment.type === "Block" && comment.value.startsWith("*"),
  );
}
