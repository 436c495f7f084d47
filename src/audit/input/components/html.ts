// What the markup of all kinds of component has in common.
import type { Node } from "../../../syntax/nodes.js";
import type { Comment } from "../../../syntax/tree.js";
import { FileError } from "../../failures.js";
import type { Language } from "../dialects.js";

/** The code of a component outside its main script, with positions in the whole file. */
export interface Markup {
  nodes: Node[];
  comments: Comment[];
}

export const COMMENT = /<!--[^]*?(?:-->|$)/;
export const TAG = /<(?<slash>\/?)(?<name>[A-Za-z][\w:.-]*)(?![\w:.-])(?<attributes>(?:"[^"]*"|'[^']*'|[^"'<>])*)>/;

/** A global pattern for whichever of them comes first. */
export const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"), "g");

export function attributeOf(attributes: string, name: string): string | undefined {
  return new RegExp(`(?:^|\\s)${name}\\s*=\\s*["']?([\\w/+-]+)`).exec(attributes)?.[1];
}

/** Nothing for a `<script>` that holds data. */
export function languageOf(attributes: string): Language | undefined {
  if (!/script$|^module$/.test(attributeOf(attributes, "type") ?? "module")) return undefined;
  const language = attributeOf(attributes, "lang") ?? "js";
  if (language === "ts" || language === "typescript") return "ts";
  if (language === "tsx") return "tsx";
  if (/^(?:jsx?|javascript|babel)$/.test(language)) return "jsx";
  throw new FileError("syntax", `Its script is in "${language}", which is neither JavaScript nor TypeScript.`);
}

/** Where the text of a `<script>` or `<style>` ends. */
export function endOfRawText(text: string, name: string, start: number): number {
  const end = text.indexOf(`</${name}`, start);
  if (end < 0) throw new FileError("syntax", `Its <${name}> is never closed.`);
  return end;
}

/** `<!-- eslint-disable-next-line -->` and its kin count as comments of the code. Other comments of markup do not. */
export function directivesIn(token: string, start: number): Comment[] {
  const value = /^<!--(\s*(?:es|ox)lint-[^]*)-->$/.exec(token)?.[1];
  return value === undefined ? [] : [{ type: "Block", value, start, end: start + token.length }];
}
