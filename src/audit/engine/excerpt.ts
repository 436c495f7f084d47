import type { Lines } from "../input/lines.js";
import type { ExcerptLine } from "../report.js";
import type { Message } from "./host.js";

const LINES_BEFORE = 2;
const LINES_AFTER = 3;
/** A message can name another line, such as the `await` that skips a release. It is shown if it is this near. */
const NAMED_LINE_REACH = 10;
const MAX_WIDTH = 160;

const head = (text: string, width: number): string =>
  text.length > width ? `${text.slice(0, width).replace(/\p{Surrogate}$/u, "")}…` : text;
const tail = (text: string, width: number): string =>
  text.length > width ? `…${text.slice(-width).replace(/^\p{Surrogate}/u, "")}` : text;

function partsOf(text: string, from: number, to: number): ExcerptLine["parts"] {
  const width = text.length > MAX_WIDTH ? MAX_WIDTH / 2 : MAX_WIDTH;
  return [tail(text.slice(0, from), width), head(text.slice(from, to), width), head(text.slice(to), width)];
}

/** The line so far away, or the last one before a blank line: what lies beyond is seldom part of the fault. */
function reach(lines: Lines, from: number, distance: number): number {
  const step = Math.sign(distance);
  let line = from;
  while (line !== from + distance && lines.textOf(line + step) !== "") line += step;
  return line;
}

/** The code around a message, less the indentation that all of its lines share. */
export function excerptOf(lines: Lines, { start, end, text: message }: Message): ExcerptLine[] {
  const named = Array.from(message.matchAll(/\bline (\d+)/g), ([, line]) => Number(line)).filter(
    (line) => Math.abs(line - start.line) <= NAMED_LINE_REACH,
  );
  const first = Math.min(reach(lines, start.line, -LINES_BEFORE), ...named);
  const last = Math.max(reach(lines, start.line, LINES_AFTER), ...named);
  const shown = Array.from({ length: last - first + 1 }, (_, index) => ({
    number: first + index,
    text: lines.textOf(first + index),
  }));
  const indent = Math.min(...shown.filter(({ text }) => text !== "").map(({ text }) => text.search(/\S/)));
  return shown.map(({ number, text }) => {
    const code = text.slice(indent);
    if (number !== start.line) return { number, parts: [head(code, MAX_WIDTH), "", ""] };
    const to = end.line === start.line ? end.column - 1 - indent : code.length;
    return { number, parts: partsOf(code, start.column - 1 - indent, to) };
  });
}
