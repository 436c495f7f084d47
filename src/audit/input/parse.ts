// Parses an audited file of any kind into one tree.
import { extname } from "node:path";
import { isTooDeep, MAX_NESTING } from "../../symbols/oxc.js";
import { bySource } from "../../syntax/collections.js";
import type { Parsed } from "../../syntax/tree.js";
import { FileError } from "../failures.js";
import { astroMarkup, frontmatterOf } from "./components/astro.js";
import type { Markup } from "./components/html.js";
import { scriptsOf } from "./components/scripts.js";
import { svelteMarkup } from "./components/svelte.js";
import { vueMarkup } from "./components/vue.js";
import { parseScript } from "./dialects.js";

/** Markup runs after the script, wherever it is written. */
function joined(script: Parsed, { nodes, comments }: Markup): Parsed {
  const { program, text } = script;
  Object.assign(program, { start: 0, end: text.length, body: [...program.body, ...nodes] });
  return { ...script, comments: [...script.comments, ...comments].sort(bySource) };
}

export function parseSource(path: string, text: string): Parsed {
  if (isTooDeep(text)) throw new FileError("size", `Its brackets nest deeper than the limit of ${MAX_NESTING}.`);
  switch (extname(path).toLowerCase()) {
    case ".vue":
      return joined(parseScript(path, text, scriptsOf(text)), vueMarkup(text));
    case ".svelte":
      return joined(parseScript(path, text, scriptsOf(text)), svelteMarkup(text));
    case ".astro": {
      const frontmatter = frontmatterOf(text);
      return joined(parseScript(path, text, frontmatter), astroMarkup(path, text, frontmatter.code.length));
    }
    case ".ts":
    case ".cts":
    case ".mts":
      return parseScript(path, text, { code: text, language: "ts" });
    case ".tsx":
      return parseScript(path, text, { code: text, language: "tsx" });
    default:
      return parseScript(path, text, { code: text, language: "jsx" });
  }
}
