// Compares what the analysis says of a function with what happens when it runs.
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadConfig } from "../../dist/src/audit/config/config.js";
import { Setups } from "../../dist/src/audit/config/setup.js";
import { query } from "../../dist/src/audit/throws/query.js";
import { lint, ruleConfig } from "../support/lint.js";
import { tempProject, writeFiles } from "../support/temp-project.js";
import { runs } from "./programs.js";
import { observe, runnablePrograms } from "./runnable-programs.js";

test("require-cleanup reports a function if, and only if, some run of it leaks", async () => {
  const verdicts = new Set();
  const property = fc.asyncProperty(runnablePrograms, async (program) => {
    const { leaks } = await observe(program);
    const messages = lint(program.text, "oracle.js", ruleConfig("require-cleanup"), {
      settings: { fallible: { grade: "style" } },
    });
    expect(
      messages.map(({ ruleId }) => ruleId),
      program.text,
    ).toEqual(leaks ? ["fallible/require-cleanup"] : []);
    verdicts.add(leaks);
  });
  await fc.assert(property, runs(400));
  expect(verdicts).toEqual(new Set([true, false]));
});

test("fallible throws names the errors that some run lets out, and no others", async () => {
  const folder = tempProject();
  const setups = new Setups(loadConfig({}));
  const sizes = new Set();
  const property = fc.asyncProperty(runnablePrograms, async (program) => {
    const { escapes } = await observe(program);
    writeFiles(folder, { "oracle.js": program.text });
    const [answer] = query({ file: path.join(folder, "oracle.js"), wanted: "subject" }, setups);
    expect(new Set(answer.errors.map(({ error }) => error)), program.text).toEqual(escapes);
    sizes.add(escapes.size);
  });
  await fc.assert(property, runs(400));
  expect(sizes).toEqual(new Set([0, 1, 2, 3]));
});
