import { Linter } from "eslint";
import { expect, test } from "vitest";
import { plugin } from "./support/lint.js";

/** As the rules do that prefer `catch {` to an unused binding. */
const dropUnusedBinding = {
  meta: { fixable: "code", schema: [], messages: { unused: "The binding is unused." } },
  create: (context) => ({
    CatchClause(clause) {
      const [variable] = context.sourceCode.getDeclaredVariables(clause);
      if (!variable || variable.references.length > 0) return;
      const range = [clause.param.range[0] - 1, clause.body.range[0]];
      context.report({ node: clause.param, messageId: "unused", fix: (fixer) => fixer.removeRange(range) });
    },
  }),
};

test("the cause is declared, although another fix removes the binding in the same pass", () => {
  const { output, messages } = new Linter().verifyAndFix(
    'try { read(); } catch (problem) { throw new Error("No."); }',
    {
      plugins: { fallible: plugin, other: { rules: { dropUnusedBinding } } },
      rules: { "fallible/preserve-cause": "error", "other/dropUnusedBinding": "error" },
    },
  );
  expect(output).toBe('try { read(); } catch (cause) { throw new Error("No.", { cause }); }');
  expect(messages).toEqual([]);
});
