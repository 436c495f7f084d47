import { disprovedTagsOf, witnessOfDisproved } from "../src/checks/declare-throws/disproved.js";
import { throwsEdit } from "../src/checks/declare-throws/edits.js";
import { publicFunctionsIn } from "../src/checks/declare-throws/public-functions.js";
import type { PublicFunction } from "../src/checks/declare-throws/public-functions.js";
import { undeclaredBy, witnessOfUndeclared } from "../src/checks/declare-throws/undeclared.js";
import type { Analysis } from "../src/failure/analysis.js";
import { errorNames, tagNames, whereItStarts } from "../src/failure/throws/wording.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { functionNameOf } from "../src/plugin/locations.js";

export default createRule<"undeclared" | "disproved">({
  meta: {
    type: "suggestion",
    docs: {
      description: "Require an exported function's `@throws` to be written, and true",
      rationale:
        "Callers can only handle the errors that they know of, and a function's documentation is the one place where they look.",
      preset: "strict",
    },
    fixable: "code",
    schema: [],
    messages: {
      undeclared:
        "{{name}} can throw {{errors}} (from {{origin}}), which its callers are not told. Document it with `@throws`, or catch it.",
      disproved:
        "{{name}} documents {{errors}}, which it cannot throw, so callers guard against nothing. Remove the `@throws` on line {{line}}.",
    },
  },
  create(context) {
    function check(analysis: Analysis, fn: PublicFunction): void {
      const undeclared = undeclaredBy(analysis, fn);
      const disproved = disprovedTagsOf(analysis, fn);
      if (!undeclared[0] && !disproved[0]) return;
      const loc = functionNameOf(context, fn.node);
      const name = fn.value.name === undefined ? "This function" : `\`${fn.value.name}\``;
      if (undeclared[0]) {
        context.report({
          witness: witnessOfUndeclared(analysis, fn, undeclared[0]),
          loc,
          messageId: "undeclared",
          data: { name, errors: errorNames(undeclared), origin: whereItStarts(undeclared[0]) },
          fix: () => throwsEdit(fn, tagNames(undeclared)),
        });
      }
      if (disproved[0])
        context.report({
          witness: witnessOfDisproved(analysis, fn, disproved[0]),
          loc,
          messageId: "disproved",
          data: { name, errors: errorNames(disproved), line: disproved[0].line },
        });
    }

    return {
      Program() {
        const analysis = analysisOf(context);
        for (const fn of publicFunctionsIn(analysis.tree)) check(analysis, fn);
      },
    };
  },
});
