// Parses an audited file. Unlike the reader of imported files, it says why a file does not parse.
import type { TSESTree } from "@typescript-eslint/utils";
import type { ParserOptions } from "oxc-parser";
import { isTooDeep, loadOxc, MAX_NESTING, parseWithOxc } from "../../symbols/oxc.js";
import type { Parsed } from "../../syntax/tree.js";
import { FileError } from "../failures.js";
import { scriptsOf } from "./components.js";
import type { Language, Scripts } from "./components.js";
import { Lines } from "./lines.js";

function codeOf(path: string, text: string): Scripts {
  if (/\.(?:vue|svelte)$/.test(path)) return scriptsOf(text);
  const language: Language = path.endsWith(".tsx") ? "tsx" : /\.[cm]?ts$/.test(path) ? "ts" : "jsx";
  return { code: text, language };
}

/** The ways to read a file, in order. ESLint's TypeScript parser takes a top-level `return`, and types in `.js`. */
function dialectsOf(lang: Language): ParserOptions[] {
  const dialects: ParserOptions[] = [{ lang }, { lang, sourceType: "module" }, { lang, sourceType: "commonjs" }];
  return lang === "jsx" ? [...dialects, { lang: "tsx" }] : dialects;
}

export function parseSource(path: string, text: string): Parsed {
  const { code, language } = codeOf(path.toLowerCase(), text);
  if (isTooDeep(code)) throw new FileError("size", `Its brackets nest deeper than the limit of ${MAX_NESTING}.`);
  let furthest = { message: "", offset: -1 };
  for (const dialect of dialectsOf(language)) {
    const result = parseWithOxc(path, code, dialect);
    const [error] = result.errors;
    if (!error) {
      const program = result.program as unknown as TSESTree.Program;
      return { path, text, program, comments: result.comments, visitorKeys: loadOxc().visitorKeys };
    }
    // The dialect that got furthest is the likeliest.
    const offset = error.labels[0]?.start ?? 0;
    if (offset > furthest.offset) furthest = { message: error.message, offset };
  }
  throw new FileError("syntax", `It does not parse: ${furthest.message.replace(/\.$/, "")}.`, {
    position: new Lines(text).positionOf(furthest.offset),
  });
}
