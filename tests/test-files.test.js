// What counts as test code, beside the usual names of tests.
import { expect, test } from "vitest";
import { isTestFile } from "../dist/src/settings/test-files.js";
import { project } from "./analysis/project.js";
import { ruleConfig } from "./support/lint.js";

test.each([
  ["src/__fixtures__/rocket.js", true],
  ["src/fakes/clock.ts", true],
  ["src/fake-rocket-store.ts", true],
  ["src/FakeClock.ts", true],
  ["src/rocket.mock.ts", true],
  ["src/faker.ts", false],
  ["src/mock-server.ts", false],
])("%s is test code: %s", (file, expected) => {
  expect(isTestFile(`/app/${file}`, "/app", [])).toBe(expected);
});

test.each([
  ['describe("the rocket", () => {});', 0],
  ['it.each([1])("flies %d", () => {});', 0],
  ['if (import.meta.vitest) it("flies", () => {});', 1],
  ["describe(rocket);", 1],
])("beside `%s`, a rule that spares tests has %d findings", (statement, findings) => {
  const { messagesOf } = project({
    "package.json": {},
    "rocket.js": `${statement}\nexport function launch() { throw "no fuel"; }`,
  });
  expect(messagesOf("rocket.js", ruleConfig("throw-errors"))).toHaveLength(findings);
});
