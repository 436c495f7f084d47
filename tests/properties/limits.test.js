// Within a stated limit the fault is found. Past it the analysis says "unknown": no crash, and no report.
import path from "node:path";
import { expect, test } from "vitest";
import { MAX_RELEASES } from "../../dist/src/checks/require-cleanup/leaks.js";
import { MAX_CALL_DEPTH } from "../../dist/src/failure/summaries.js";
import { MAX_NESTING, MAX_STEPS } from "../../dist/src/flow/graph.js";
import { MAX_IMPORTED_BYTES } from "../../dist/src/symbols/stamps.js";
import { MAX_RESOLUTION_DEPTH } from "../../dist/src/symbols/resolver.js";
import { STRESS_INPUTS } from "../measure/stress-inputs.js";
import { lint, plugin, ruleConfig } from "../support/lint.js";
import { tempProject } from "../support/temp-project.js";

const EVERY_GRADE = { settings: { fallible: { grade: "style" } } };

function reportersIn(files, config) {
  const messages = lint(files["main.js"], path.join(tempProject(files), "main.js"), config);
  return [...new Set(messages.map(({ ruleId, message }) => ruleId?.replace("fallible/", "") ?? message))];
}

const leakAround = (work) => ({
  "main.js": `export async function launch(pool) { const client = await pool.connect(); ${work} client.release(); }`,
});

function paddedImport(bytes) {
  const files = STRESS_INPUTS["export-chain"].filesOf(0);
  return { ...files, "link0.js": files["link0.js"].padEnd(bytes) };
}

function callChain(length) {
  const links = Array.from({ length }, (_, index) => `export function link${index}() { link${index + 1}(); }`);
  return {
    "main.js": `import { link0 } from "./chain.js"; export function launch() { link0(); }`,
    "chain.js": `${links.join("\n")} function link${length}() { throw new Error("The tank is empty."); }`,
  };
}

test.each([
  {
    limit: "the nesting of a function",
    rule: "require-cleanup",
    filesOf: (depth) => leakAround(`${"{".repeat(depth)} await client.query(); ${"}".repeat(depth)}`),
    sizes: [MAX_NESTING / 4, MAX_NESTING + 1],
  },
  {
    limit: "the steps of a function, which nested `finally` blocks multiply",
    rule: "require-cleanup",
    // The innermost block is entered in ten ways, and has a copy of its steps for each.
    filesOf: (calls) =>
      leakAround(`${"try { await client.query(); } finally {".repeat(9)} ${"tick();".repeat(calls)} ${"}".repeat(9)}`),
    sizes: [100, MAX_STEPS / 10],
  },
  {
    limit: "the releases of one thing in a function",
    rule: "require-cleanup",
    filesOf: (count) => leakAround(`${"if (done()) return client.release();".repeat(count - 1)} await client.query();`),
    sizes: [MAX_RELEASES, MAX_RELEASES + 1],
  },
  {
    limit: "the size of an imported file",
    rule: "no-escaping-rejection",
    filesOf: paddedImport,
    sizes: [MAX_IMPORTED_BYTES, MAX_IMPORTED_BYTES + 1],
  },
  {
    limit: "the length of a chain of re-exports",
    rule: "no-escaping-rejection",
    filesOf: STRESS_INPUTS["named-export-chain"].filesOf,
    sizes: [MAX_RESOLUTION_DEPTH / 10, 5 * MAX_RESOLUTION_DEPTH],
  },
  {
    limit: "the length of a chain of calls",
    rule: "handle-throws",
    options: { inferred: true },
    filesOf: callChain,
    sizes: [MAX_CALL_DEPTH - 1, MAX_CALL_DEPTH + 1],
  },
])("$limit", ({ rule, options, filesOf, sizes }) => {
  expect(sizes.map((size) => reportersIn(filesOf(size), { ...ruleConfig(rule, options), ...EVERY_GRADE }))).toEqual([
    [rule],
    [],
  ]);
});

test.each(["import-cycle", "export-cycle"])("an %s of 1,000 files that throws nothing gets no report", (name) => {
  expect(reportersIn(STRESS_INPUTS[name].filesOf(1000), plugin.configs.strict)).toEqual([]);
});
