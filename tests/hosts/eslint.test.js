import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { Linter as Linter9 } from "eslint-9";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { LEAN_PARSING, SOURCES, plugin, root } from "../support/lint.js";
import { strictFixtures } from "../support/strict-fixtures.js";
import { inFull, reference } from "./compare.js";

const DEFAULT_PARSER = { parserOptions: { ecmaFeatures: { jsx: true } } };

function linterOf(Host, languageOptions) {
  const linter = new Host({ cwd: path.parse(root).root });
  const linterOptions = { reportUnusedDisableDirectives: "off" };
  const base = { files: [SOURCES], languageOptions, linterOptions, plugins: { fallible: plugin } };
  return ({ text, file, config }) => linter.verify(text, [base, config], file);
}

test("the hosts are the oldest supported ESLint and ESLint 10", () => {
  expect([Linter9.version, Linter.version]).toEqual(["9.15.0", expect.stringMatching(/^10\./)]);
});

describe("ESLint 9 with the TypeScript parser", () => {
  const lintInHost = linterOf(Linter9, { parser, parserOptions: LEAN_PARSING });

  test.each(strictFixtures)("$name", (fixture) => {
    expect(inFull(lintInHost(fixture))).toEqual(inFull(reference(fixture)));
  });
});

/** Without its types, and without the newest syntax, which ESLint 9.15 does not know. */
function asJavaScript(fixture) {
  const compilerOptions = { target: ts.ScriptTarget.ES2024, module: ts.ModuleKind.Preserve, jsx: ts.JsxEmit.Preserve };
  const { outputText } = ts.transpileModule(fixture.text, { fileName: fixture.file, compilerOptions });
  return { ...fixture, text: outputText, file: fixture.file.replace(/ts(x?)$/, "js$1") };
}

const scripts = strictFixtures.map(asJavaScript);

describe.each([Linter9, Linter])("ESLint $version with its own parser", (Host) => {
  const lintInHost = linterOf(Host, DEFAULT_PARSER);
  // This parser also refuses some shorthand of the fixtures, such as a name that is declared twice.
  const parsable = scripts
    .map((script) => ({ name: script.name, script, messages: lintInHost(script) }))
    .filter(({ messages }) => !messages.some(({ fatal }) => fatal));

  test("parses nearly all fixtures", () => {
    expect(parsable.length).toBeGreaterThan(0.9 * scripts.length);
  });

  test.each(parsable)("$name", ({ script, messages }) => {
    expect(inFull(messages)).toEqual(inFull(reference(script)));
  });
});
