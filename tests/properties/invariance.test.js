// Comments that give no reason, reformatting and renaming locals change no finding.
import fc from "fast-check";
import { expect, test } from "vitest";
import { plugin } from "../support/lint.js";
import { strictFixtures } from "../support/strict-fixtures.js";
import { programs, runs } from "./programs.js";
import { LAYOUTS, REASONLESS, findingsOf, reformatted, withComments, withLocals } from "./rewrites.js";

function commented(source, choice) {
  const stride = (choice % 3) + 1;
  return withComments(source, (gap) =>
    gap % stride === 0 ? REASONLESS[(gap + choice) % REASONLESS.length] : undefined,
  );
}

/** Each change is laid over the last, so one lint tries all three. `choice` picks among the ways to make them. */
async function expectSameFindings(source, choice) {
  const sourceOf = (text) => (text === source.text ? source : { ...source, text });
  const [kept, renamed] = withLocals(source, [(name) => name, (_name, index) => `v${index}$`]).map(sourceOf);
  const formatted = sourceOf(await reformatted(renamed, LAYOUTS[choice % LAYOUTS.length]));
  const changed = sourceOf(commented(formatted, choice));
  const expected = findingsOf(kept);
  if (String(findingsOf(changed)) === String(expected)) return;
  for (const [change, version] of Object.entries({ renaming: renamed, reformatting: formatted, commenting: changed }))
    expect(findingsOf(version), `after ${change}:\n${version.text}`).toEqual(expected);
}

test("in generated programs", async () => {
  const property = fc.asyncProperty(programs, fc.nat(), (program, choice) =>
    expectSameFindings({ ...program, config: plugin.configs.strict }, choice),
  );
  await fc.assert(property, runs(60));
});

test.each(strictFixtures)("in $name", (fixture) => expectSameFindings(fixture, fixture.text.length + runs(0).seed));
