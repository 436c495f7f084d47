import type { TSESLint } from "@typescript-eslint/utils";
import { rethrowEdit } from "../src/checks/require-catch-fallback/edits.js";
import { gapIn } from "../src/checks/require-catch-fallback/fallback.js";
import type { Gap } from "../src/checks/require-catch-fallback/fallback.js";
import { parameterOf } from "../src/flow/handlers.js";
import type { Handler } from "../src/flow/handlers.js";
import { createRule } from "../src/plugin/create-rule.js";
import { headOf } from "../src/plugin/locations.js";
import { onHandlers } from "../src/plugin/visitors.js";
import type { Tree } from "../src/syntax/tree.js";

function suggestRethrow(tree: Tree, handler: Handler, gap: Gap): TSESLint.ReportSuggestionArray<"rethrow"> {
  const parameter = parameterOf(handler);
  const edit = parameter?.type === "Identifier" && rethrowEdit(tree, gap, parameter.name);
  return edit ? [{ messageId: "rethrow", fix: (fixer) => fixer.replaceTextRange(edit.range, edit.text) }] : [];
}

export default createRule({
  meta: {
    type: "problem",
    docs: {
      description: "Require a handler that tests an error's kind to deal with every other kind too",
      rationale:
        "A handler that only knows some kinds of error drops all others, bugs included, and the code goes on as if the call had worked.",
      preset: "recommended",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      noFallback:
        "An error that fails the test on line {{line}} is dropped, and the code goes on as if nothing had failed. Rethrow it, or add a fallback.",
      rethrow: "Rethrow every other error.",
    },
  },
  create(context) {
    return onHandlers(context, (analysis, handler) => {
      const gap = gapIn(analysis, handler);
      if (!gap) return;
      const { tree } = analysis;
      context.report({
        witness: { grade: "risk", trace: [] },
        loc: headOf(context, handler),
        messageId: "noFallback",
        data: { line: tree.lineOf(gap.test) },
        suggest: suggestRethrow(tree, handler, gap),
      });
    });
  },
});
