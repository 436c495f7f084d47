// A run that sees part of a project, or sees it from elsewhere, loses none of a baseline's entries.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { audit, fallible, faulty, project, read, repository, spawned, write } from "./support/command.js";

const SOURCES = { "api/a.js": faulty("a"), "web/b.js": faulty("b") };
const recordedIn = (cwd, name = "b.json") => JSON.parse(read(cwd, name)).findings.map(({ file }) => file);

function recorded(sources = SOURCES, name = "b.json") {
  const cwd = repository(sources);
  audit(cwd, "--write-baseline", name);
  return cwd;
}

/** Release 0.1.0 did not say where the paths start. */
function forgetRoot(cwd, name = "b.json") {
  write(cwd, { [name]: { ...JSON.parse(read(cwd, name)), root: undefined } });
}

describe.each([
  ["that says where its paths start", () => {}],
  ["that does not", forgetRoot],
])("a baseline %s", (_kind, prepare) => {
  test.each(["b.json", "ci/b.json"])("is read and written rightly from a subfolder, as %s", (name) => {
    const cwd = recorded(SOURCES, name);
    prepare(cwd, name);
    const api = path.join(cwd, "api");
    expect(audit(api, "--baseline", `../${name}`)).toMatchObject({ status: 0, baseline: { known: 1, fixed: 0 } });
    write(api, { "c.js": faulty("c") });
    audit(api, "--write-baseline", `../${name}`);
    expect(recordedIn(cwd, name)).toEqual(["api/a.js", "api/c.js", "web/b.js"]);
  });

  test("that was recorded in a subfolder is read from the root", () => {
    const cwd = repository(SOURCES);
    audit(path.join(cwd, "api"), "--write-baseline", "../b.json");
    prepare(cwd);
    expect(audit(cwd, "--baseline", "b.json").files).toEqual(["web/b.js"]);
  });

  test("serves another checkout when it is kept outside both", () => {
    const outside = project();
    const file = path.join(outside, "b.json");
    recorded(SOURCES, file);
    prepare(outside);
    expect(audit(repository(SOURCES), "--baseline", file).baseline).toEqual({ known: 2, fixed: 0 });
  });
});

test("a baseline that was moved still holds", () => {
  const cwd = recorded();
  write(cwd, { "ci/b.json": read(cwd, "b.json") });
  expect(audit(cwd, "--baseline", "ci/b.json").baseline).toEqual({ known: 2, fixed: 0 });
});

test("where its paths fit two folders alike, the run is refused", () => {
  const cwd = recorded({ "index.js": faulty("a"), "web/index.js": "" });
  forgetRoot(cwd);
  const before = read(cwd, "b.json");
  const { status, stderr } = fallible(path.join(cwd, "web"), ["audit", "--write-baseline", "../b.json"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("the folder that it was recorded from")]);
  expect(read(cwd, "b.json")).toBe(before);
});

test.each([
  ["--rule", "preserve-cause"],
  ["--ignore", "web/"],
])("writing with %s keeps what was not looked for", (...option) => {
  const cwd = recorded();
  audit(cwd, "--write-baseline", "b.json", ...option);
  expect(recordedIn(cwd)).toEqual(["api/a.js", "web/b.js"]);
});

describe("--prune-baseline", () => {
  const prune = (cwd, ...args) => audit(cwd, "--baseline", "b.json", "--prune-baseline", ...args);

  test("it drops what is fixed or deleted, and accepts nothing new", () => {
    const cwd = recorded({ ...SOURCES, "gone.js": faulty("gone") });
    write(cwd, { "api/a.js": "export {};", "new.js": faulty("added", "store(data)") });
    fs.rmSync(path.join(cwd, "gone.js"));
    expect(spawned.audit(cwd, "--baseline", "b.json", "--prune-baseline")).toMatchObject({
      status: 1,
      files: ["new.js"],
    });
    expect(recordedIn(cwd)).toEqual(["web/b.js"]);
  });

  test("it keeps what is only below the grade of this run", () => {
    const cwd = recorded();
    prune(cwd, "--preset", "bugs");
    expect(recordedIn(cwd)).toEqual(["api/a.js", "web/b.js"]);
  });

  test("it needs a baseline", () => {
    expect(fallible(project(SOURCES), ["audit", "--prune-baseline"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("needs --baseline"),
    });
  });
});
