import { earlyExitEdit } from "../src/checks/prefer-guard/edits.js";
import { nestedWorkIn } from "../src/checks/prefer-guard/nested-work.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { headOfIf } from "../src/plugin/locations.js";

export default createRule<"failsLast" | "needlessElse">({
  meta: {
    type: "suggestion",
    docs: {
      description: "Prefer an early exit to nesting the main work in a branch",
      rationale: "A failure that stands next to its condition is read with it, and the main work stays at one level.",
      preset: "strict",
    },
    fixable: "code",
    schema: [],
    messages: {
      failsLast:
        "The main work is nested here, and the failure on line {{line}} is far from its condition. Test for the failure first, and leave.",
      needlessElse: "This branch leaves, so the main work need not be nested in an `else`. Let it follow the `if`.",
    },
  },
  create: (context) => ({
    IfStatement(statement) {
      const nested = nestedWorkIn(statement);
      if (!nested) return;
      const { tree } = analysisOf(context);
      context.report({
        witness: { grade: "style", trace: [] },
        loc: headOfIf(context, statement),
        messageId: nested.failure === statement.alternate ? "failsLast" : "needlessElse",
        data: { line: tree.lineOf(nested.failure) },
        fix: () => earlyExitEdit(tree, nested) ?? null,
      });
    },
  }),
});
