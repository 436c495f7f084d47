import type { TSESLint } from "@typescript-eslint/utils";
import { ignoresRejections } from "../src/checks/no-ignored-result/settled.js";
import { supabaseRequestOf } from "../src/failure/carriers.js";
import { ignoredBy, voidable } from "../src/failure/results/ignoring.js";
import type { Ignored } from "../src/failure/results/ignoring.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { labelOf } from "../src/syntax/names.js";
import type { Call } from "../src/syntax/nodes.js";

type MessageId = "dropped" | "half" | "settled" | "addVoid" | "throwOnError";
type Options = [{ settled: boolean }];

const SIGNALS: Record<Ignored["carrier"], string> = {
  result: "in its result",
  pair: "in the pair that it returns",
  process: "in `status` and `error`",
  request: "in `error`",
  boolean: "by answering `false`",
};

export default createRule<MessageId, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Require a failure that is returned as a value to be looked at",
      rationale:
        "A call that returns its failure does not throw. If nobody looks at the value, the code goes on as if it had worked.",
      preset: "recommended",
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
      half: "`{{label}}` reports a failure {{signal}}, and only `{{half}}` is taken, so a failure passes for an empty answer. Check for the failure first.",
      settled:
        "`Promise.allSettled()` never rejects, and nothing reads the rejections that it collects, so they are lost. Look at each `reason`, or drop them on purpose with `void`.",
      addVoid: "Drop the value on purpose with `void`.",
      throwOnError: "Make the query throw with `.throwOnError()`.",
    },
  },
  strictOptions: { settled: true },
  create(context) {
    const [{ settled }] = context.options;

    function suggestionsFor(call: Call, { carrier, destinations }: Ignored): TSESLint.ReportSuggestionArray<MessageId> {
      const suggestions: TSESLint.ReportSuggestionArray<MessageId> = [];
      if (carrier === "request" && supabaseRequestOf(analysisOf(context).tree, call)?.isQuery)
        suggestions.push({ messageId: "throwOnError", fix: (fixer) => fixer.insertTextAfter(call, ".throwOnError()") });
      const statement = voidable(destinations);
      if (statement)
        suggestions.push({ messageId: "addVoid", fix: (fixer) => fixer.insertTextBefore(statement, "void ") });
      return suggestions;
    }

    return {
      CallExpression(call) {
        const analysis = analysisOf(context);
        if (settled && ignoresRejections(analysis, call)) {
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: firstLineOf(context, call),
            messageId: "settled",
          });
          return;
        }
        const ignored = ignoredBy(analysis, call);
        if (!ignored) return;
        const { carrier, half } = ignored;
        context.report({
          witness: { grade: "risk", trace: [] },
          loc: firstLineOf(context, call),
          messageId: half === undefined ? "dropped" : "half",
          data: { label: labelOf(call), signal: SIGNALS[carrier], half: carrier === "pair" ? `[${half}]` : half },
          suggest: suggestionsFor(call, ignored),
        });
      },
    };
  },
});
