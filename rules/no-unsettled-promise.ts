import { unsettledPathOf } from "../src/checks/no-unsettled-promise/unsettled.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { headOfInvocation } from "../src/plugin/locations.js";
import { lastName, unwrap } from "../src/syntax/nodes.js";
import type { Invocation } from "../src/syntax/nodes.js";

export default createRule<"handler" | "callback" | "noCallback" | "exitCode" | "event" | "reject">({
  meta: {
    type: "problem",
    docs: {
      description: "Require a new promise to settle when its work fails",
      rationale:
        "A promise that is neither resolved nor rejected leaves its caller waiting for ever. No handler runs, no `finally` releases anything, and nothing says why.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      handler:
        "This promise never settles after a failure of {{source}}: the handler on line {{line}} neither resolves nor rejects it, so its caller {{waits}} for ever. Call `reject` there.",
      callback:
        "This promise never settles if `{{name}}` fails: with an error, the callback on line {{line}} neither resolves nor rejects it, so its caller {{waits}} for ever. Call `reject` there.",
      noCallback:
        "This promise never settles if `{{name}}` fails, as it does when the user refuses, so its caller {{waits}} for ever. Pass `reject` as the second argument.",
      exitCode:
        "This promise never settles if `{{name}}` ends with a code other than 0, so its caller {{waits}} for ever. Call `reject` for the other codes, in the listener on line {{line}}.",
      event:
        "This promise waits for `{{event}}`, which never comes if `{{name}}` fails, as it does when {{failsWhen}}. Reject on the `error` of `{{name}}`, or the caller {{waits}} for ever{{unless}}.",
      reject: "Reject the promise when the work fails.",
    },
  },
  create(context) {
    function check(node: Invocation): void {
      const found = unsettledPathOf(analysisOf(context), node);
      if (!found) return;
      const { messageId, data, grade, trace, edits } = found;
      context.report({
        witness: { grade, trace },
        loc: headOfInvocation(context, node),
        messageId,
        data,
        suggest: edits && [
          { messageId: "reject", fix: (fixer) => edits.map(({ range, text }) => fixer.replaceTextRange(range, text)) },
        ],
      });
    }

    return {
      NewExpression(node) {
        if (lastName(node.callee) === "Promise") check(node);
      },
      ObjectPattern({ parent }) {
        const value = parent.type === "VariableDeclarator" && parent.init ? unwrap(parent.init) : undefined;
        if (value?.type === "CallExpression" && lastName(value.callee) === "withResolvers") check(value);
      },
    };
  },
});
