// What must hold of the files that a lint reads: when they are read, what is kept, and what bad ones do.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { MAX_CALL_DEPTH } from "../../dist/src/failure/summaries.js";
import { MAX_HELD_LENGTH } from "../../dist/src/symbols/source-files.js";
import { MAX_IMPORTED_BYTES } from "../../dist/src/symbols/stamps.js";
import { root, ruleConfig } from "../support/lint.js";
import { FAILING_BODY as FAIL, project } from "./project.js";

const fuel = `export function check() ${FAIL}`;
const calling = (name) => `import { check as next } from "./${name}.js"; export function check() { next(); }`;
const twoAway = { "main.js": calling("pump"), "pump.js": calling("fuel"), "fuel.js": fuel };
const built = (name) => JSON.stringify(pathToFileURL(path.join(root, "dist/src", name)).href);

function watchReads(folder) {
  const spy = vi.spyOn(fs, "readFileSync");
  onTestFinished(() => spy.mockRestore());
  return () =>
    spy.mock.calls
      .map(([file]) => String(file))
      .filter((file) => file.startsWith(folder))
      .map((file) => path.basename(file));
}

test("a file is read when a question needs it, and once", () => {
  const { root: folder, errorsIn, messagesOf } = project({ ...twoAway, "unused.js": fuel });
  const main = `import * as unused from "./unused.js"; ${calling("pump")}`;
  const reads = watchReads(folder);
  messagesOf("main.js", ruleConfig("no-escaping-rejection"), main);
  expect(reads().filter((name) => name !== "main.js")).toEqual([]);
  for (const name of ["main.js", "other.js", "main.js"]) expect(errorsIn(name, main)).toEqual(["RangeError"]);
  expect(reads().filter((name) => name !== "main.js")).toEqual(["pump.js", "fuel.js"]);
});

test("a change two imports away shows at the next lint", () => {
  const { errorsIn, write, pathOf } = project(twoAway);
  expect(errorsIn("main.js")).toEqual(["RangeError"]);
  write("fuel.js", fuel.replace("RangeError", "URIError  "));
  expect(errorsIn("main.js")).toEqual(["URIError"]);
  fs.rmSync(pathOf("fuel.js"));
  expect(errorsIn("main.js")).toEqual([]);
  write("fuel.ts", fuel);
  expect(errorsIn("main.js")).toEqual(["RangeError"]);
});

test("a file that has moved is found from another importer", () => {
  const { errorsIn, pathOf } = project(twoAway);
  expect(errorsIn("main.js")).toEqual(["RangeError"]);
  fs.renameSync(pathOf("fuel.js"), pathOf("fuel.ts"));
  expect(errorsIn("pump.js")).toEqual(["RangeError"]);
});

test("a change to tsconfig paths shows at the next lint", () => {
  const aliasing = (target) => ({ compilerOptions: { paths: { fuel: [target] } } });
  const { errorsIn, write } = project({
    "tsconfig.json": aliasing("./safe.ts"),
    "safe.ts": "export function check() {}",
    "fuel.ts": fuel,
    "main.ts": `import { check } from "fuel"; check();`,
  });
  expect(errorsIn("main.ts")).toEqual([]);
  write("tsconfig.json", aliasing("./fuel.ts"));
  expect(errorsIn("main.ts")).toEqual(["RangeError"]);
});

test("the unsaved text wins, also when an import leads back to it, and is not kept", () => {
  const main = (body) => `import { check as next } from "./pump.js"; export function check() ${body} next();`;
  const { errorsIn } = project({ "main.js": main("{}"), "pump.js": calling("main") });
  expect(errorsIn("pump.js")).toEqual([]);
  expect(errorsIn("main.js", main(FAIL))).toEqual(["RangeError"]);
  expect(errorsIn("pump.js")).toEqual([]);
});

test.each([
  ["missing", undefined],
  ["unparsable", `${fuel} }`],
  ["binary", Buffer.concat([Buffer.from(`${fuel} //`), Buffer.from([0, 255, 0])])],
  ["very large", `${fuel} //${" ".repeat(MAX_IMPORTED_BYTES)}`],
])("the calls into a %s file are unknown", (_kind, content) => {
  const { errorsIn, messagesOf } = project({
    "main.js": calling("fuel").replace("export", "/** @throws {URIError} */ export"),
    ...(content && { "fuel.js": content }),
  });
  expect(errorsIn("main.js")).toEqual([]);
  expect(messagesOf("main.js", ruleConfig("declare-throws"))).toEqual([]);
});

