import { deadHandlerAt } from "../src/checks/no-unreachable-handler/dead-handlers.js";
import { shadowedTestsIn } from "../src/checks/no-unreachable-handler/shadowed-tests.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, headOf } from "../src/plugin/locations.js";
import { labelOf } from "../src/syntax/names.js";

export default createRule<"shadowed" | "repeated" | "nothingThrows">({
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a handler, or a branch of one, that no error can reach",
      rationale: "A dead branch looks as if its error were handled, while that error takes another way or never comes.",
      preset: "recommended",
    },
    schema: [],
    messages: {
      shadowed:
        "`{{name}}` extends `{{base}}`, which line {{line}} has already taken, so this test is never true. Test for `{{name}}` first.",
      repeated:
        "Line {{line}} has already taken every `{{name}}`, so this test is never true. Remove it, or test for the class that was meant.",
      nothingThrows:
        "Nothing in the `try` block can throw, so this handler never runs. Move the code that can fail into the block, or remove the `try`.",
    },
  },
  create(context) {
    return {
      CatchClause(clause) {
        const analysis = analysisOf(context);
        const dead = deadHandlerAt(analysis, clause);
        if (dead)
          context.report({ witness: dead.witness, loc: headOf(context, dead.handler), messageId: "nothingThrows" });
      },
      Program() {
        const analysis = analysisOf(context);
        const tests = analysis.tree.unordered("BinaryExpression").filter(({ operator }) => operator === "instanceof");
        if (tests.length < 2) return;
        for (const { test, earlier, witness } of shadowedTestsIn(analysis)) {
          const [name, base] = [labelOf(test.right), labelOf(earlier.right)];
          context.report({
            witness,
            loc: firstLineOf(context, test),
            messageId: name === base ? "repeated" : "shadowed",
            data: { name, base, line: analysis.tree.lineOf(earlier) },
          });
        }
      },
    };
  },
});
