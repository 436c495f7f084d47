import fs from "node:fs";
import path from "node:path";
import oxlint from "eslint-plugin-fallible/oxlint";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { lint, plugin, root } from "../support/lint.js";
import { linkPlugin, run, tempProject } from "../support/temp-project.js";

const OXLINT = [process.execPath, path.join(root, "node_modules/oxlint/bin/oxlint"), "--allow", "correctness"];
const PRESETS = Object.keys(plugin.configs);
const shipped = (preset) => `node_modules/eslint-plugin-fallible/oxlint/${preset}.json`;

/** The rule that finds a bug here also finds a fault of style, so only the grade tells the presets apart. */
const LAUNCH = `import { open, writeFile } from "node:fs/promises";

export async function log(path: string) {
  const file = await open(path, "a");
  await file.write("Lift-off");
  await file.close();
}

async function save(path: string) {
  try {
    await writeFile(path, "Lift-off");
  } catch {}
}

function paint(pad: Pad) {
  try {
    pad.paint();
  } catch {}
  pad.lock();
  pad.polish();
  pad.unlock();
}
`;

const configOf = (preset, grade) => [plugin.configs[preset], grade ? { settings: { fallible: { grade } } } : {}];

/** Each folder has its own configuration, and the preset and grade with which ESLint must give the same. */
const FOLDERS = {
  ...Object.fromEntries(PRESETS.map((preset) => [preset, [{ extends: [`../${shipped(preset)}`] }, preset]])),
  "grade-of-its-own": [
    { extends: [`../${shipped("recommended")}`], settings: { fallible: { grade: "style" } } },
    "recommended",
    "style",
  ],
  "other-settings": [
    { extends: [`../${shipped("bugs")}`], settings: { fallible: { testFiles: ["checks/**"] } } },
    "bugs",
  ],
  "plugin-named-again": [{ extends: [`../${shipped("strict")}`], jsPlugins: ["eslint-plugin-fallible"] }, "strict"],
  "two-presets": [{ extends: [`../${shipped("bugs")}`, `../${shipped("strict")}`] }, "strict"],
};

const project = tempProject(
  Object.fromEntries(
    Object.entries(FOLDERS).flatMap(([folder, [config]]) => [
      [`${folder}/.oxlintrc.json`, JSON.stringify(config)],
      [`${folder}/launch.ts`, LAUNCH],
    ]),
  ),
);
linkPlugin(project);

function inEslint(folder, preset, grade) {
  const messages = lint(LAUNCH, path.join(project, folder, "launch.ts"), ...configOf(preset, grade));
  return messages.map(({ line, message }) => `${folder}/launch.ts:${line} ${message}`).sort();
}

async function inOxlint(...args) {
  const { diagnostics } = JSON.parse(await run(project, [...OXLINT, "--format", "json", ...args], 1));
  return diagnostics.map(({ filename, labels, message }) => `${filename}:${labels[0]?.span.line} ${message}`).sort();
}

test.each(PRESETS)("oxlint/%s.json is up to date, which `vitest -u` sees to", async (preset) => {
  const file = path.join(root, `oxlint/${preset}.json`);
  const text = await format(JSON.stringify(oxlint.configs[preset]), { ...(await resolveConfig(file)), filepath: file });
  await expect(text).toMatchFileSnapshot(file);
});

test("each preset, and each grade of one preset, finds more of the sample than the one before", () => {
  const [bugs, recommended, strict] = PRESETS.map((preset) => inEslint("bugs", preset).length);
  expect([0 < bugs, bugs < recommended, recommended < strict]).toEqual([true, true, true]);
  expect(inEslint("bugs", "bugs", "risk").length).toBeGreaterThan(bugs);
  expect(inEslint("bugs", "strict", "risk").length).toBeLessThan(strict);
  expect(inEslint("bugs", "recommended", "style").length).toBeGreaterThan(recommended);
});

test("in one run, each .oxlintrc.json that extends a preset gives what ESLint gives", async () => {
  const expected = Object.entries(FOLDERS).flatMap(([folder, [, preset, grade]]) => inEslint(folder, preset, grade));
  expect(await inOxlint(...Object.keys(FOLDERS))).toEqual(expected.sort());
});

test("the documented configuration in code extends a preset too", async () => {
  const [, code] = /^```ts\n(import fallible from "eslint-plugin-fallible\/oxlint".*?)^```/ms.exec(
    fs.readFileSync(path.join(root, "docs/configuration.md"), "utf8"),
  );
  fs.symlinkSync(path.join(root, "node_modules/oxlint"), path.join(project, "node_modules/oxlint"), "junction");
  // Node.js 20 loads no oxlint.config.ts, and oxlint takes the same code under this name.
  fs.writeFileSync(path.join(project, "oxlint.mjs"), code.replace("recommended", "bugs"));
  expect(await inOxlint("--config", "oxlint.mjs", "bugs")).toEqual(inEslint("bugs", "bugs"));
});
