// What the package tests share: the project as a fresh clone has it, and a user's project that depends on it.
import fs from "node:fs";
import path from "node:path";
import { root } from "../support/lint.js";
import { run, tempProject } from "../support/temp-project.js";

const NOT_NEEDED_TO_BUILD = new Set([".git", "dist", "node_modules", "tests"]);

/** Packing rebuilds `dist`, which other tests are using, so it is done in a copy. */
export function copyOfSources() {
  const folder = tempProject();
  fs.cpSync(root, folder, {
    recursive: true,
    filter: (source) => !NOT_NEEDED_TO_BUILD.has(path.relative(root, source)),
  });
  return folder;
}

/** The second finding needs the imported file, and so the native parser and resolver. */
const FILES = {
  "src/launch.js": `import { ignite } from "./rocket.js";

export function launch() {
  try {
    countDown();
  } catch {}
}

export async function relaunch() {
  try {
    return ignite();
  } catch (error) {
    console.error(error);
  }
}
`,
  "src/rocket.js": `export async function ignite() {\n  throw new Error("The tank is empty.");\n}\n`,
  "eslint.config.js": `import { defineConfig } from "eslint/config";
import fallible from "eslint-plugin-fallible";

export default defineConfig([fallible.configs.recommended]);
`,
};

export const FINDINGS = ["no-swallowed-error 6", "no-escaping-rejection 11"];

export async function consumerOf(...packages) {
  const folder = tempProject(FILES);
  await run(folder, ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "eslint@10", ...packages]);
  return folder;
}

export const binOf = (folder, name) => path.join(folder, "node_modules/.bin", name);
const summary = (rule, line) => `${rule.replace("fallible/", "")} ${line}`;

export async function eslintFindings(folder, config = "eslint.config.js") {
  const results = JSON.parse(await run(folder, [binOf(folder, "eslint"), "-c", config, "-f", "json", "src"], 1));
  return results.flatMap(({ messages }) => messages.map(({ ruleId, line }) => summary(ruleId, line)));
}

export async function auditFindings(folder) {
  const report = JSON.parse(await run(folder, [binOf(folder, "fallible"), "audit", "--format", "json", "src"], 1));
  return report.findings.map(({ rule, line }) => summary(rule, line));
}
