// Installs the package in each way that the docs give, with their own commands. The installs run side by side.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { plugin, root } from "../support/lint.js";
import { run, tempProject, writeFiles } from "../support/temp-project.js";
import {
  auditFindings,
  binOf,
  copyOfSources,
  eslintFindings,
  findingsIn,
  instruction,
  oxlintFindings,
  sourcesIn,
  typed,
} from "./consumer.js";

const TARBALL = `${plugin.meta.name}-${plugin.meta.version}.tgz`;
const CONFIG = /^```js\n(\/\/ eslint\.config\.mjs\n.*?)^```/ms;

async function pack() {
  const clone = copyOfSources();
  // In place of `npm ci`, which the install from a git URL covers.
  fs.symlinkSync(path.join(root, "node_modules"), path.join(clone, "node_modules"), "junction");
  writeFiles(clone, { "dist/stale.js": "" });
  await typed(clone, instruction("README.md", /^npm ci && (npm pack.*)/m));
  return path.join(clone, TARBALL);
}

async function fromTarball(tarball, command) {
  const consumer = tempProject({
    ...sourcesIn("ts"),
    // What `npm init` writes has no "type": "module".
    "package.json": `{ "private": true }`,
    "eslint.config.mjs": instruction("README.md", CONFIG),
    ".oxlintrc.json": instruction("docs/configuration.md", /^```json\n(\{\s*"extends".*?)^```/ms),
  });
  fs.copyFileSync(await tarball, path.join(consumer, TARBALL));
  await typed(consumer, instruction("README.md", command));
  return consumer;
}

async function fromGitUrl() {
  const repository = copyOfSources();
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  await run(repository, ["git", "init"]);
  await run(repository, ["git", "add", "."]);
  await run(repository, ["git", ...identity, "commit", "-m", "Add the sources"]);
  const consumer = tempProject({
    ...sourcesIn("js"),
    "eslint.config.mjs": instruction("docs/configuration.md", CONFIG),
    "required.cjs": `module.exports = [require("eslint-plugin-fallible").configs.recommended];`,
  });
  const command = instruction("docs/install.md", /^(npm install .* git\+)file:/m);
  await typed(consumer, `${command}${pathToFileURL(repository)} typescript@7`);
  return consumer;
}

const consumers = {};

beforeAll(async () => {
  const tarball = pack();
  [consumers.git, consumers.npm, consumers.pnpm] = await Promise.all([
    fromGitUrl(),
    fromTarball(tarball, /^npm install .*/m),
    fromTarball(tarball, /^pnpm add .*/m),
  ]);
});

describe.concurrent("from a git URL with npm, beside TypeScript 7", () => {
  const evaluate = (type, code) => run(consumers.git, [process.execPath, `--input-type=${type}`, "--eval", code]);

  test("it brings nothing of typescript-eslint", async () => {
    const consumer = consumers.git;
    expect(await run(consumer, [binOf(consumer, "tsc"), "--version"])).toMatch(/^Version 7\./);
    expect(fs.existsSync(path.join(consumer, "node_modules/@typescript-eslint"))).toBe(false);
  });

  test.each(["eslint.config.mjs", "required.cjs"])("it has built itself, and lints from %s", async (config) => {
    expect(await eslintFindings(consumers.git, `npx eslint --config ${config} src`)).toEqual(findingsIn("js"));
  });

  test("its command audits the project", async () => {
    expect((await auditFindings(consumers.git)).sort()).toEqual(findingsIn("js").sort());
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
    const consumer = consumers.git;
    const files = {
      "eslint.config.ts": `import { defineConfig } from "eslint/config";
      import fallible from "eslint-plugin-fallible";
      // @ts-expect-error There is no such preset.
      fallible.configs.all;
      export default defineConfig([fallible.configs.strict, { plugins: { fallible }, extends: ["fallible/recommended"] }]);`,
      "eslint.config.cts": `import fallible = require("eslint-plugin-fallible");
      export = [fallible.configs.recommended];`,
      "oxlint.config.ts": `import fallible from "eslint-plugin-fallible/oxlint";
      export const plugins: string[] = fallible.configs.bugs.jsPlugins;`,
      "use.ts": `import { defer, tryOptional } from "eslint-plugin-fallible/runtime";
      using _ = defer(() => {});
      // @ts-expect-error It may be undefined.
      export const count: number = tryOptional(() => 1);`,
    };
    const compilerOptions = { strict: true, module: "nodenext", noEmit: true, skipLibCheck: false };
    writeFiles(consumer, { ...files, "tsconfig.json": JSON.stringify({ compilerOptions, files: Object.keys(files) }) });
    expect(await run(consumer, [binOf(consumer, "tsc")])).toBe("");
  });
});

describe.concurrent.each(["npm", "pnpm"])("from the tarball with %s, as the README says", (manager) => {
  test("it holds a fresh build and the docs, and no sources", () => {
    const folder = path.join(consumers[manager], "node_modules", plugin.meta.name);
    expect(fs.readdirSync(folder)).toEqual(expect.arrayContaining(["LICENSE", "README.md", "dist", "docs"]));
    expect(["src", "rules", "dist/stale.js"].filter((name) => fs.existsSync(path.join(folder, name)))).toEqual([]);
  });

  test("ESLint reports the faults of a TypeScript file", async () => {
    expect(await eslintFindings(consumers[manager], instruction("README.md", /run `(npx eslint.*?)`/))).toEqual(
      findingsIn("ts"),
    );
  });

  test("so does oxlint, with a shipped preset", async () => {
    expect((await oxlintFindings(consumers[manager])).sort()).toEqual(findingsIn("ts").sort());
  });

  test("so does its command", async () => {
    expect((await auditFindings(consumers[manager])).sort()).toEqual(findingsIn("ts").sort());
  });
});
