import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { changedLines, fixturesOf, markedLines, misgradedLines, withMarks } from "./support/fixtures.js";
import { applyFix, fixesOf, lint, lintWithWitness, plugin } from "./support/lint.js";

const isPlace = ({ file, line, note }) =>
  line >= 1 && line <= fs.readFileSync(file, "utf8").split("\n").length && /[^.\s]$/.test(note);

describe.each(Object.keys(plugin.rules))("%s", (rule) => {
  const fixtures = fixturesOf(rule);
  const linted = new Map();
  const messagesOf = ({ text, file, config }) =>
    linted.get(file) ?? linted.set(file, lintWithWitness(text, file, rule, config)).get(file);

  test.each(fixtures)("$name", async (fixture) => {
    const { file, text, config } = fixture;
    const messages = messagesOf(fixture);
    expect(messages.filter((message) => message.fatal)).toEqual([]);

    // Updating fills in the marks that are there. Which lines are reported, and at which grade, stays the author's claim.
    const marked = withMarks(fixture, messages);
    const isUpdating =
      process.env.UPDATE_FIXTURES &&
      misgradedLines(fixture.source, messages).length === 0 &&
      String(markedLines(marked)) === String(markedLines(fixture.source));
    if (isUpdating) fs.writeFileSync(file, marked);
    else expect(marked).toBe(fixture.source);

    for (const { line, grade, trace } of messages) {
      if (grade === "bug") expect(trace.length, `the trace of line ${line}`).toBeGreaterThan(0);
      for (const place of trace) expect(place, `line ${line}`).toSatisfy(isPlace);
    }

    const changes = [];
    for (const message of messages) {
      for (const { desc, fix } of fixesOf(message)) {
        const output = applyFix(text, fix);
        const after = lint(output, file, config);
        expect(
          after.filter(({ fatal }) => fatal),
          `line ${message.line}: ${desc}\n${output}`,
        ).toEqual([]);
        expect(after.length, `line ${message.line} is still reported after: ${desc}`).toBeLessThan(messages.length);
        changes.push(`@ line ${message.line}: ${desc}\n${changedLines(text, output)}\n`);
      }
    }
    if (changes.length > 0 || fs.existsSync(`${file}.diff`))
      await expect(changes.join("\n")).toMatchFileSnapshot(`${file}.diff`);
  });

  test("the fixtures show every message", () => {
    const shown = fixtures
      .flatMap(messagesOf)
      .flatMap((message) => [message, ...(message.suggestions ?? [])])
      .map(({ messageId }) => messageId);
    expect(new Set(shown)).toEqual(new Set(Object.keys(plugin.rules[rule].meta.messages)));
  });
});
