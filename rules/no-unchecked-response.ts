import { HINTS_AT_FETCH } from "../src/catalog/fetch.js";
import { statusCheckEdits } from "../src/checks/no-unchecked-response/edits.js";
import { uncheckedResponse } from "../src/checks/no-unchecked-response/responses.js";
import { witnessOf } from "../src/checks/no-unchecked-response/witness.js";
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
      preset: "bugs",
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
        if (!(mentionsFetch ??= HINTS_AT_FETCH.test(context.sourceCode.text))) return;
        const analysis = analysisOf(context);
        const unchecked = uncheckedResponse(analysis, call);
        if (!unchecked) return;
        const body = unchecked.body?.read.name;
        const witness = witnessOf(analysis, call, unchecked);
        // A probe, or code that tests the body, may have its own answer to an HTTP error, which a throw would skip.
        const edits = witness.grade === "style" ? undefined : statusCheckEdits(analysis.tree, call);
        context.report({
          witness,
          node: call.callee,
          messageId: body ? "read" : "dropped",
          data: { body: body === "body" ? ".body" : `.${body}()` },
          suggest: edits ? [{ messageId: "addCheck", fix: () => edits }] : [],
        });
      },
    };
  },
});
