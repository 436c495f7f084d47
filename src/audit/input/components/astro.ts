// The frontmatter, scripts and expressions of an Astro file.
import type { Node } from "../../../syntax/nodes.js";
import { FileError } from "../../failures.js";
import { parseScript } from "../dialects.js";
import type { Script } from "../dialects.js";
import { bracedIn } from "./braces.js";
import { addExpression } from "./fragment.js";
import { anyOf, languageOf } from "./html.js";
import type { Markup } from "./html.js";

const OPENING_FENCE = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)*---/;
const FENCE = /(?<=[\r\n])[ \t]*---|(?<=\s)---(?=[ \t]*(?:[\r\n<]|$))/;
/** Three dashes in one of these close nothing. */
const TEXT_IN_CODE = /\\.|\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/;

const SPREAD = /^\.\.\./;
const QUOTED_ATTRIBUTE = /(?<=\w)=(?:"[^"]*"|'[^']*'|`[^`]*`)/;
const RAW_ELEMENT = /<(?<raw>[\w.-]+)\s(?:[^<>]*\s)?is:raw\b[^<>]*(?<!\/)>[^]*?<\/\k<raw>/;

function closingFence(text: string, start: number): number {
  const rest = text.slice(start);
  // A backtick in a regular expression can hide the fence.
  const offset =
    [...rest.matchAll(anyOf(TEXT_IN_CODE, FENCE))].find(([token]) => token.trim() === "---")?.index ??
    rest.search(FENCE);
  if (offset < 0) throw new FileError("syntax", "Its frontmatter is never closed.");
  return start + offset;
}

/** Its code ends where the markup starts. */
export function frontmatterOf(text: string): Script {
  const start = OPENING_FENCE.exec(text)?.[0].length;
  const code = start === undefined ? "" : " ".repeat(start) + text.slice(start, closingFence(text, start));
  return { code, language: "ts", mayReturn: true };
}

export function astroMarkup(path: string, text: string, from: number): Markup {
  const { fragments, scripts, comments } = bracedIn(text, from, [QUOTED_ATTRIBUTE, RAW_ELEMENT]);
  const markup: Markup = { nodes: [], comments };
  for (const { source, start } of fragments)
    addExpression(markup, { source: source.replace(SPREAD, "   "), start }, "tsx");
  for (const { attributes, start, end } of scripts) {
    if (!languageOf(attributes)) continue;
    const script = parseScript(path, text, { code: " ".repeat(start) + text.slice(start, end), language: "ts" });
    // Each script has a scope of its own.
    markup.nodes.push({ type: "BlockStatement", body: script.program.body, start, end } as unknown as Node);
    markup.comments.push(...script.comments);
  }
  return markup;
}
