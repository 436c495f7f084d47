import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CHANGES, LOST_LISTENERS, SURVIVING } from "./support/changes.js";
import { audit, fallible, faulty, project, read, spawned, write } from "./support/command.js";

const cached = (cwd, ...args) => audit(cwd, "--cache", ...args);
const { before: QUIET, after: FAILING } = CHANGES["a named import"];

test.each(Object.entries(CHANGES))("a change in a callee is seen, through %s", (_way, { before, after }) => {
  const cwd = project(before);
  expect(cached(cwd).files).toEqual([]);
  write(cwd, after);
  expect(cached(cwd).files).toEqual([expect.stringMatching(/^main\./)]);
});

test.each(Object.entries(LOST_LISTENERS))("a package is audited again when its server %s", (_way, after) => {
  const cwd = project(SURVIVING);
  expect(cached(cwd).files).toEqual([]);
  write(cwd, after);
  expect(cached(cwd).files).toEqual(["jobs/main.js"]);
});

test("the report equals one with no cache, also when a line that a trace names has moved, or a file is gone", () => {
  const cwd = project({ ...QUIET, ...FAILING, "a.js": faulty(), "b.js": faulty(), "broken.js": "(" });
  expect(spawned.audit(cwd, "--cache")).toEqual(audit(cwd));
  write(cwd, { "work.ts": `const unit = 1;\n\n${FAILING["work.ts"]}` });
  fs.rmSync(path.join(cwd, "b.js"));
  expect(spawned.audit(cwd, "--cache")).toEqual(audit(cwd));
});

test("a change outside the audited folder, and an install, are seen", () => {
  const main = `import { send } from "../work.js"; import { check } from "fuel"; export function go() { send(); check(); }`;
  const cwd = project({ ...QUIET, "app/main.ts": main });
  const lines = () =>
    cached(cwd, "app", "--rule", "no-unhandled-failure", "--rule", "handle-throws").findings.map(({ rule }) => rule);
  expect(lines()).toEqual([]);
  write(cwd, FAILING);
  expect(lines()).toEqual(["fallible/no-unhandled-failure"]);
  const declaring = (tag) => ({ "node_modules/fuel/index.d.ts": `${tag} export declare function check(): void;` });
  write(cwd, { "node_modules/fuel/index.js": "", ...declaring("/** @throws {RangeError} */") });
  expect(lines()).toContain("fallible/handle-throws");
  write(cwd, declaring(""));
  expect(lines()).not.toContain("fallible/handle-throws");
});

test("another preset does not use the results of the last", () => {
  const cwd = project({ "a.js": faulty() });
  expect(cached(cwd).files).toEqual(["a.js"]);
  expect(cached(cwd, "--preset", "bugs").files).toEqual([]);
});

function foreignCache() {
  const other = project({ "a.js": "" });
  cached(other);
  return read(other, ".fallible-cache");
}

test.each([
  ["cut short", (text) => text.slice(0, -20)],
  ["edited", (text) => text.replace(/"findings":\[\{.*?\}\],"problems"/, '"findings":[],"problems"')],
  ["empty", () => ""],
  ["from another folder", foreignCache],
])("a cache that is %s is thrown away", (_kind, damage) => {
  const cwd = project({ "a.js": faulty() });
  const first = cached(cwd);
  const damaged = damage(read(cwd, ".fallible-cache"));
  expect(damaged).not.toBe(read(cwd, ".fallible-cache"));
  write(cwd, { ".fallible-cache": damaged });
  expect(cached(cwd)).toEqual(first);
});

test("--cache-location moves it, and never onto a source or a manifest", () => {
  const cwd = project({ "a.js": "", "package.json": "{}" });
  cached(cwd, "--cache-location", "tmp/audit");
  expect(fs.readdirSync(cwd, { recursive: true }).sort()).toEqual(["a.js", "package.json", "tmp", "tmp/audit"]);
  expect(fallible(cwd, ["audit", "--cache", "--cache-location", "package.json"]).status).toBe(2);
  expect(read(cwd, "package.json")).toBe("{}");
});

test("--cache-location leaves a file alone that is no cache, and replaces a damaged cache", () => {
  const cwd = project({ "a.js": faulty(), "README.md": "# Rockets", damaged: "fallible-cache 1" });
  expect(fallible(cwd, ["audit", "--cache", "--cache-location", "README.md"]).status).toBe(2);
  expect(read(cwd, "README.md")).toBe("# Rockets");
  expect(cached(cwd, "--cache-location", "damaged").files).toEqual(["a.js"]);
});

test("a cache that cannot be written costs neither the report nor its exit code", () => {
  const cwd = project({ "a.js": faulty(), notes: "" });
  const { status, stdout, stderr } = spawned.fallible(cwd, ["audit", "--cache", "--cache-location", "notes/cache"]);
  expect(status).toBe(1);
  expect(stdout).toContain("a.js");
  expect(stderr).toContain("Cannot write notes/cache");
});

test("an import that falls to a folder's index, once a file is gone, is followed", () => {
  const { before, after } = CHANGES["a namespace"];
  const cwd = project({ ...before, "work/index.ts": after["work.ts"] });
  expect(cached(cwd).files).toEqual([]);
  fs.rmSync(path.join(cwd, "work.ts"));
  expect(cached(cwd).files).toEqual(["main.ts"]);
});
