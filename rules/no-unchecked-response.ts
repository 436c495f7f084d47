import { uncheckedResponse } from "../src/checks/no-unchecked-response/responses.js";
import { statusCheckEdits } from "../src/edits/checks.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";

type MessageId = "read" | "dropped" | "addCheck";

export default createRule<MessageId>({
  meta: {
    type: "problem",
    docs: {
      description: "Require the status of a `fetch` response to be looked at",
      rationale:
        "`fetch` rejects only when the network fails. A 404 or a 500 resolves like a success, and its error page is then taken for data.",
      preset: "recommended",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      read: "`fetch` does not reject on an HTTP error, so `{{body}}` may read an error page as if it were the data. Check `ok` or `status` first.",
      dropped:
        "`fetch` does not reject on an HTTP error, and this response is dropped, so a 404 or a 500 passes for success. Check `ok` or `status`.",
      addCheck: "Throw when the response is not `ok`.",
    },
  },
  create(context) {
    let mentionsFetch: boolean | undefined;
    return {
      CallExpression(call) {
        if (!(mentionsFetch ??= /fetch/i.test(context.sourceCode.text))) return;
        const analysis = analysisOf(context);
        const unchecked = uncheckedResponse(analysis, call);
        if (!unchecked) return;
        const { body } = unchecked;
        const edits = statusCheckEdits(analysis.tree, call);
        context.report({
          witness: { grade: "risk", trace: [] },
          node: call.callee,
          messageId: body ? "read" : "dropped",
          data: { body: body === "body" ? ".body" : `.${body}()` },
          suggest: edits ? [{ messageId: "addCheck", fix: () => edits }] : [],
        });
      },
    };
  },
});
