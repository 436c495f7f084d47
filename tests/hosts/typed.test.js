import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { lint, root } from "../support/lint.js";
import { reference, unmarkedCopy } from "./compare.js";

const { copies } = unmarkedCopy();
const program = ts.createProgram(
  copies.map(({ file }) => file),
  {
    allowJs: true,
    strict: true,
    jsx: ts.JsxEmit.Preserve,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
    typeRoots: [path.join(root, "node_modules/@types")],
    types: ["node"],
  },
);
const withTypes = { languageOptions: { parserOptions: { programs: [program] } } };

test("the parser supplies types", () => {
  const types = [];
  const probe = {
    create: ({ sourceCode }) => ({ Program: () => types.push(sourceCode.parserServices.program) }),
  };
  const config = { plugins: { probe: { rules: { probe } } }, rules: { "probe/probe": "error" } };
  lint(copies[0].text, copies[0].file, withTypes, config);
  expect(types[0] === program).toBe(true);
});

const placeOf = ({ line, column, ruleId }) => `${line}:${column} ${ruleId}`;

// Types settle only what was unknown, so they may add findings or name more errors, and take no finding away.
test.each(copies)("$name", (fixture) => {
  const { text, file, config } = fixture;
  const typed = lint(text, file, config, withTypes).map(placeOf);
  expect(typed.filter((finding) => !finding.includes("fallible/"))).toEqual([]);
  expect(
    reference(fixture)
      .map(placeOf)
      .filter((finding) => !typed.includes(finding)),
  ).toEqual([]);
});
