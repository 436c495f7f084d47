import { lossAt } from "../src/checks/preserve-cause/grade.js";
import { remedyFor } from "../src/checks/preserve-cause/remedy.js";
import type { Remedy } from "../src/checks/preserve-cause/remedy.js";
import { errorsWithoutCause } from "../src/checks/preserve-cause/replacements.js";
import { wants } from "../src/evidence/witness.js";
import { createRule } from "../src/plugin/create-rule.js";
import { headOfInvocation } from "../src/plugin/locations.js";
import { onHandlerCode } from "../src/plugin/visitors.js";
import { labelOf } from "../src/syntax/names.js";

export default createRule<Remedy["advice"] | "addCause">({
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
      passOn:
        "`{{made}}` replaces the caught error, whose stack and kind are lost to the caller. Pass it on as `{{slot}}`.",
      attach:
        "`{{made}}` replaces the caught error, whose stack and kind are lost to the caller. Hand it to the new error, or assign it to that error's `cause`.",
      assign:
        "`{{made}}` replaces the caught error, whose stack and kind are lost to the caller. This project's `lib` has no `cause` option, so add it with `Object.assign(…, { cause })`.",
      addCause: "Pass the caught error as `{{slot}}`.",
    },
  },
  create(context) {
    return onHandlerCode(context, (analysis, handler) => {
      for (const made of errorsWithoutCause(analysis, handler)) {
        const witness = lossAt(analysis, handler, made);
        if (!wants(analysis, witness.grade)) continue;
        const { advice, slot, fix, suggestion } = remedyFor(analysis, handler, made);
        context.report({
          witness,
          loc: headOfInvocation(context, made),
          messageId: advice,
          data: { made: labelOf(made), slot },
          fix: fix && (() => fix),
          suggest: suggestion ? [{ messageId: "addCause", data: { slot }, fix: () => suggestion }] : [],
        });
      }
    });
  },
});
