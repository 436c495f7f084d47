// The scripts of a Vue or Svelte file.
import { FileError } from "../failures.js";

export type Language = "jsx" | "ts" | "tsx";

export interface Scripts {
  /** As long as the file, with all else blanked, so that every position stays true. */
  code: string;
  language: Language;
}

const TAG = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][\w:-]*)((?:"[^"]*"|'[^']*'|[^"'<>])*)>/g;
/** A script inside one of these is part of the page, not of the component. */
const MARKUP = /^(?:template|svelte:head)$/;

const blanked = (text: string): string => text.replace(/[^\r\n]/g, " ");

function attributeOf(attributes: string, name: string): string | undefined {
  return new RegExp(`(?:^|\\s)${name}\\s*=\\s*["']?([\\w/+-]+)`).exec(attributes)?.[1];
}

function languageOf(attributes: string): Language | undefined {
  if (!/script$|^module$/.test(attributeOf(attributes, "type") ?? "module")) return undefined;
  const language = attributeOf(attributes, "lang") ?? "js";
  if (language === "ts" || language === "typescript") return "ts";
  if (language === "tsx") return "tsx";
  if (/^(?:jsx?|javascript|babel)$/.test(language)) return "jsx";
  throw new FileError("syntax", `Its script is in "${language}", which is neither JavaScript nor TypeScript.`);
}

export function scriptsOf(text: string): Scripts {
  const scripts: Scripts = { code: "", language: "jsx" };
  const tags = new RegExp(TAG);
  let depth = 0;
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const [, slash, name = "", attributes = ""] = tag;
    if (attributes.endsWith("/")) continue;
    if (MARKUP.test(name)) depth = Math.max(0, depth + (slash ? -1 : 1));
    // Within a line of markup, or in a string there, `<script>` is only text.
    const startsBlock = /(?:^|[\r\n]|<\/\w+>|-->)[ \t]*$/.test(text.slice(Math.max(0, tag.index - 80), tag.index));
    if (slash || depth > 0 || !startsBlock || (name !== "script" && name !== "style")) continue;

    const start = tags.lastIndex;
    const end = text.indexOf(`</${name}`, start);
    if (end < 0) throw new FileError("syntax", `Its <${name}> is never closed.`);
    tags.lastIndex = end;
    const language = name === "script" ? languageOf(attributes) : undefined;
    if (!language) continue;
    if (language !== "jsx") scripts.language = language;
    scripts.code += blanked(text.slice(scripts.code.length, start)) + text.slice(start, end);
    // In place of the closing tag: a line comment or an open statement must not run on into the next script.
    scripts.code += "\n;";
  }
  return scripts;
}
