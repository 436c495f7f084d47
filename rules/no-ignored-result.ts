import { checkEdits, throwOnErrorEdits } from "../src/checks/no-ignored-result/edits.js";
import { ignoredBy } from "../src/checks/no-ignored-result/ignoring.js";
import { ignoresRejections } from "../src/checks/no-ignored-result/settled.js";
import { looksMeant, witnessOf } from "../src/checks/no-ignored-result/witness.js";
import type { Edit } from "../src/edits/edit.js";
import { voidEdits } from "../src/edits/statements.js";
import { placeOf } from "../src/evidence/witness.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { labelOf } from "../src/syntax/names.js";

type MessageId = "dropped" | "half" | "tested" | "settled" | "addCheck" | "addVoid" | "throwOnError";
type Options = [{ settled: boolean }];

export default createRule<MessageId, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Require a failure that is returned as a value to be looked at",
      rationale:
        "A call that returns its failure does not throw. If nobody looks at the value, the code goes on as if it had worked.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          settled: { type: "boolean", description: "Report a `Promise.allSettled` whose rejections nobody reads." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ settled: false }],
    messages: {
      dropped:
        "`{{label}}` reports a failure {{signal}}, and nothing looks at it, so the code goes on as if it had worked. Check it, or drop it on purpose with `void`.",
      half: "`{{label}}` reports a failure {{signal}}, and only `{{half}}` is taken, so a failure passes for an answer. Check for the failure first.",
      tested:
        "`{{label}}` reports a failure {{signal}}, and only the whole value is tested, which is truthy after a failure too. Test for the failure itself.",
      settled:
        "`Promise.allSettled()` never rejects, and nothing reads the rejections that it collects, so they are lost. Look at each `reason`, or drop them on purpose with `void`.",
      addCheck: "Throw when it has failed.",
      addVoid: "Drop the value on purpose with `void`.",
      throwOnError: "Make the query throw with `.throwOnError()`.",
    },
  },
  strictOptions: { settled: true },
  create(context) {
    const [{ settled }] = context.options;
    return {
      CallExpression(call) {
        const analysis = analysisOf(context);
        if (settled && ignoresRejections(analysis, call)) {
          context.report({
            witness: {
              grade: "style",
              trace: [placeOf(analysis, call, "The rejections are collected and never read")],
            },
            isAskedFor: true,
            loc: firstLineOf(context, call),
            messageId: "settled",
          });
          return;
        }
        const ignored = ignoredBy(analysis, call);
        if (!ignored) return;
        const { carrier, how, half, destinations } = ignored;
        const witness = witnessOf(analysis, call, ignored);
        const throwing = throwOnErrorEdits(analysis.tree, call, ignored);
        const isMeant = witness.grade === "style" && looksMeant(analysis.tree, call, ignored);
        const edits: [MessageId, Edit[] | undefined][] = [
          [
            throwing ? "throwOnError" : "addCheck",
            isMeant ? undefined : (throwing ?? checkEdits(analysis, call, ignored)),
          ],
          // Where something rests on the work, `void` would only hide the bug.
          ["addVoid", witness.grade === "bug" ? undefined : voidEdits(destinations)],
        ];
        context.report({
          witness,
          loc: firstLineOf(context, call),
          messageId: how,
          data: {
            label: labelOf(call),
            signal: carrier.signal,
            half: carrier.errorIndex === undefined ? half : `[${half}]`,
          },
          suggest: edits.flatMap(([messageId, edit]) => (edit ? { messageId, fix: () => edit } : [])),
        });
      },
    };
  },
});
