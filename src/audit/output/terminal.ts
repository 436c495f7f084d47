import { styleText } from "node:util";

/** Control characters, and the marks that reorder text or break lines. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;
const WIDE =
  /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303f\uff01-\uff60]/gu;
const MIN_WIDTH = 40;

/** Spells out whatever a terminal or a log would obey, so that a file's name or code stays one line of text. */
export const printable = (text: string): string =>
  text.replaceAll("\t", "  ").replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The cells that a terminal gives a text. */
export const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : text.replace(/\p{Mark}/gu, "").replace(WIDE, "  ").length;

export function cutEnd(text: string, length: number): string {
  if (text.length <= length) return text;
  return length > 0 ? `${text.slice(0, length - 1).replace(/\p{Surrogate}$/u, "")}…` : "";
}

export const cutStart = (text: string, length: number): string =>
  text.length > length ? `…${text.slice(text.length - length + 1).replace(/^\p{Surrogate}/u, "")}` : text;

/** Breaks a line between words, where a terminal would break it at its edge. A word that is too long stays whole. */
export function wrapped(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Wraps a text behind a prefix, and keeps its later lines under its first. */
export const hanging = (prefix: string, text: string, width: number): string[] =>
  wrapped(text, width - prefix.length).map((line, index) => (index === 0 ? prefix : " ".repeat(prefix.length)) + line);

export type Look = "bold" | "dim" | "red" | "yellow" | "green" | "cyan";

export interface Style {
  (look: Look, text: string): string;
  /** The columns of a line. A file or a pipe has no limit, so that a message can be searched for. */
  width: number;
}

/** A terminal's own width, else what `COLUMNS` asks for. */
function columnsOf(stream: NodeJS.WriteStream | undefined): number {
  const columns = stream && ((stream.isTTY && stream.columns) || Number(process.env.COLUMNS));
  return columns ? Math.max(MIN_WIDTH, columns) : Infinity;
}

/** Colours only for a terminal, unless `FORCE_COLOR` or `NO_COLOR` says otherwise; none for a file. */
export function styleFor(stream: NodeJS.WriteStream | undefined): Style {
  const forced = /^(?:[1-3]|true)$/.test(process.env.FORCE_COLOR ?? "");
  const hasColors = stream && (forced || (stream.isTTY && stream.hasColors()));
  const paint = (look: Look, text: string): string =>
    hasColors ? styleText(look, text, { validateStream: false }) : text;
  return Object.assign(paint, { width: columnsOf(stream) });
}

/** Says something beside the report, on standard error. */
export function tell(message: string): void {
  process.stderr.write(`${wrapped(printable(message), columnsOf(process.stderr)).join("\n")}\n`);
}
