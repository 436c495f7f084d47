import type { Form, Remedy } from "../src/checks/no-unhandled-failure/fault.js";
import { faultsIn } from "../src/checks/no-unhandled-failure/faults.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";

export default createRule<Form | Remedy["id"]>({
  meta: {
    type: "problem",
    docs: {
      description: "Require every failure to have somewhere to go",
      rationale:
        "A promise that nobody holds, and a callback that nobody watches, have no caller to fail to. Node ends the process for it, and a page goes on as if the work were done.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped: "Nothing handles a failure of `{{name}}`: {{cause}}, and {{harm}}. Await it, or add a handler.",
      guard:
        "`{{name}}` is not awaited, so the code goes on even when the check fails: {{cause}}, and nothing handles that. Await it.",
      cutOff:
        "`process.exit()` on line {{line}} does not wait for `{{name}}`, so {{work}} may never finish. Await it first.",
      branch:
        "This chain makes a second promise from `{{name}}`, which rejects with it even if the first is handled: {{cause}}, and {{harm}}. End the chain with a handler, or use it in place of the first.",
      background:
        "No caller waits for `{{name}}`, so nothing handles a failure here: {{cause}}, and {{harm}}. Catch it in this function.",
      callback:
        "`{{runner}}` {{does}} not handle a failure of its callback: {{cause}}, and {{harm}}. Catch it in the callback.",
      kept: "`mutateAsync` gives the error to its mutation, and then rejects with it too. Nothing handles that rejection. Use `mutate`, or add a handler.",
      route:
        "This version of the router drops the promise of a handler, so a failure leaves the request unanswered: {{cause}}, and {{harm}}. Catch it, and pass it to `next`.",
      rethrown:
        "A `throw` in an async `{{event}}` listener does not end the process: it is one more unhandled rejection, which can run the listener again. Call `process.exit(1)`.",
      late: "`{{name}}` has no handler while the `await` on line {{line}} waits: {{cause}}, and {{harm}}. Await both with `Promise.all`, or start it later.",
      tested:
        "`{{name}}` gives a promise, and this tests the promise and not its value, so the outcome is always the same. Await the value first.",
      spread: "`{{name}}` gives a promise, which has no properties to spread. Await it.",
      notPromises:
        "`{{name}}` is given {{items}}, and waits only for promises, so the code goes on without that work or its failure. Give it the promises themselves.",
      list: "`await` does not wait for the promises in a list, so nothing handles their failures. Await `Promise.all` of it.",
      addAwait: "Add `await`.",
      addHandler: "Add a handler that logs the error.",
    },
  },
  create: (context) => ({
    Program() {
      for (const { form, node, data, witness, remedies = [] } of faultsIn(analysisOf(context))) {
        context.report({
          witness,
          loc: firstLineOf(context, node),
          messageId: form,
          data,
          suggest: remedies.map(({ id, edits }) => ({
            messageId: id,
            fix: (fixer) => edits.map(({ range, text }) => fixer.replaceTextRange(range, text)),
          })),
        });
      }
    },
  }),
});
