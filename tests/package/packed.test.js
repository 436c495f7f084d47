import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { plugin, root } from "../support/lint.js";
import { run, writeFiles } from "../support/temp-project.js";
import { FINDINGS, auditFindings, binOf, consumerOf, copyOfSources, eslintFindings } from "./consumer.js";

let consumer;
const installed = (name) => path.join(consumer, "node_modules", name);
const evaluate = (type, code) => run(consumer, [process.execPath, `--input-type=${type}`, "--eval", code]);

beforeAll(async () => {
  const sources = copyOfSources();
  fs.symlinkSync(path.join(root, "node_modules"), path.join(sources, "node_modules"), "junction");
  writeFiles(sources, { "dist/stale.js": "" });
  await run(sources, ["npm", "pack"]);
  consumer = await consumerOf("typescript@7", path.join(sources, `${plugin.meta.name}-${plugin.meta.version}.tgz`));
});

test("it holds a fresh build and the docs, and no sources", () => {
  const contents = (folder) => fs.readdirSync(installed(`eslint-plugin-fallible/${folder}`));
  expect(contents("dist")).toEqual(["rules", "src"]);
  expect(contents(".")).toEqual(expect.arrayContaining(["LICENSE", "README.md", "docs"]));
  expect(contents(".")).not.toContain("src");
});

test("it sits beside TypeScript 7, and brings nothing of typescript-eslint", async () => {
  expect(await run(consumer, [binOf(consumer, "tsc"), "--version"])).toMatch(/^Version 7\./);
  expect(fs.existsSync(installed("@typescript-eslint"))).toBe(false);
});

test("it lints from an ESM config", async () => {
  expect(await eslintFindings(consumer)).toEqual(FINDINGS);
});

test("it lints from a CommonJS config", async () => {
  writeFiles(consumer, {
    "eslint.config.cjs": `module.exports = [require("eslint-plugin-fallible").configs.recommended];`,
  });
  expect(await eslintFindings(consumer, "eslint.config.cjs")).toEqual(FINDINGS);
});

test("require() and import give the same plugin", async () => {
  const code = `import("eslint-plugin-fallible").then((m) => console.log(m.default === require("eslint-plugin-fallible")));`;
  expect(await evaluate("commonjs", code)).toContain("true");
});

test.each([
  ["module", `import { tryResult } from "eslint-plugin-fallible/runtime";`],
  ["commonjs", `const { tryResult } = require("eslint-plugin-fallible/runtime");`],
])("the runtime loads from %s code", async (type, load) => {
  const output = await evaluate(type, `${load} console.log(JSON.stringify(tryResult(() => 7)));`);
  expect(JSON.parse(output)).toEqual({ ok: true, value: 7 });
});

test("a user's TypeScript checks against its declarations", async () => {
  const files = {
    "eslint.config.ts": `import { defineConfig } from "eslint/config";
      import fallible from "eslint-plugin-fallible";
      // @ts-expect-error There is no such preset.
      fallible.configs.all;
      export default defineConfig([fallible.configs.strict, { plugins: { fallible }, extends: ["fallible/recommended"] }]);`,
    "eslint.config.cts": `import fallible = require("eslint-plugin-fallible");
      export = [fallible.configs.recommended];`,
    "use.ts": `import { defer, tryOptional } from "eslint-plugin-fallible/runtime";
      using _ = defer(() => {});
      // @ts-expect-error It may be undefined.
      export const count: number = tryOptional(() => 1);`,
  };
  const compilerOptions = { strict: true, module: "nodenext", noEmit: true, skipLibCheck: false };
  writeFiles(consumer, { ...files, "tsconfig.json": JSON.stringify({ compilerOptions, files: Object.keys(files) }) });
  expect(await run(consumer, [binOf(consumer, "tsc")])).toBe("");
});

test("its command audits the project", async () => {
  expect(await auditFindings(consumer)).toEqual(FINDINGS);
});
