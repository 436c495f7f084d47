import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { CHANGES, LOST_LISTENERS, SURVIVING } from "./support/changes.js";
import { audit, commit, fallible, faulty, git, project, repository, spawned, write } from "./support/command.js";

const since = (cwd, ...args) => audit(cwd, "--since", "main", ...args);

test("it reports what is committed, staged, edited or untracked, and nothing older", () => {
  const cwd = repository({ "old.js": faulty("old"), "edited.js": faulty("kept"), "untouched.js": faulty("other") });
  commit(cwd, { "committed.js": faulty("a") });
  write(cwd, { "staged.js": faulty("b") });
  git(cwd, "add", "staged.js");
  write(cwd, { "untracked.js": faulty("c"), "edited.js": faulty("d", "store(data)") + faulty("kept") });
  const { places, status, summary, since: base } = spawned.audit(cwd, "--since", "main");
  expect(places).toEqual(["committed.js:4:5", "edited.js:4:5", "staged.js:4:5", "untracked.js:4:5"]);
  expect([status, summary.files]).toEqual([1, 4]);
  expect(base).toEqual({ ref: "main", commit: git(cwd, "rev-parse", "main"), changed: 4 });
});

test("it compares with the merge base, not with what the ref has gained since", () => {
  const cwd = repository({ "a.js": faulty() });
  git(cwd, "switch", "main");
  commit(cwd, { "a.js": "export {};" });
  git(cwd, "switch", "work");
  expect(since(cwd)).toMatchObject({ places: [], status: 0 });
});

test("a finding that moves with its file, and with the file that it rests on, is not new", () => {
  const { before, after } = CHANGES["a named import"];
  const cwd = repository({ ...before, ...after });
  expect(audit(cwd).files).toEqual(["main.ts"]);
  fs.mkdirSync(path.join(cwd, "src"));
  git(cwd, "mv", "main.ts", "work.ts", "src");
  expect(since(cwd).places).toEqual([]);
});

test.each([
  ["work.ts", "work/index.ts", "./work"],
  ["work.ts", "work.js", "./work"],
  ["work.ts", "work.js", "./work.js"],
  ["work/index.ts", "work/index.js", "./work"],
  ["work.ts", "work/index.ts", "@/work"],
  ["work.ts", "work.js", "@/work"],
])("once %s is gone, %s gives a new finding to the importer of %s", (gone, next, specifier) => {
  const { before, after } = CHANGES["a namespace"];
  const cwd = repository({
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
    "main.ts": before["main.ts"].replace("./work", specifier),
    [gone]: before["work.ts"],
    [next]: after["work.ts"],
  });
  fs.rmSync(path.join(cwd, gone));
  expect(since(cwd).files).toEqual(["main.ts"]);
});

test("a finding is not new when a file with the same fault takes another's place", () => {
  const { before, after } = CHANGES["a named import"];
  const cwd = repository({ "main.ts": before["main.ts"], "work.js": after["work.ts"] });
  write(cwd, after);
  expect([audit(cwd).files, since(cwd).files]).toEqual([["main.ts"], []]);
});

test("a finding is not new when the shared config that it rests on is renamed", () => {
  const { before, after } = CHANGES["an alias in a config that is extended"];
  const cwd = repository({ ...before, ...after });
  git(cwd, "mv", "config/base.json", "config/common.json");
  write(cwd, { "tsconfig.json": { extends: "./config/common.json" } });
  expect([audit(cwd).files, since(cwd).files]).toEqual([["main.ts"], []]);
});

test("a JSON file that no tsconfig leads to is no change, and configs can extend each other", () => {
  const cwd = repository({
    "a.js": faulty(),
    "tsconfig.json": { extends: "./base.json" },
    "base.json": { extends: "./tsconfig.json" },
    "lint.json": {},
  });
  write(cwd, { "lint.json": { extends: "./base.json" } });
  expect(since(cwd).since.changed).toBe(0);
});

test.each(Object.entries(CHANGES))(
  "an unchanged file is reported when its callee begins to fail, through %s",
  (_way, { before, after }) => {
    const cwd = repository(before);
    write(cwd, after);
    expect(since(cwd).findings).toMatchObject([
      { rule: "fallible/no-unhandled-failure", file: expect.stringMatching(/^main\./) },
    ]);
  },
);

test.each(Object.entries(LOST_LISTENERS))("an unchanged package is reported when its server %s", (_way, after) => {
  const cwd = repository(SURVIVING);
  write(cwd, after);
  expect(since(cwd).findings).toMatchObject([{ rule: "fallible/no-unhandled-failure", file: "jobs/main.js" }]);
});

test("an unchanged route is reported when its package stops wrapping handlers", () => {
  const cwd = repository({
    "package.json": { scripts: { start: "node routes.js" }, dependencies: { express: "^4.0.0" } },
    "guard.js": "for (const layer of router.stack) layer.handle = guarded(layer.handle);",
    "routes.js": `import express from "express";
express().get("/", async (req, res) => res.send(await fetch(req.query.url)));`,
  });
  write(cwd, { "guard.js": "export {};" });
  expect(since(cwd).findings).toMatchObject([{ file: "routes.js" }]);
});

test("an unchanged package is reported when a configuration makes it a project of its own", () => {
  const cwd = repository({ "package.json": {}, "examples/shop/package.json": {}, "examples/shop/main.js": faulty() });
  write(cwd, { "examples/shop/fallible.config.json": {} });
  expect(since(cwd).findings).toMatchObject([{ file: "examples/shop/main.js" }]);
});

