import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import plugin from "../../dist/src/index.js";

export { plugin };
export const root = path.resolve(import.meta.dirname, "../..");
export const SOURCES = "**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";

const linter = new Linter({ cwd: path.parse(root).root });

/** Lints a text as if it were the file, with the TypeScript parser and no types. */
export function lint(text, file, ...configs) {
  const base = {
    files: [SOURCES],
    languageOptions: { parser },
    linterOptions: { reportUnusedDisableDirectives: "off" },
    plugins: { fallible: plugin },
  };
  return linter.verify(text, [base, ...configs], path.resolve(root, file));
}

export const ruleConfig = (rule, options) => ({
  rules: { [`fallible/${rule}`]: options ? ["error", options] : "error" },
});

/** The config that `// options: {…}` and `// settings: {…}` lines ask for, and the text with those lines blanked. */
export function readHeader(source, rule) {
  const header = {};
  const text = source.replace(/^\/\/ (options|settings): (.*)$/gm, (_line, key, json) => {
    header[key] = JSON.parse(json);
    return "";
  });
  return {
    text,
    config: { ...(rule && ruleConfig(rule, header.options)), settings: { fallible: header.settings ?? {} } },
  };
}

export const applyFix = (text, { range: [start, end], text: replacement }) =>
  text.slice(0, start) + replacement + text.slice(end);

/** A message's automatic fix and suggestions. */
export const fixesOf = ({ fix, suggestions = [] }) => [
  ...(fix ? [{ desc: "Automatic fix", fix }] : []),
  ...suggestions,
];
