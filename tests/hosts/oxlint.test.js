import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root } from "../support/lint.js";
import { run, tempProject, writeFiles, linkPlugin } from "../support/temp-project.js";
import { describeFinding, reference, unmarkedCopy } from "./compare.js";

const OXLINT = [process.execPath, path.join(root, "node_modules/oxlint/bin/oxlint")];
const { folder, copies } = unmarkedCopy();
linkPlugin(folder);
const diagnostics = [];

/** oxlint's settings hold for a whole run, while rules can differ by file. */
async function lintTogether(group) {
  const config = {
    plugins: [],
    categories: { correctness: "off" },
    jsPlugins: ["eslint-plugin-fallible"],
    settings: group[0].config.settings,
    rules: Object.fromEntries(Object.keys(group[0].config.rules).map((rule) => [rule, "off"])),
    overrides: group.map(({ name, config: { rules } }) => ({ files: [`./${name}`], rules })),
  };
  writeFiles(folder, { ".oxlintrc.json": JSON.stringify(config) });
  const exitCode = group.some((fixture) => reference(fixture).length > 0) ? 1 : 0;
  const output = await run(folder, [...OXLINT, "--format", "json", ...group.map(({ name }) => name)], exitCode);
  return JSON.parse(output).diagnostics;
}

/** oxlint counts in bytes, and ESLint in UTF-16 units. */
function asMessage(text, { code = "", message, labels: [label] }) {
  const lines = Buffer.from(text).subarray(0, label?.span.offset).toString().split("\n");
  return { line: lines.length, column: lines.at(-1).length + 1, ruleId: code.replace(/\((.*)\)/, "/$1"), message };
}

beforeAll(async () => {
  const settingsOf = ({ config }) => JSON.stringify(config.settings);
  for (const settings of new Set(copies.map(settingsOf))) {
    diagnostics.push(...(await lintTogether(copies.filter((fixture) => settingsOf(fixture) === settings))));
  }
});

test.each(copies)("$name", (fixture) => {
  const own = diagnostics.filter(({ filename }) => path.join(folder, filename) === fixture.file);
  const messages = own.map((diagnostic) => asMessage(fixture.text, diagnostic));
  expect(messages.map(describeFinding).sort()).toEqual(reference(fixture).map(describeFinding).sort());
});

test("oxlint finds the plugin by its package's name, and applies a suggestion", async () => {
  const config = { jsPlugins: ["eslint-plugin-fallible"], rules: { "fallible/require-catch-fallback": "error" } };
  const project = tempProject({
    ".oxlintrc.json": JSON.stringify(config),
    "launch.js": "try {\n  ignite();\n} catch (error) {\n  if (error instanceof FuelError) refuel();\n}\n",
  });
  linkPlugin(project);
  await run(project, [...OXLINT, "--fix-suggestions", "launch.js"]);
  expect(fs.readFileSync(path.join(project, "launch.js"), "utf8")).toContain("refuel();\n  else throw error;");
});