test("from a subfolder, it reports that folder and follows changes outside it", () => {
  const { before, after } = CHANGES["a named import"];
  const { "main.ts": main, ...others } = before;
  const cwd = repository({ ...others, "app/main.ts": main.replace("./work", "../work") });
  write(cwd, { ...after, "outside.js": faulty() });
  expect(spawned.audit(path.join(cwd, "app"), "--since", "main").files).toEqual(["main.ts"]);
});

test("a checkout with CRLF has changed nothing", () => {
  const cwd = repository({ "a.js": faulty() });
  write(cwd, { "a.js": faulty().replaceAll("\n", "\r\n") });
  expect(since(cwd).since.changed).toBe(0);
});

test("what a sparse checkout leaves out has not changed", () => {
  const cwd = repository({ "a.js": faulty(), "web/package.json": { name: "web" } });
  git(cwd, "sparse-checkout", "set", "api");
  expect(since(cwd).since.changed).toBe(0);
});

test("it runs no program that the repository configures, and writes nothing", () => {
  const cwd = repository({ "a.js": "export {};", "b.log.js": "", ".gitattributes": "*.js filter=spy diff=spy\n" });
  const outside = project();
  const spy = path.join(outside, "spy");
  fs.writeFileSync(spy, `#!/bin/sh\ntouch "${outside}/ran"\ncat\n`, { mode: 0o755 });
  for (const key of [
    "core.fsmonitor",
    "core.pager",
    "diff.external",
    "diff.spy.textconv",
    "filter.spy.clean",
    "filter.spy.smudge",
  ])
    git(cwd, "config", key, spy);
  for (const hook of ["post-checkout", "post-index-change", "reference-transaction"])
    fs.copyFileSync(spy, path.join(cwd, ".git/hooks", hook));
  write(cwd, { "a.js": faulty(), ".gitignore": "*.log.js" });
  const state = () =>
    fs.readdirSync(cwd, { recursive: true }).map((name) => `${name} ${fs.statSync(path.join(cwd, name)).mtimeMs}`);
  const before = state();
  expect(spawned.audit(cwd, "--since", "main").files).toEqual(["a.js"]);
  expect(state()).toEqual(before);
  expect(fs.readdirSync(outside)).toEqual(["spy"]);
  git(cwd, "diff");
  expect(fs.readdirSync(outside)).toContain("ran");
});

test.each([["nowhere"], ["--output=x"]])("the unknown ref %s gets the way out", (ref) => {
  const { status, stderr } = fallible(repository({ "a.js": "" }), ["audit", `--since=${ref}`]);
  expect(status).toBe(2);
  expect(stderr).toContain(`Git knows no commit "${ref}"`);
  expect(stderr).toContain("git fetch");
});

test.each([["--single-branch"], ["--no-single-branch"]])("a shallow clone gets the way out, with %s", (branches) => {
  const origin = repository({ "a.js": "" });
  commit(origin, { "b.js": faulty() });
  const cwd = project();
  git(cwd, "clone", "--depth", "1", branches, pathToFileURL(origin).href, ".");
  const { status, stderr } = fallible(cwd, ["audit", "--since", "origin/main"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/shallow.*--unshallow.*fetch-depth: 0/);
});

test("outside a repository it says so", () => {
  const { status, stderr } = fallible(project({ "a.js": "" }), ["audit", "--since", "main"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("needs a Git repository")]);
});

test("a second copy is new, also when a baseline records the first", () => {
  const attempt = "try { write(data); } catch {}\n";
  const saving = (body) => ({ "a.js": `export function save(data) {\n${body}}` });
  const cwd = repository(saving(attempt));
  fallible(cwd, ["audit", "--preset", "strict", "--rule", "no-swallowed-error", "--write-baseline", "known.json"]);
  write(cwd, saving(attempt + attempt));
  const { findings } = since(cwd, "--preset", "strict", "--rule", "no-swallowed-error", "--baseline", "known.json");
  expect(findings).toMatchObject([{ line: 3 }]);
});

test("a change reaches a component that imports it", () => {
  const {
    before: { "main.ts": script, ...others },
    after,
  } = CHANGES["a named import"];
  const cwd = repository({ ...others, "main.vue": `<script>${script}</script>` });
  write(cwd, after);
  expect(since(cwd, "--preset", "strict", "--rule", "no-unhandled-failure").files).toEqual(["main.vue"]);
});

test.each([
  [{ scripts: { start: "node a.js" } }, 1],
  [{ private: true }, 1],
  [{ types: "a.d.ts" }, 1],
  [{ version: "2.0.0" }, 0],
])("a package.json that gains %j has %i files audited again", (fields, count) => {
  const cwd = repository({ "package.json": { name: "a" }, "a.js": faulty() });
  write(cwd, { "package.json": { name: "a", ...fields } });
  expect(since(cwd).summary.files).toBe(count);
});

test("a path through a link to the repository has the same old findings", () => {
  const cwd = repository({ "old.js": faulty() });
  const link = path.join(project(), "link");
  fs.symlinkSync(cwd, link, "junction");
  write(cwd, { "copy.js": faulty() });
  expect(since(cwd, link).files).toEqual(["copy.js"]);
});
