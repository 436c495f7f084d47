// The project's own lint configuration must be able to fail.
import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { LAYERS } from "../eslint.config.js";
import { plugin, root } from "./support/lint.js";

const eslint = new ESLint({ cwd: root });

async function reporters(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId, message }) => ruleId ?? message);
}

test("every folder of the source has its place among the layers", () => {
  const parts = fs.readdirSync(path.join(root, "src")).map((name) => `src/${name}`);
  expect(parts.filter((part) => !LAYERS.flat().includes(part))).toEqual(["src/runtime"]);
});

test.each([
  ["src/syntax/a.ts", `export * from "../flow/graph.js";`],
  ["src/flow/a.ts", `export type { Analysis } from "../failure/analysis.js";`],
  ["src/handlers/nested/a.ts", `import "../../plugin/context.js";`],
  ["src/plugin/a.ts", `import "../../rules/index.js";`],
  ["rules/a.ts", `import "../src/index.js";`],
  ["src/index.ts", `import "./audit/cli.js";`],
  ["src/plugin/a.ts", `import "../runtime/index.js";`],
  ["src/runtime/a.ts", `import "../syntax/memo.js";`],
  ["src/runtime/a.ts", `import "node:fs";`],
  ["src/audit/a.ts", `export { version } from "typescript";`],
  ["src/symbols/a.ts", `export { parse } from "@typescript-eslint/parser";`],
  ["rules/a.ts", `export { ESLintUtils } from "@typescript-eslint/utils";`],
  ["src/index.ts", `import "eslint/config";`],
])("%s may not say %s", async (file, code) => {
  expect(await reporters(file, code)).toEqual(["no-restricted-imports"]);
});

test.each([
  [`await import("typescript");`, "no-restricted-syntax"],
  [`createRequire(import.meta.url)("@typescript-eslint/parser");`, "no-restricted-syntax"],
  [`import { type Node } from "typescript"; export type N = Node;`, "@typescript-eslint/no-import-type-side-effects"],
])("shipped code may not load a host with %s", async (code, rule) => {
  expect(await reporters("src/symbols/a.ts", code)).toEqual([rule]);
});

test.each([
  ["src/flow/a.ts", `import "../syntax/tree.js";`],
  ["src/cleanup/a.ts", `import "../handlers/reasons.js";`],
  ["src/audit/a.ts", `import "../index.js";`],
  ["rules/a.ts", `export type { TSESTree } from "@typescript-eslint/utils";`],
])("%s may say %s", async (file, code) => {
  expect(await reporters(file, code)).toEqual([]);
});

test.each(Object.keys(plugin.rules))("eslint-plugin-eslint-plugin sees %s", async (rule) => {
  const file = `rules/${rule}.ts`;
  const untyped = fs.readFileSync(path.join(root, file), "utf8").replace(/type: "(?:problem|suggestion)",/, "");
  expect(await reporters(file, untyped)).toContain("eslint-plugin/require-meta-type");
});

test.each(["src/flow/a.ts", "tests/a.js"])("the plugin's own rules run on %s", async (file) => {
  expect(await reporters(file, `Promise.resolve().catch(() => {});`)).toContain("fallible/no-swallowed-error");
});
