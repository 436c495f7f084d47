import { meansToAbsorb, rethrowEdit } from "../src/checks/require-catch-fallback/edits.js";
import { gapIn } from "../src/checks/require-catch-fallback/gaps.js";
import { verdictOn } from "../src/checks/require-catch-fallback/grade.js";
import { createRule } from "../src/plugin/create-rule.js";
import { headOf } from "../src/plugin/locations.js";
import { onHandlers } from "../src/plugin/visitors.js";

export default createRule({
  meta: {
    type: "problem",
    docs: {
      description: "Require a handler that tests an error's kind to deal with every other kind too",
      rationale:
        "A handler that only knows some kinds of error drops all others, bugs included, and the code goes on as if the call had worked.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      noFallback: "{{error}} that fails the test on line {{line}} is dropped. Rethrow it, or add a fallback.",
      goesOn:
        "{{error}} that fails the test on line {{line}} is dropped, and the code goes on as if the work had been done. Rethrow it, or add a fallback.",
      absorbed:
        "{{error}} that fails the test on line {{line}} is dropped. Log it, or say in a comment why it does not matter.",
      rethrow: "Rethrow every other error.",
    },
  },
  create(context) {
    return onHandlers(context, (analysis, handler) => {
      const gap = gapIn(analysis, handler);
      if (!gap) return;
      const { tree } = analysis;
      const { witness, source } = verdictOn(analysis, handler, gap);
      const absorbs = meansToAbsorb(tree, handler, gap);
      const edit = absorbs ? undefined : rethrowEdit(tree, handler, gap);
      context.report({
        witness,
        loc: headOf(context, handler),
        messageId: absorbs ? "absorbed" : witness.grade === "bug" ? "goesOn" : "noFallback",
        data: { error: source ? `An error from ${source}` : "An error", line: tree.lineOf(gap.test) },
        suggest: edit ? [{ messageId: "rethrow", fix: (fixer) => fixer.replaceTextRange(edit.range, edit.text) }] : [],
      });
    });
  },
});
