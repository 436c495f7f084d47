// Writes `@throws` tags into a function's documentation, and keeps the rest of it.
import { AFFECTS_NEXT_LINE } from "../../catalog/documented-errors.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, newlineOf } from "../../edits/layout.js";
import { commentsBefore, docCommentOf, documentedNode, wordingOf } from "../../syntax/comments.js";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Comment, Tree } from "../../syntax/tree.js";
import type { PublicFunction } from "./public-functions.js";

function extendComment(tree: Tree, comment: Comment, tags: string[]): Edit {
  const line = `${newlineOf(tree)}${indentOf(tree, comment)} `;
  const added = tags.map((tag) => `${line}* ${tag}`).join("");
  const text = tree.textOf(comment);
  if (!text.includes("\n")) {
    const wording = comment.value.slice(1).trim();
    return {
      range: [startOf(comment), endOf(comment)],
      text: `/**${wording && `${line}* ${wording}`}${added}${line}*/`,
    };
  }
  const closing = /(?:\r?\n[ \t]*\**|[ \t]*)\*\/$/.exec(text)?.[0] ?? "*/";
  const end = endOf(comment);
  return { range: [end - closing.length, end], text: added + (closing.includes("\n") ? closing : `${line}*/`) };
}

function newComment(tree: Tree, declaration: Node, tags: string[]): Edit {
  const node = documentedNode(declaration);
  // A directive for the next line has to stay on the line before the code.
  const directive = commentsBefore(tree, node).find((comment) => AFFECTS_NEXT_LINE.test(wordingOf(comment)));
  const start = startOf(directive ?? node);
  const indent = indentOf(tree, directive ?? node);
  const startsLine = start - indent.length === tree.text.lastIndexOf("\n", start - 1) + 1 || start === 0;
  const line = newlineOf(tree) + indent;
  const isShort = tags.length === 1 || !startsLine;
  const comment = isShort
    ? `/** ${tags.join(" ")} */`
    : `/**${tags.map((tag) => `${line} * ${tag}`).join("")}${line} */`;
  return { range: [start, start], text: comment + (startsLine ? line : " ") };
}

/** Of a function's overloads and its implementation, the one that has documentation gets the tags. */
export function throwsEdit({ value, node }: PublicFunction, names: readonly string[]): Edit {
  const { tree } = value.definition;
  const signatures = [...value.definition.signatures, node];
  const tags = names.map((name) => `@throws {${name}}`);
  const comment = signatures.map((signature) => docCommentOf(tree, signature)).find(Boolean);
  return comment ? extendComment(tree, comment, tags) : newComment(tree, signatures[0] as Node, tags);
}
