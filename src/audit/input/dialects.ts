// Parses a script in the dialect that fits it. Unlike the reader of imported files, it says why none does.
import type { TSESTree } from "@typescript-eslint/utils";
import type { OxcError, ParserOptions } from "oxc-parser";
import { loadOxc, parseWithOxc } from "../../symbols/oxc.js";
import type { Parsed } from "../../syntax/tree.js";
import { FileError } from "../failures.js";
import { Lines } from "./lines.js";

export type Language = "jsx" | "ts" | "tsx";

export interface Script {
  /** The file's text with all that is not this script blanked, so that every position stays true. */
  code: string;
  language: Language;
  /** It has both the imports of a module and the `return` of a function, which no dialect allows. */
  mayReturn?: boolean;
}

/** The ways to read a file, in order. ESLint's TypeScript parser takes a top-level `return`, and types in `.js`. */
function dialectsOf(lang: Language): ParserOptions[] {
  const dialects: ParserOptions[] = [{ lang }, { lang, sourceType: "module" }, { lang, sourceType: "commonjs" }];
  return lang === "jsx" ? [...dialects, { lang: "tsx" }] : dialects;
}

/** The parser reads on after this error, and gives the whole tree. */
const isTopLevelReturn = ({ message }: OxcError): boolean => message.startsWith("A 'return' statement");

export function parseScript(path: string, text: string, { code, language, mayReturn }: Script): Parsed {
  let furthest = { message: "", offset: -1 };
  for (const dialect of dialectsOf(language)) {
    const result = parseWithOxc(path, code, dialect);
    const error = result.errors.find((found) => !(mayReturn && isTopLevelReturn(found)));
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
