// The file's own layout, for the code that a fix writes.
import { memoized } from "../syntax/memo.js";
import { startOf } from "../syntax/nodes.js";
import type { Span } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

export const newlineOf = memoized(({ text }: Tree): string => (text.includes("\r\n") ? "\r\n" : "\n"));

/** The indentation of the line on which a node starts. */
export function indentOf({ text }: Tree, node: Span): string {
  const start = startOf(node);
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start - 1) + 1, start))?.[0] ?? "";
}

/** One level of indentation. */
export const indentUnitOf = memoized(({ text }: Tree): string => /\{\r?\n(\t| {2,4})[^\s*]/.exec(text)?.[1] ?? "  ");
