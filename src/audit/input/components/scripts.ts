// The scripts of a Vue or Svelte file.
import type { Script } from "../dialects.js";
import { anyOf, COMMENT, endOfRawText, languageOf, TAG } from "./html.js";

/** A script inside one of these is part of the page, not of the component. */
const MARKUP = /^(?:template|svelte:head)$/;

/** Joins them into one, as they share a scope. */
export function scriptsOf(text: string): Script {
  const scripts: Script = { code: "", language: "jsx" };
  const tags = anyOf(COMMENT, TAG);
  let depth = 0;
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const { slash, name = "", attributes = "" } = tag.groups ?? {};
    if (attributes.endsWith("/")) continue;
    if (MARKUP.test(name)) depth = Math.max(0, depth + (slash ? -1 : 1));
    // Within a line of markup, or in a string there, `<script>` is only text.
    const startsBlock = /(?:^|[\r\n]|<\/\w+>|-->)[ \t]*$/.test(text.slice(Math.max(0, tag.index - 80), tag.index));
    if (slash || depth > 0 || !startsBlock || (name !== "script" && name !== "style")) continue;

    const start = tags.lastIndex;
    const end = endOfRawText(text, name, start);
    tags.lastIndex = end;
    const language = name === "script" ? languageOf(attributes) : undefined;
    if (!language) continue;
    if (language !== "jsx") scripts.language = language;
    // In place of the closing tag: a line comment or an open statement must not run on into the next script.
    scripts.code = `${scripts.code.padEnd(start)}${text.slice(start, end)}\n;`;
  }
  return scripts;
}
