// The features whose variations run in process, each once as users start it.
import path from "node:path";
import { expect, test } from "vitest";
import { faulty, project, read, spawned, SWALLOWED } from "./support/command.js";

const { fallible, audit } = spawned;

test("a configuration is found from below, and --rule and --ignore narrow the run", () => {
  const config = `{ // Old code.\n "overrides": [{ "files": ["app/old"], "rules": { "${SWALLOWED}": "warn" } }], }`;
  const cwd = project({ "fallible.config.json": config, "app/old/a.js": faulty(), "app/b.js": faulty() });
  const options = ["--rule", "no-swallowed-error", "--ignore", "b.js", "--no-error-on-unmatched-pattern"];
  expect(audit(path.join(cwd, "app"), ".", "gone.js", ...options).findings).toMatchObject([
    { file: "old/a.js", severity: "warning" },
  ]);
});

test.each([
  ["line", /^a\.js:4:5: risk /],
  ["github", /^::error file=a\.js,line=4/],
  ["sarif", /"codeFlows"/],
  ["html", /^<!doctype html>.*a\.js/is],
])("--format %s", (format, expected) => {
  const cwd = project({ "a.js": faulty() });
  expect(fallible(cwd, ["audit", "--format", format, "--output", "report"]).status).toBe(1);
  expect(read(cwd, "report")).toMatch(expected);
});

test.each([
  [["rules"], "no-unhandled-failure"],
  [["explain", "require-cleanup"], "defer"],
  [["throws", "a.js:2"], "The tank is empty."],
])("fallible %j", (args, expected) => {
  const cwd = project({ "a.js": `export function launch() {\n  throw new RangeError("The tank is empty.");\n}\n` });
  expect(fallible(cwd, args)).toMatchObject({ status: 0, stdout: expect.stringContaining(expected) });
});
