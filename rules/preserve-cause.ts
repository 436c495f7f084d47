import { errorsWithoutCause } from "../src/checks/preserve-cause/causes.js";
import { causeEdits } from "../src/checks/preserve-cause/edits.js";
import { causeSlotOf } from "../src/failure/errors/classes.js";
import { classOf } from "../src/failure/errors/made.js";
import { createRule } from "../src/plugin/create-rule.js";
import { headOfInvocation } from "../src/plugin/locations.js";
import { onHandlerCode } from "../src/plugin/visitors.js";
import { labelOf } from "../src/syntax/names.js";

export default createRule<"lost" | "lostInCustom" | "addCause">({
  meta: {
    type: "problem",
    docs: {
      description: "Require an error that replaces a caught one to hold it",
      rationale:
        "The caught error knows where the failure began and what kind it is. A new error that drops it leaves only the handler's guess.",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      lost: "`{{made}}` replaces the caught error, whose stack and kind are lost to the caller. Pass it on as the `cause`.",
      lostInCustom:
        "`{{made}}` replaces the caught error, whose stack and kind are lost to the caller. Hand it to the new error, or assign it to that error's `cause`.",
      addCause: "Pass the caught error as the cause.",
    },
  },
  create(context) {
    return onHandlerCode(context, (analysis, handler) => {
      for (const made of errorsWithoutCause(analysis, handler)) {
        const slot = causeSlotOf(analysis.resolver, classOf(analysis, made));
        const edits = slot && causeEdits(analysis.tree, handler, made, slot);
        const fix = edits && (() => edits);
        const isSure = slot?.key === "cause" && !slot.isNarrow;
        context.report({
          witness: { grade: "risk", trace: [] },
          loc: headOfInvocation(context, made),
          messageId: slot ? "lost" : "lostInCustom",
          data: { made: labelOf(made) },
          fix: isSure ? fix : undefined,
          suggest: fix && !isSure ? [{ messageId: "addCause", fix }] : [],
        });
      }
    });
  },
});
