import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import plugin from "../../dist/src/index.js";

export { plugin };
export const root = path.resolve(import.meta.dirname, "../..");
export const SOURCES = "**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";

/** The rules use neither the host's globals nor TypeScript's reading of comments, which take a tenth of a lint. */
export const LEAN_PARSING = { lib: [], jsDocParsingMode: "none" };

const linter = new Linter({ cwd: path.parse(root).root });

/** Lints a text as if it were the file, with the TypeScript parser and no types. */
export function lint(text, file, ...configs) {
  const base = {
    files: [SOURCES],
    languageOptions: { parser, parserOptions: LEAN_PARSING },
    linterOptions: { reportUnusedDisableDirectives: "off" },
    plugins: { fallible: plugin },
  };
  return linter.verify(text, [base, ...configs], path.resolve(root, file));
}

const answers = new WeakMap();

/** As `lint`, with the tokens, for a source that many tests compare with. The files that it imports must not change. */
export function lintOnce(source) {
  if (!answers.has(source)) {
    const messages = lint(source.text, source.file, source.config);
    answers.set(source, { messages, tokens: linter.getSourceCode()?.ast.tokens });
  }
  return answers.get(source);
}

/** As `lint` with one rule, and each message has the grade and the trace that the rule gave its host. */
export function lintWithWitness(text, file, rule, config) {
  const reports = [];
  const { create, ...rest } = plugin.rules[rule];
  const watched = {
    ...rest,
    create(context) {
      const report = (descriptor) => {
        // The index rides on the message, as ESLint sorts and filters what is reported.
        const message = rest.meta.messages[descriptor.messageId];
        const { messageId, ...others } = descriptor;
        context.report({ ...others, message: `${reports.push(descriptor) - 1} ${messageId} ${message}` });
      };
      return create(Object.create(context, { report: { value: report } }));
    },
  };
  const rules = { [`watched/${rule}`]: config.rules[`fallible/${rule}`] };
  return lint(text, file, { ...config, plugins: { watched: { rules: { [rule]: watched } } }, rules }).map((found) => {
    if (found.fatal) return found;
    const [, index, messageId, message] = /^(\d+) (\w+) (.*)$/s.exec(found.message);
    return { ...found, messageId, message, grade: reports[index].grade, trace: reports[index].trace };
  });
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
    config: {
      ...(rule && ruleConfig(rule, header.options)),
      settings: { fallible: { grade: "style", ...header.settings } },
    },
  };
}

export const applyFix = (text, { range: [start, end], text: replacement }) =>
  text.slice(0, start) + replacement + text.slice(end);

/** A message's automatic fix and suggestions. */
export const fixesOf = ({ fix, suggestions = [] }) => [
  ...(fix ? [{ desc: "Automatic fix", fix }] : []),
  ...suggestions,
];