test("a file with very long chains does not crash the lint", () => {
  const chains = `export const a = () => start${".next()".repeat(3000)}; export const b = () => 1${" + x".repeat(3000)};`;
  expect(project({ "main.js": calling("fuel"), "fuel.js": `${chains} ${fuel}` }).errorsIn("main.js")).toEqual([
    "RangeError",
  ]);
});

function ring(length) {
  const files = Object.fromEntries(Array.from({ length }, (_, n) => [`f${n}.js`, calling(`f${(n + 1) % length}`)]));
  files["f0.js"] = calling("f1").replace("next();", `next(); ${FAIL}`);
  return files;
}

test("in a cycle of 1,000 files, an error is followed as far as the limit on depth, and no file is read twice", () => {
  const { root: folder, errorsIn } = project(ring(1000));
  const reads = watchReads(folder);
  expect(errorsIn("f500.js", `${calling("f501")} // unsaved`)).toEqual([]);
  expect(reads().length).toBeLessThanOrEqual(MAX_CALL_DEPTH + 4);
  expect(errorsIn("f500.js")).toEqual([]);
  expect(errorsIn(`f${1000 - MAX_CALL_DEPTH}.js`)).toEqual(["RangeError"]);
  expect(reads().length).toBeLessThanOrEqual(1000 + 3);
});

test("within a batch, a changed or new import shows in the next file", () => {
  const { errorsIn, write } = project({
    ...twoAway,
    "a.js": calling("pump"),
    "b.js": calling("spare"),
    "c.js": calling("spare"),
  });
  expect(errorsIn("main.js")).toEqual(["RangeError"]);
  write("fuel.js", fuel.replace("RangeError", "URIError  "));
  expect(errorsIn("a.js")).toEqual(["URIError"]);
  expect(errorsIn("b.js")).toEqual([]);
  write("spare.js", fuel);
  expect(errorsIn("c.js")).toEqual(["RangeError"]);
});

test("findings depend neither on the order of files nor on --concurrency", () => {
  const files = ring(MAX_CALL_DEPTH + 20);
  const config = `import fallible from ${built("index.js")};
    export default [{ plugins: { fallible }, rules: { "fallible/declare-throws": "warn", "fallible/handle-throws": ["warn", { inferred: true }] } }];`;
  const { root: cwd } = project({ ...files, "eslint.config.mjs": config });
  const eslint = path.join(root, "node_modules/eslint/bin/eslint.js");
  const findings = (...words) =>
    JSON.parse(
      execFileSync(process.execPath, [eslint, "--format", "json", ...words], { cwd, encoding: "utf8", stdio: "pipe" }),
    )
      .flatMap(({ filePath, messages }) => messages.map(({ message }) => `${filePath} ${message}`))
      .sort();
  const names = Object.keys(files);
  const forwards = findings(...names);
  expect(forwards.length).toBeGreaterThan(MAX_CALL_DEPTH);
  expect(findings(...names.toReversed())).toEqual(forwards);
  expect(findings("--concurrency", "2", ...names)).toEqual(forwards);
});

test("a long batch lets go of the trees that it needed first, and keeps the latest", () => {
  const padding = `//${" ".repeat(MAX_IMPORTED_BYTES / 2)}`;
  const count = Math.ceil((2 * MAX_HELD_LENGTH) / padding.length);
  const pairs = Array.from({ length: count }, (_, n) => [
    [`fuel${n}.js`, `${fuel} ${padding}`],
    [`main${n}.js`, calling(`fuel${n}`)],
  ]);
  const { pathOf } = project(Object.fromEntries(pairs.flat()));
  const script = `import { Analysis } from ${built("failure/analysis.js")};
    import { parseSettings } from ${built("settings/settings.js")};
    import { readTree } from ${built("symbols/parse.js")};
    const imported = Array.from({ length: ${count} }, (_, n) => {
      const analysis = new Analysis(readTree(${JSON.stringify(pathOf("main"))} + n + ".js"), parseSettings(), "/");
      return new WeakRef(analysis.calleeOf(analysis.tree.all("CallExpression")[0]).definition.tree);
    });
    await new Promise((resolve) => setImmediate(resolve));
    gc();
    console.log(JSON.stringify(imported.map((tree) => !!tree.deref())));`;
  const kept = JSON.parse(execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "--eval", script]));
  expect(kept.at(0)).toBe(false);
  expect(kept.at(-1)).toBe(true);
  expect(kept.filter(Boolean).length * padding.length).toBeLessThanOrEqual(MAX_HELD_LENGTH + padding.length);
});
