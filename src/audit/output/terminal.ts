import { styleText } from "node:util";

/** Control characters, and the marks that reorder text or break lines. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** Spells out whatever a terminal or a log would obey, so that a file's name or code stays one line of text. */
export const printable = (text: string): string =>
  text.replaceAll("\t", "  ").replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

export type Style = (look: "bold" | "dim" | "red" | "yellow" | "green" | "cyan", text: string) => string;

/** Colours only for a terminal, unless `FORCE_COLOR` or `NO_COLOR` says otherwise; none for a file. */
export function styleFor(stream: NodeJS.WriteStream | undefined): Style {
  const forced = /^(?:[1-3]|true)$/.test(process.env.FORCE_COLOR ?? "");
  const hasColors = stream && (forced || (stream.isTTY && stream.hasColors()));
  return hasColors ? (look, text) => styleText(look, text, { validateStream: false }) : (_look, text) => text;
}
