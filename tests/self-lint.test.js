// The project's own lint configuration must be able to fail.
import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { componentsOf } from "../dist/src/failure/cycles.js";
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
  ["src/evidence/nested/a.ts", `import "../../checks/prefer-guard/edits.js";`],
  ["src/checks/prefer-guard/a.ts", `import "../../plugin/context.js";`],
  ["src/checks/prefer-guard/a.ts", `import "../throw-errors/edits.js";`],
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

test("no files import each other in a circle, not even for types", () => {
  const files = ["src", "rules"].flatMap((top) =>
    fs.readdirSync(path.join(root, top), { recursive: true }).map((name) => path.join(root, top, name)),
  );
  const importsOf = (file) =>
    Array.from(fs.readFileSync(file, "utf8").matchAll(/^(?:import|export) [^;]*?from "(\.[^"]+)\.js"/gm), ([, name]) =>
      path.resolve(file, "..", `${name}.ts`),
    );
  const components = componentsOf(root, (file) =>
    file === root ? files.filter((name) => name.endsWith(".ts")) : importsOf(file),
  );
  expect(components.length).toBeGreaterThan(100);
  expect(components.filter(({ length }) => length > 1)).toEqual([]);
});

test.each([
  [`export const is = (node: { type: string }) => /Statement$/.test(node.type);`, "no-restricted-syntax"],
  [`await import("typescript");`, "no-restricted-syntax"],
  [`createRequire(import.meta.url)("@typescript-eslint/parser");`, "no-restricted-syntax"],
  [`import { type Node } from "typescript"; export type N = Node;`, "@typescript-eslint/no-import-type-side-effects"],
])("shipped code may not say %s", async (code, rule) => {
  expect(await reporters("src/symbols/a.ts", code)).toEqual([rule]);
});

test.each([
  ["src/flow/a.ts", `import "../syntax/tree.js";`],
  ["src/checks/prefer-guard/a.ts", `import "../../evidence/source.js";`],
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

test.each([
  ["src/flow/a.ts", `await fetch("/plan", { method: "PUT" }).catch(() => {});`, "no-swallowed-error"],
  [
    "tests/a.test.js",
    `test("it fails", () => { try { ignite(); } catch (error) { expect(error).toBeInstanceOf(RangeError); } });`,
    "no-vacuous-error-test",
  ],
])("the plugin's own rules run on %s", async (file, code, rule) => {
  expect(await reporters(file, code)).toContain(`fallible/${rule}`);
});
