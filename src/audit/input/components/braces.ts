// Finds the code in markup that puts it between braces, as Svelte's and Astro's do.
import type { Comment } from "../../../syntax/tree.js";
import type { Fragment } from "./fragment.js";
import { anyOf, COMMENT, directivesIn, endOfRawText } from "./html.js";

interface ScriptElement {
  attributes: string;
  start: number;
  end: number;
}

interface Braced {
  /** What each outermost pair of braces holds, unless that has a `<script>` or `<style>` in it. */
  fragments: Fragment[];
  scripts: ScriptElement[];
  comments: Comment[];
}

const BRACE = /[{}]/;
/** The value of an attribute can be code, with `>` in it and braces three deep. */
const RAW_TEXT_TAG =
  /<(?<name>script|style)(?=[\s/>])(?<attributes>(?:"[^"]*"|'[^']*'|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|[^"'{<>])*)>/;
/** Code can hold markup again, where a quote after a letter is an apostrophe, and `//` after a colon is part of a URL. */
const STRING = /(?<!\w)(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|`(?:\\[^]|[^`\\])*`/;
const CODE_COMMENT = /(?<![:\\])\/\/.*|\/\*[^]*?(?:\*\/|$)/;

/** `plainText` matches markup in which a brace means nothing. */
export function bracedIn(text: string, from: number, plainText: readonly RegExp[] = []): Braced {
  const found: Braced = { fragments: [], scripts: [], comments: [] };
  const inMarkup = anyOf(COMMENT, RAW_TEXT_TAG, BRACE, ...plainText);
  const inCode = anyOf(COMMENT, RAW_TEXT_TAG, BRACE, STRING, CODE_COMMENT);
  let depth = 0;
  let opening: number | undefined;
  for (let offset = from; ;) {
    const tokens = depth > 0 ? inCode : inMarkup;
    tokens.lastIndex = offset;
    const token = tokens.exec(text);
    if (!token) return found;
    offset = tokens.lastIndex;
    const { name, attributes = "" } = token.groups ?? {};
    if (token[0] === "{") {
      if (depth++ === 0) opening = offset;
    } else if (token[0] === "}" && depth > 0) {
      if (--depth === 0 && opening) found.fragments.push({ source: text.slice(opening, token.index), start: opening });
    } else if (name && !attributes.endsWith("/")) {
      const end = endOfRawText(text, name, offset);
      if (name === "script") found.scripts.push({ attributes, start: offset, end });
      offset = end;
      opening = undefined;
    } else found.comments.push(...directivesIn(token[0], token.index));
  }
}
