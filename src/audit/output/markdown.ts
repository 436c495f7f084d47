// Lays out the Markdown of the shipped pages for a terminal.
import { hanging, wrapped } from "./terminal.js";
import type { Style } from "./terminal.js";

const INDENT = "  ";
/** A fenced block of code, or the lines up to a blank one. */
const BLOCK = /^```.*\n[\s\S]*?^```|^.+(?:\n(?!```).+)*/gm;
const BULLET = /^ *(?:[-*]|\d+\.) /;
const NEXT_ITEM = /\n(?= *(?:[-*]|\d+\.) )/;

/** Code keeps its backticks, as in the findings' messages, and all that is between them. */
const plain = (text: string): string =>
  text.replace(
    /(`[^`]*`)|\*\*|\[([^\]]+)\]\((https?:[^)]+)\)/g,
    (_match, code?: string, label?: string, url?: string) => code ?? (label ? `${label} (${url})` : ""),
  );

const cellsOf = (row: string): string[] =>
  row
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => plain(cell.trim().replaceAll("\\|", "|")));

/** Cells of prose do not fit side by side, so each row becomes a term with its other cells below. */
function tableLines([head = "", , ...rows]: string[], width: number, style: Style): string[] {
  const [, ...titles] = cellsOf(head);
  return rows
    .map(cellsOf)
    .flatMap(([term = "", ...cells]) => [
      ...hanging(INDENT, term, width).map((line) => style("cyan", line)),
      ...cells.flatMap((cell, index) =>
        cell ? hanging(INDENT.repeat(3), titles.length > 1 ? `${titles[index]}: ${cell}` : cell, width) : [],
      ),
    ]);
}

/** A paragraph, or the items of a list. */
function proseLines(block: string, width: number): string[] {
  return block.split(NEXT_ITEM).flatMap((item) => {
    const [bullet = ""] = BULLET.exec(item) ?? [];
    const text = item
      .slice(bullet.length)
      .trim()
      .replace(/\s*\n\s*/g, " ");
    return hanging(INDENT + bullet, plain(text), width);
  });
}

function blockLines(block: string, width: number, style: Style): string[] {
  const lines = block.split("\n");
  if (block.startsWith("```")) return lines.slice(1, -1).map((line) => line && INDENT.repeat(2) + style("green", line));
  if (block.startsWith("#")) return wrapped(plain(block.replace(/^#+ /, "")), width).map((line) => style("bold", line));
  return block.startsWith("|") ? tableLines(lines, width, style) : proseLines(block, width);
}

export const markdownForTerminal = (markdown: string, width: number, style: Style): string =>
  Array.from(markdown.matchAll(BLOCK), ([block]) => `${blockLines(block, width, style).join("\n")}\n`).join("\n");
