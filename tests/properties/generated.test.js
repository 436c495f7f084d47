import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { applyFix, fixesOf, lint, plugin } from "../support/lint.js";
import { programs, runs } from "./programs.js";

const { strict } = plugin.configs;
const inferred = { rules: { "fallible/handle-throws": ["error", { inferred: true }] } };

/** Stricter than the TypeScript parser, which lets a stray `await` or a name that is declared twice pass. */
function syntaxErrors(file, text) {
  return parseSync(file, text, { showSemanticErrors: true }).errors.map(({ message }) => message);
}

test("no program crashes a rule, every fix and suggestion parses, and the programs reach every rule", () => {
  const reporters = new Set();
  let fixes = 0;
  const property = fc.property(programs, ({ file, text }) => {
    expect(syntaxErrors(file, text)).toEqual([]);
    const messages = lint(text, file, strict, inferred);
    for (const { ruleId, message } of messages) reporters.add(ruleId ?? message);
    for (const { desc, fix } of messages.flatMap(fixesOf)) {
      fixes++;
      const output = applyFix(text, fix);
      expect(syntaxErrors(file, output), `${desc}\n${output}`).toEqual([]);
    }
  });
  fc.assert(property, runs(200));
  expect([...reporters].sort()).toEqual(Object.keys(strict.rules).sort());
  expect(fixes).toBeGreaterThan(100);
});
