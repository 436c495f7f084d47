// Compares the findings of failures that nothing handles with what happens when each step really fails.
import path from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { lint, ruleConfig } from "../support/lint.js";
import { run, tempProject, writeFiles } from "../support/temp-project.js";
import { eventfulPrograms } from "./eventful-programs.js";
import { runs } from "./programs.js";

const HARMS = { "no-unhandled-failure": "dies", "require-error-listener": "dies", "no-unsettled-promise": "hangs" };
const SERVER = `{ "private": true, "type": "module", "dependencies": { "express": "5" } }`;

const BUGS_ONLY = { settings: { fallible: { grade: "bug" } } };

const bugsIn = ({ text, file }) =>
  lint(text, file, BUGS_ONLY, ...Object.keys(HARMS).map((rule) => ruleConfig(rule))).map(({ ruleId, line }) => ({
    rule: ruleId.replace("fallible/", ""),
    line,
  }));

test("a line has a finding graded bug if, and only if, a failure on it ends the process or never settles", async () => {
  const folder = tempProject({ "package.json": SERVER });
  const programs = fc
    .sample(eventfulPrograms, runs(120))
    .map((program, index) => ({ ...program, file: path.join(folder, `program-${index}.js`) }));
  const trials = programs.flatMap(({ file, steps }) =>
    [-1, ...steps.keys()].map((failing) => ({ file, steps, failing })),
  );
  writeFiles(folder, {
    ...Object.fromEntries(programs.map(({ file, text }) => [path.basename(file), text])),
    "runs.json": JSON.stringify(trials),
  });
  // With one thread, work on files ends in the order in which it was started.
  vi.stubEnv("UV_THREADPOOL_SIZE", "1");
  const outcomes = JSON.parse(await run(import.meta.dirname, [process.execPath, "run-eventful.js", folder]));

  const reporters = new Set();
  const disagreements = programs.flatMap((program) => {
    const [unharmed, ...failed] = outcomes.filter((_, index) => trials[index].file === program.file);
    expect(unharmed, program.text).toBe("ends");
    const bugs = bugsIn(program);
    for (const { rule } of bugs) reporters.add(rule);
    return program.text.split("\n").flatMap((code, index) => {
      const happen = new Set(
        failed.filter((outcome, step) => outcome !== "ends" && program.steps[step].line === index + 1),
      );
      const foretold = new Set(bugs.filter(({ line }) => line === index + 1).map(({ rule }) => HARMS[rule]));
      const [actual, expected] = [happen, foretold].map((harms) => [...harms].sort().join(" and ") || "ends");
      return actual === expected ? [] : [`it ${actual}, and the findings say that it ${expected}: ${code}`];
    });
  });
  expect([...new Set(disagreements)]).toEqual([]);
  expect(new Set(outcomes)).toEqual(new Set(["ends", "dies", "hangs"]));
  expect(reporters).toEqual(new Set(Object.keys(HARMS)));
});
