// The project as a fresh clone has it, and a user's project that depends on it.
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

/** What a page tells a user to type or to write: the first match of the pattern, or its group. */
export function instruction(page, pattern) {
  const match = pattern.exec(fs.readFileSync(path.join(root, page), "utf8"));
  if (!match) throw new Error(`${page} has nothing like ${pattern}.`);
  return match.at(-1);
}

/** Runs a command as a user types it. The settings only spare the network. */
export function typed(folder, command, expectedCode) {
  const tools = tempProject();
  fs.symlinkSync(path.join(root, "node_modules/.bin/pnpm"), path.join(tools, "pnpm"));
  const settings = ["prefer_offline=true", "audit=false", "fund=false", "update_notifier=false"];
  const environment = [
    `PATH=${tools}${path.delimiter}${process.env.PATH}`,
    ...settings.map((one) => `npm_config_${one}`),
  ];
  return run(folder, ["env", ...environment, "sh", "-c", command], expectedCode);
}

/** The second finding needs the imported file, and so the native parser and resolver. */
export const sourcesIn = (language) => ({
  [`src/launch.${language}`]: `import { ignite } from "./rocket.js";

export async function launch(pad${language === "ts" ? ": string" : ""}) {
  try {
    await ignite(pad);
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
  [`src/rocket.${language}`]: `import { writeFile } from "node:fs/promises";

export async function ignite(pad = "39A") {
  await writeFile(pad, "Lift-off");
}
`,
});

export const findingsIn = (language) => [
  `launch.${language}:6 no-swallowed-error`,
  `launch.${language}:11 no-escaping-rejection`,
];

export const binOf = (folder, name) => path.join(folder, "node_modules/.bin", name);
const summary = (file, line, rule) => `${path.basename(file)}:${line} ${rule?.replace(/^fallible.|\)$/g, "")}`;

export async function eslintFindings(folder, command = "npx eslint") {
  const results = JSON.parse(await typed(folder, `${command} --format json`, 1));
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, line }) => summary(filePath, line, ruleId)),
  );
}

export async function oxlintFindings(folder) {
  const { diagnostics } = JSON.parse(await run(folder, [binOf(root, "oxlint"), "--format", "json", "src"], 1));
  return diagnostics.map(({ filename, labels, code }) => summary(filename, labels[0].span.line, code));
}

export async function auditFindings(folder) {
  const report = JSON.parse(await run(folder, [binOf(folder, "fallible"), "audit", "--format", "json", "src"], 1));
  return report.findings.map(({ file, line, rule }) => summary(file, line, rule));
}
