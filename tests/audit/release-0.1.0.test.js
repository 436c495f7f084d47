// The promises to users of 0.1.0. That release wrote the files in stored/0.1.0, from the project there: never regenerate them.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { plugin } from "../support/lint.js";
import { audit, fallible, project, read, root } from "./support/command.js";
import { fieldsOf } from "./support/fields.js";

const folder = path.join(import.meta.dirname, "stored/0.1.0");
const stored = (name) => JSON.parse(read(folder, `${name}.json.txt`));
const old = stored("report");
const isOldRule = ({ rule }) => old.rules.some(({ id }) => id === rule);
const placeOf = ({ rule, file, line, column }) => `${rule} ${file}:${line}:${column}`;

function sample() {
  const names = fs
    .readdirSync(path.join(folder, "project"), { recursive: true })
    .filter((name) => name.endsWith(".txt"));
  const sources = names.map((name) => [name.slice(0, -".txt".length), read(folder, `project/${name}`)]);
  return project({
    ...Object.fromEntries(sources),
    "config.json": stored("config"),
    "baseline.json": stored("baseline"),
  });
}

test("with every option and setting, its findings stay, with their fingerprints, severities and fields", () => {
  const report = audit(sample(), "--config", "config.json");
  const kept = ({ findings }) =>
    findings.map((finding) => `${placeOf(finding)} ${finding.severity} ${finding.fingerprint}`);
  expect(new Set(old.findings.map(({ rule }) => rule)).size).toBe(20);
  expect(kept(old).filter((finding) => !kept(report).includes(finding))).toEqual([]);
  expect(fieldsOf(report)).toEqual(expect.arrayContaining(fieldsOf(old)));
  expect(report.files.filter((file) => /^(?:checks|ignored)\//.test(file))).toEqual([]);
});

test("its baseline holds every finding that stays", () => {
  const { baseline, findings } = audit(sample(), "--config", "config.json", "--baseline", "baseline.json");
  expect(baseline).toEqual({ known: old.findings.length, fixed: 0 });
  expect(
    findings
      .filter(isOldRule)
      .map(placeOf)
      .filter((place) => old.findings.map(placeOf).includes(place)),
  ).toEqual([]);
});

test.each([
  [["--preset", "recommended", "--format", "text"], 1],
  [["--preset", "strict", "--format", "sarif", "--max-findings", "999"], 0],
  [["--format", "github", "--write-baseline", "new.json"], 0],
  [["--format", "html", "--output", "report.html"], 1],
  [["--baseline", "missing.json"], 2],
])("audit %j ends with %i", (flags, status) => {
  expect(fallible(sample(), ["audit", "require-cleanup", ...flags]).status).toBe(status);
});

test("`throws` keeps its flags and fields", () => {
  const cwd = sample();
  fallible(cwd, [
    "throws",
    "settings/launch.ts:launch",
    "--config",
    "config.json",
    "--format",
    "json",
    "--output",
    "out.json",
  ]);
  const answer = JSON.parse(read(cwd, "out.json"));
  expect(answer.version).toBe(1);
  expect(fieldsOf(answer)).toEqual(expect.arrayContaining(fieldsOf(stored("throws"))));
});

test("its presets and exports are there", () => {
  const { exports, bin } = JSON.parse(read(root, "package.json"));
  expect(Object.keys(plugin.configs.strict.rules)).toEqual(expect.arrayContaining(old.rules.map(({ id }) => id)));
  const recommended = JSON.parse(read(folder, "../report-v1.json.txt")).rules.map(({ id }) => id);
  expect(Object.keys(plugin.configs.recommended.rules)).toEqual(expect.arrayContaining(recommended));
  expect([...Object.keys(exports), ...Object.keys(bin)]).toEqual(
    expect.arrayContaining([".", "./runtime", "./package.json", "fallible"]),
  );
});
