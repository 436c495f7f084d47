import { firstFrom } from "../../syntax/collections.js";
import { lineStartsOf } from "../../syntax/line-starts.js";
import type { Position } from "../failures.js";

/** Lines and columns as ESLint reports them: both from 1, and columns in UTF-16 code units. */
export class Lines {
  readonly #text: string;
  readonly #starts: number[];

  constructor(text: string) {
    this.#text = text;
    this.#starts = lineStartsOf(text);
  }

  /** A final line break starts no new line. */
  get count(): number {
    return this.#starts.length - (this.#starts.at(-1) === this.#text.length ? 1 : 0);
  }

  positionOf(offset: number): Position {
    const line = firstFrom(this.#starts, offset + 1, (start) => start);
    return { line, column: offset - (this.#starts[line - 1] ?? 0) + 1 };
  }

  offsetOf({ line, column }: Position): number {
    return (this.#starts[line - 1] ?? 0) + column - 1;
  }

  textOf(line: number): string {
    return this.#text.slice(this.#starts[line - 1] ?? this.#text.length, this.#starts[line]).trimEnd();
  }
}
