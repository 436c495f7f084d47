import fs from "node:fs";
import path from "node:path";
import prettier from "prettier";
import { expect, test } from "vitest";
import { auditText } from "../../dist/src/audit/engine/audit-file.js";
import { loadConfig } from "../../dist/src/audit/config/config.js";
import { Setups } from "../../dist/src/audit/config/setup.js";
import { fixturesOf } from "../support/fixtures.js";
import { plugin } from "../support/lint.js";
import { audit, fallible, faulty, project, read, spawned, SWALLOWED, write } from "./support/command.js";

const record = (cwd, ...args) => fallible(cwd, ["audit", "--write-baseline", "baseline.json", ...args]);
const check = (cwd, ...args) => audit(cwd, "--baseline", "baseline.json", ...args);

function recorded(files) {
  const cwd = project(files);
  expect(record(cwd).status).toBe(0);
  return cwd;
}

test.each([
  ["nothing changes", { "a.js": faulty() }],
  ["lines are added above", { "a.js": `import "x";\n\n// A note.\n${faulty()}` }],
  ["it is reformatted", { "a.js": "export function save(data){try{(write(\r\n\tdata,\r\n))}\r\ncatch{\r\n}}" }],
  ["its function is renamed", { "a.js": faulty("store") }],
  ["its function moves to another file", { "a.js": "", "lib/b.js": faulty() }],
  ["its try block is edited", { "a.js": faulty("save", "write(data, options)") }],
])("a finding is not new when %s", (_change, files) => {
  const cwd = recorded({ "a.js": faulty() });
  write(cwd, files);
  expect(check(cwd)).toMatchObject({ status: 0, findings: [], baseline: { known: 1, fixed: 0 } });
});

test.each([
  ["a copy above it", { "a.js": faulty("copy") + faulty() }, "a.js:4:5", 0],
  ["a copy in its function", { "a.js": faulty().replace(/}\n$/, "try { write(data); } catch {} }") }, "a.js:5:22", 0],
  ["a copy of its file", { "0.js": faulty() }, "0.js:4:5", 0],
  ["another fault in place of a fixed one", { "a.js": faulty("load", "read(data)") }, "a.js:4:5", 1],
])("%s is new", (_change, files, place, fixed) => {
  const cwd = recorded({ "a.js": faulty() });
  write(cwd, files);
  expect(check(cwd)).toMatchObject({ status: 1, places: [place], baseline: { fixed } });
});

test("a fixed `return false` does not excuse the same words in another handler", () => {
  const action = (name) => `export function ${name}() { try { db.${name}(); return true; } catch { return false; } }`;
  const cwd = recorded({ "a.js": action("save") });
  write(cwd, { "a.js": action("send") });
  expect(check(cwd)).toMatchObject({ findings: [{ function: "send" }], baseline: { known: 0, fixed: 1 } });
});

test("Prettier changes the identity of no finding in the rules' fixtures", async () => {
  const setup = new Setups(loadConfig({ preset: "strict" })).for("a.js");
  const identitiesIn = (file, text) =>
    auditText(file, text, setup).findings.map(({ rule, identity }) => [rule, identity]);
  const style = { printWidth: 30, semi: false, singleQuote: true, useTabs: true, arrowParens: "avoid" };
  for (const { file, text } of Object.keys(plugin.rules).flatMap(fixturesOf)) {
    const formatted = await prettier.format(text, { ...style, filepath: file });
    expect.soft(identitiesIn(file, formatted), file).toEqual(identitiesIn(file, text));
  }
});

test("a renamed file keeps its entries, and a deleted one's count as fixed", () => {
  const cwd = recorded({ "a.js": faulty("a"), "b.js": faulty("b") });
  fs.renameSync(path.join(cwd, "a.js"), path.join(cwd, "c.js"));
  fs.rmSync(path.join(cwd, "b.js"));
  const { status, stdout } = fallible(cwd, ["audit", "--baseline", "baseline.json"]);
  expect(status).toBe(0);
  expect(stdout).toContain("No new findings in 1 file (5 lines).\nBaseline: 1 known, 1 fixed.");
});

test("what a run did not look at is not fixed, and excuses no copy", () => {
  const cwd = recorded({ "api/a.js": faulty("a"), "web/b.js": faulty("b"), "web/c.js": faulty("c") });
  write(cwd, { "api/copy.js": faulty("b"), "web/c.js": "(", "off.json": { rules: { [SWALLOWED]: "off" } } });
  expect(check(cwd, "api")).toMatchObject({ files: ["api/copy.js"], baseline: { known: 1, fixed: 0 } });
  expect(check(cwd, "web")).toMatchObject({ status: 2, baseline: { known: 1, fixed: 0 } });
  expect(check(cwd, "api", "--config", "off.json").baseline).toEqual({ known: 0, fixed: 0 });
});

test("recording some paths keeps the entries of the others, sorted, one to a line", () => {
  const cwd = recorded({ "api/a.js": faulty("old"), "web/b.js": faulty("kept") });
  write(cwd, { "api/a.js": faulty("z") + faulty("y") });
  expect(record(cwd, "api").stderr).toBe("Recorded 3 findings in baseline.json.\n");
  const lines = read(cwd, "baseline.json").split("\n");
  expect(lines.flatMap((line) => /"function": "(\w+)"/.exec(line)?.[1] ?? [])).toEqual(["y", "z", "kept"]);
});

test("a baseline is replaced whole, and not at all after an incomplete audit", () => {
  const cwd = recorded({ "a.js": faulty() });
  const before = read(cwd, "baseline.json");
  fs.linkSync(path.join(cwd, "baseline.json"), path.join(cwd, "same-inode"));
  write(cwd, { "a.js": "(" });
  expect(record(cwd)).toMatchObject({ status: 2, stderr: expect.stringContaining("was not written") });
  expect(read(cwd, "baseline.json")).toBe(before);

  write(cwd, { "a.js": "" });
  spawned.audit(cwd, "--write-baseline", "baseline.json");
  expect(JSON.parse(read(cwd, "baseline.json")).findings).toEqual([]);
  expect(read(cwd, "same-inode")).toBe(before);
});

test.each([
  ['{ "format": "fallible-baseline", "vers', "not valid JSON"],
  ["", "not valid JSON"],
  ['{ "name": "a package" }', "is not a baseline"],
  ['{ "format": "fallible-baseline", "version": 2, "entries": {} }', "has version 2, from a newer release"],
  ['{ "format": "fallible-baseline", "findings": [] }', "no valid version"],
  ['{ "format": "fallible-baseline", "version": 1 }', 'no list of "findings"'],
  ['{ "format": "fallible-baseline", "version": 1, "findings": [{ "file": "a.js" }] }', 'finding 1 has no "rule"'],
])("the baseline %j is refused, and left as it is", (content, cause) => {
  const cwd = project({ "a.js": faulty(), "baseline.json": content });
  for (const option of ["--baseline", "--write-baseline"]) {
    const result = fallible(cwd, ["audit", option, "baseline.json"]);
    expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  }
  expect(read(cwd, "baseline.json")).toBe(content);
});
