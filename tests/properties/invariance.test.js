import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { strictFixtures } from "../support/strict-fixtures.js";
import { plugin } from "../support/lint.js";
import { programs, runs } from "./programs.js";
import { LAYOUTS, REASONLESS, findingsOf, reformatted, withComments, withLocals } from "./rewrites.js";

function expectSameFindings(source, before, after) {
  const [expected, actual] = [before, after].map((text) =>
    findingsOf(text === source.text ? source : { ...source, text }),
  );
  expect(actual, after).toEqual(expected);
}

/** Each takes a source and a number that picks among the ways to change it. */
const PROPERTIES = {
  "comments that give no reason change no finding"(source, choice) {
    const stride = (choice % 3) + 1;
    const wordingAt = (gap) => (gap % stride === 0 ? REASONLESS[(gap + choice) % REASONLESS.length] : undefined);
    expectSameFindings(source, source.text, withComments(source, wordingAt));
  },
  async "reformatting changes no finding"(source, choice) {
    expectSameFindings(source, source.text, await reformatted(source, LAYOUTS[choice % LAYOUTS.length]));
  },
  "renaming locals changes no finding"(source) {
    const [kept, renamed] = [(name) => name, (_name, index) => `v${index}$`];
    expectSameFindings(source, ...withLocals(source, [kept, renamed]));
  },
};

describe.each(Object.entries(PROPERTIES))("%s", (_title, holds) => {
  test("in generated programs", async () => {
    const property = fc.asyncProperty(programs, fc.nat(), async (program, choice) => {
      await holds({ ...program, config: plugin.configs.strict }, choice);
    });
    await fc.assert(property, runs(60));
  });

  test.each(strictFixtures)("in $name", async (fixture) => {
    await holds(fixture, fixture.text.length + runs(0).seed);
  });
});
