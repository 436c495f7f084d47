import { describe, expect, test } from "vitest";
import { parseSettings } from "../dist/src/settings/settings.js";
import { isTestFile } from "../dist/src/settings/test-files.js";
import { lint, plugin, ruleConfig } from "./support/lint.js";
import { tempProject } from "./support/temp-project.js";

describe("settings.fallible", () => {
  test("may be left out", () => {
    expect(parseSettings(undefined)).toEqual({
      grade: "risk",
      tryOptional: [],
      resultTypes: [],
      resources: [],
      throwing: [],
      testFiles: [],
    });
  });

  test("takes a name or a release in its short form and its long one", () => {
    const short = {
      tryOptional: ["attempt"],
      resources: [{ acquire: "lease", release: "giveBack" }],
      throwing: ["ignite"],
    };
    const long = {
      tryOptional: [{ name: "attempt" }],
      resources: [{ acquire: { name: "lease" }, release: ["giveBack"] }],
      throwing: [{ name: "ignite", errors: [] }],
    };
    expect(parseSettings(short)).toMatchObject(long);
    expect(parseSettings(long)).toEqual(parseSettings(short));
  });

  test.each([
    [null, /^settings\.fallible must be an object with .*, but is null/],
    [[], /^settings\.fallible must be an object with .*, but is \[\]/],
    [{ tryOptionals: [] }, `settings.fallible has no key "tryOptionals". Its keys are grade, tryOptional,`],
    [{ constructor: [] }, `settings.fallible has no key "constructor"`],
    [{ tryOptional: "attempt" }, `settings.fallible.tryOptional must be a list, but is "attempt"`],
    [{ tryOptional: ["attempt", 7] }, /^settings\.fallible\.tryOptional\[1\] must be .*, but is 7/],
    [{ resultTypes: [""] }, "settings.fallible.resultTypes[0].name must be a non-empty string"],
    [{ resultTypes: [{ name: "Outcome", module: "x" }] }, `settings.fallible.resultTypes[0] has no key "module"`],
    [
      { resultTypes: [{ name: "Outcome", from: 1 }] },
      "settings.fallible.resultTypes[0].from must be a non-empty string",
    ],
    [{ resources: [{ release: "close" }] }, /resources\[0\]\.acquire must be .*, but is undefined/],
    [{ resources: [{ acquire: "open" }] }, /resources\[0\]\.release must be .*, but is undefined/],
    [{ resources: [{ acquire: "open", release: [] }] }, /resources\[0\]\.release must be .*, but is \[\]/],
    [{ throwing: [{ name: "ignite", errors: "FuelError" }] }, "settings.fallible.throwing[0].errors must be a list"],
    [{ testFiles: [/checks/] }, "settings.fallible.testFiles[0] must be a non-empty string"],
  ])("refuses %j, and names the place", (settings, message) => {
    expect(() => parseSettings(settings)).toThrow(message);
  });

  test.each(Object.keys(plugin.rules))("is checked by %s, even in an empty file", (rule) => {
    const settings = { fallible: { typo: [] } };
    expect(() => lint("", "empty.js", ruleConfig(rule), { settings })).toThrow(`settings.fallible has no key "typo"`);
  });
});

describe("a test file", () => {
  const folder = tempProject({ "tests/app/package.json": "{}" });
  const isTest = (file, globs = []) => isTestFile(`${folder}/${file}`, folder, globs);

  test.each([
    "src/rocket.test.ts",
    "src/rocket.spec.tsx",
    "src/rocket_test.mjs",
    "src/rocket.e2e-spec.ts",
    "src/rocket.cy.js",
    "src/Rocket.stories.jsx",
    "src/rocket.bench.cts",
    "test.js",
    "test/helpers/fuel.js",
    "src/__tests__/rocket.js",
    "src/__mocks__/fs.js",
    "e2e/launch.ts",
    "tests/app/tests/launch.js",
  ])("is %s", (file) => {
    expect(isTest(file)).toBe(true);
  });

  test.each(["src/latest.js", "src/contest/rules.js", "src/test-runner.js", "src/agency.ts", "src/testing/clock.ts"])(
    "is not %s",
    (file) => {
      expect(isTest(file)).toBe(false);
    },
  );

  test("is not a file of a package that itself lies in a folder of tests", () => {
    expect(isTest("tests/app/src/launch.js")).toBe(false);
  });

  test("is also what a glob matches, from the working folder", () => {
    const globs = ["checks/**"];
    expect(isTest("checks/.hidden/launch.js", globs)).toBe(true);
    expect(isTest("src/checks/launch.js", globs)).toBe(false);
    expect(isTest("src/rocket.test.js", globs)).toBe(true);
  });
});
