// Writes `@throws` tags into a function's documentation, and keeps the rest of it.
import { commentsBefore, docCommentOf, documentedNode, wordingOf } from "../../syntax/comments.js";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Comment, Tree } from "../../syntax/tree.js";
import { indentOf, newlineOf } from "../../edits/layout.js";
import type { Edit } from "../../edits/edit.js";

const AFFECTS_NEXT_LINE =
  /^(?:(?:es|ox|ts)lint[-:]disable-next-line|@ts-(?:ignore|expect-error)|(?:prettier|biome|deno-lint)-ignore|(?:istanbul|c8|v8) ignore)/;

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

/** `signatures` are the overloads, or else the implementation: the one that has documentation gets the tags. */
export function throwsEdit(tree: Tree, signatures: readonly Node[], names: readonly string[]): Edit {
  const tags = names.map((name) => `@throws {${name}}`);
  const comment = signatures.map((signature) => docCommentOf(tree, signature)).find(Boolean);
  return comment ? extendComment(tree, comment, tags) : newComment(tree, signatures[0] as Node, tags);
}
