import { silentUsesOf, testsWithoutElse } from "../src/checks/no-silent-try-optional/optionals.js";
import { voidable } from "../src/failure/results/ignoring.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { labelOf } from "../src/syntax/names.js";

type MessageId = "dropped" | "skipped" | "noElse" | "addVoid";
type Options = [{ requireElse: boolean }];

export default createRule<MessageId, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Require the answer of `tryOptional` and its kin to be looked at",
      rationale:
        "Such a helper turns an error into an absent value. If nothing looks at that value, the failure leaves no trace at all.",
      preset: "recommended",
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          requireElse: { type: "boolean", description: "Report a test of the value that has no branch for failure." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ requireElse: false }],
    messages: {
      dropped:
        "`{{label}}` turns an error into an absent value, and nothing looks at that value, so a failure goes unnoticed. Test it, or drop it on purpose with `void`.",
      skipped:
        "When `{{label}}` fails, the `?.` call is skipped and nothing else happens. Test the value, and handle the failure.",
      noElse: "This test has no branch for when `{{label}}` fails, so a failure goes unnoticed. Add an `else`.",
      addVoid: "Drop the value on purpose with `void`.",
    },
  },
  strictOptions: { requireElse: true },
  create(context) {
    const [{ requireElse }] = context.options;
    return {
      CallExpression(call) {
        const analysis = analysisOf(context);
        const uses = silentUsesOf(analysis, call);
        if (uses) {
          const statement = voidable(uses);
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: firstLineOf(context, call),
            messageId: uses.some(({ kind }) => kind === "part" || kind === "escapes") ? "skipped" : "dropped",
            data: { label: labelOf(call) },
            suggest: statement
              ? [{ messageId: "addVoid", fix: (fixer) => fixer.insertTextBefore(statement, "void ") }]
              : [],
          });
        } else if (requireElse) {
          for (const test of testsWithoutElse(analysis, call))
            context.report({
              witness: { grade: "risk", trace: [] },
              loc: firstLineOf(context, test),
              messageId: "noElse",
              data: { label: labelOf(call) },
            });
        }
      },
    };
  },
});
