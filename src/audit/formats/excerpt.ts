// Quotes source files. They are read when a report is written, as a trace can lead into files that were not audited.
import path from "node:path";
import { FileError } from "../failures.js";
import { Lines } from "../input/lines.js";
import { readSource } from "../input/source.js";
import { cutEnd, cutStart, printable } from "../output/terminal.js";

export const MAX_CODE_WIDTH = 160;

/** Whole lines of a file. */
export interface Stretch {
  file: string;
  first: number;
  last: number;
}

/** The part of one line to point at. With no `endColumn`, the rest of it. */
export interface Mark {
  line: number;
  column: number;
  endColumn: number | undefined;
}

export interface ExcerptLine {
  number: number;
  /** The line, split around its marked part. Safe to show. */
  parts: [before: string, marked: string, after: string];
}

/** A file that is minified, or has gone since the audit, has only blank lines. */
function read(file: string): Lines {
  try {
    return new Lines(readSource(path.resolve(file)) ?? "");
  } catch (error) {
    if (error instanceof FileError) return new Lines("");
    throw error;
  }
}

/** A line that is too long keeps its marked part, and what is nearest to it. */
function partsOf(code: string, from: number, to: number, width: number): ExcerptLine["parts"] {
  const roomBefore = Math.max(Math.floor(width / 2), width - (code.length - from));
  const before = cutStart(printable(cutStart(code.slice(0, from), width)), roomBefore);
  const rest = (start: number, end: number, room: number): string =>
    cutEnd(printable(cutEnd(code.slice(start, end), width)), room);
  const marked = rest(from, to, width - before.length);
  return [before, marked, rest(to, code.length, width - before.length - marked.length)];
}

export class Excerpts {
  readonly #width: number;
  readonly #files = new Map<string, Lines>();

  /** No line is longer than `width`. */
  constructor(width = MAX_CODE_WIDTH) {
    this.#width = width;
  }

  /** The line so far away, or the last one before a blank line: what lies beyond is seldom part of the fault. */
  reach(file: string, from: number, distance: number): number {
    const step = Math.sign(distance);
    let line = from;
    while (line !== from + distance && this.#linesOf(file).textOf(line + step) !== "") line += step;
    return line;
  }

  /** The lines, less the indentation that they all share. */
  of({ file, first, last }: Stretch, mark?: Mark): ExcerptLine[] {
    const lines = this.#linesOf(file);
    const texts = Array.from({ length: last - first + 1 }, (_, index) => lines.textOf(first + index));
    const indents = texts.filter((text) => text !== "").map((text) => text.search(/\S/));
    const indent = indents.length > 0 ? Math.min(...indents) : 0;
    return texts.map((text, index) => {
      const number = first + index;
      const code = text.slice(indent);
      if (number !== mark?.line) return { number, parts: [partsOf(code, 0, 0, this.#width)[2], "", ""] };
      const offsetOf = (column: number): number => Math.max(0, column - 1 - indent);
      const to = mark.endColumn === undefined ? code.length : offsetOf(mark.endColumn);
      return { number, parts: partsOf(code, offsetOf(mark.column), to, this.#width) };
    });
  }

  #linesOf(file: string): Lines {
    const lines = this.#files.get(file) ?? read(file);
    this.#files.set(file, lines);
    return lines;
  }
}
