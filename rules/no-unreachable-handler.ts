import { shadowedTestsIn } from "../src/checks/no-unreachable-handler/shadowed-tests.js";
import { handlerAt } from "../src/flow/handlers.js";
import { cannotThrow } from "../src/flow/inert.js";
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
    let instanceTests = 0;
    return {
      CatchClause(clause) {
        const { tree } = analysisOf(context);
        const handler = handlerAt(tree, clause);
        if (handler && cannotThrow(tree, handler.guarded))
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: headOf(context, handler),
            messageId: "nothingThrows",
          });
      },
      BinaryExpression({ operator }) {
        if (operator === "instanceof") instanceTests++;
      },
      "Program:exit"() {
        if (instanceTests < 2) return;
        const analysis = analysisOf(context);
        for (const { test, earlier } of shadowedTestsIn(analysis)) {
          const [name, base] = [labelOf(test.right), labelOf(earlier.right)];
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: firstLineOf(context, test),
            messageId: name === base ? "repeated" : "shadowed",
            data: { name, base, line: analysis.tree.lineOf(earlier) },
          });
        }
      },
    };
  },
});
