// Holds the claim of no-vacuous-error-test against real runners: what it reports passes although the code under test
// never fails, and the corrected test does not.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lint, root, ruleConfig } from "./support/lint.js";

const DIALS = {
  careless: "export async function setDial() {}",
  careful: 'export async function setDial() { throw new RangeError("The dial stops at 30."); }',
};

const RUNNERS = {
  "node:test": {
    header: 'import assert from "node:assert/strict";\nimport test from "node:test";',
    examples: {
      "no guard": {
        reported: "try { await setDial(500); } catch (error) { assert.ok(error instanceof RangeError); }",
        corrected: "await assert.rejects(setDial(500), RangeError);",
      },
      "a promise's handler": {
        reported: "await setDial(500).catch((error) => assert.match(error.message, /stops/));",
        corrected: "await setDial(500).then(() => assert.fail(), (error) => assert.match(error.message, /stops/));",
      },
      "a guard that is caught": {
        reported: "try { await setDial(500); assert.fail(); } catch (error) { assert.ok(error instanceof Error); }",
        corrected:
          "try { await setDial(500); assert.fail(); } catch (error) { assert.ok(error instanceof RangeError); }",
      },
    },
    command: (file) => ["--test-reporter=tap", file],
    passedIn: (output) => [...output.matchAll(/^ok \d+ - (.*)$/gm)].map(([, name]) => name),
  },
  vitest: {
    header: "",
    examples: {
      "no guard": {
        reported: "try { await setDial(500); } catch (error) { expect(error).toBeInstanceOf(RangeError); }",
        corrected:
          "expect.assertions(1); try { await setDial(500); } catch (error) { expect(error).toBeInstanceOf(RangeError); }",
      },
      "a guard that is caught": {
        reported:
          "try { await setDial(500); expect(true).toBe(false); } catch (error) { expect(error).toBeDefined(); }",
        corrected: "await expect(setDial(500)).rejects.toThrow(RangeError);",
      },
    },
    command: (file) => [path.join(root, "node_modules/vitest/vitest.mjs"), "run", "--globals", "--reporter=json", file],
    passedIn: (output) =>
      JSON.parse(output)
        .testResults.flatMap(({ assertionResults }) => assertionResults)
        .filter(({ status }) => status === "passed")
        .map(({ title }) => title),
  },
};

describe.each(Object.entries(RUNNERS))("under %s", (_runner, { header, examples, command, passedIn }) => {
  const sourceOf = (name, dial, body) =>
    `test(${JSON.stringify(name)}, async () => { const { setDial } = await import("./${dial}.mjs"); ${body} });`;
  const nameOf = (example, version, dial) => `${example}, ${version}, ${dial}`;
  let folder;
  let passed;

  beforeAll(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), "fallible-runner-"));
    const tests = Object.entries(DIALS).flatMap(([dial, code]) => {
      fs.writeFileSync(path.join(folder, `${dial}.mjs`), code);
      return Object.entries(examples).flatMap(([example, versions]) =>
        Object.entries(versions).map(([version, body]) => sourceOf(nameOf(example, version, dial), dial, body)),
      );
    });
    fs.writeFileSync(path.join(folder, "dial.test.mjs"), [header, ...tests].join("\n"));
    const { stdout, error } = spawnSync(process.execPath, command("dial.test.mjs"), { cwd: folder, encoding: "utf8" });
    if (error) throw error;
    passed = passedIn(stdout);
  });
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  test.each(Object.entries(examples))("%s", (example, versions) => {
    const outcomeOf = (version) => ({
      reportedBy: lint(
        `${header}\n${sourceOf(example, "careless", versions[version])}`,
        "dial.test.mjs",
        ruleConfig("no-vacuous-error-test"),
      ).map(({ ruleId }) => ruleId),
      passesWith: Object.keys(DIALS).filter((dial) => passed.includes(nameOf(example, version, dial))),
    });
    expect(outcomeOf("reported")).toEqual({
      reportedBy: ["fallible/no-vacuous-error-test"],
      passesWith: ["careless", "careful"],
    });
    expect(outcomeOf("corrected")).toEqual({ reportedBy: [], passesWith: ["careful"] });
  });
});
