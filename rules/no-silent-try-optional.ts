import { silentUsesOf, testsWithoutElse } from "../src/checks/no-silent-try-optional/optionals.js";
import { lossOf } from "../src/checks/no-silent-try-optional/witness.js";
import { voidEdits } from "../src/edits/statements.js";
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
        "`{{label}}` turns {{failure}} into an absent value, and nothing looks at that value, so the failure goes unnoticed. Test it, or drop it on purpose with `void`.",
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
          const { witness, failure } = lossOf(analysis, call, uses[0]?.node ?? call);
          const edits = voidEdits(uses);
          context.report({
            witness,
            loc: firstLineOf(context, call),
            messageId: uses.some(({ kind }) => kind === "part" || kind === "escapes") ? "skipped" : "dropped",
            data: { label: labelOf(call), failure },
            suggest: edits ? [{ messageId: "addVoid", fix: () => edits }] : [],
          });
        } else if (requireElse) {
          for (const test of testsWithoutElse(analysis, call))
            context.report({
              witness: lossOf(analysis, call, test).witness,
              isAskedFor: true,
              loc: firstLineOf(context, test),
              messageId: "noElse",
              data: { label: labelOf(call) },
            });
        }
      },
    };
  },
});
