import { verdictOn } from "../src/checks/no-boolean-failure/grade.js";
import { callBefore } from "../src/failure/answers.js";
import { booleanFailuresOf, guardFailuresOf } from "../src/failure/boolean-failures.js";
import { nameOf } from "../src/failure/probes.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import type { FunctionNode } from "../src/syntax/nodes.js";

type MessageId = "boolean" | "flag" | "guard";
type Options = [{ guards: boolean }];

export default createRule<MessageId, Options>({
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow an action that answers a failure with `false` and no reason",
      rationale:
        "`false` is easy to overlook, and a caller who sees it cannot tell a full disk from a bug, so it can neither recover nor explain.",
      preset: "bugs",
    },
    schema: [
      {
        type: "object",
        properties: {
          guards: {
            type: "boolean",
            description:
              "Also report an action without a handler that returns `true` at the end and `false` on the way.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ guards: false }],
    messages: {
      boolean:
        "{{action}} answers {{failure}} with `false`, so its caller cannot tell what went wrong. Let the error through, or return it in a result.",
      flag: "{{action}} answers {{failure}} with a flag and no reason, so its caller cannot tell what went wrong. Add the error to the result.",
      guard:
        "{{action}} gives up with `false`, so its caller cannot tell why. Throw an error, or return a result with the reason.",
    },
  },
  strictOptions: { guards: true },
  create(context) {
    const [{ guards }] = context.options;

    function check(fn: FunctionNode): void {
      const analysis = analysisOf(context);
      const { tree } = analysis;
      const action = (): string => (nameOf(fn) ? `\`${nameOf(fn)}\`` : "This function");
      for (const [place, answer] of new Map(booleanFailuresOf(tree, fn).map((answer) => [answer.at, answer]))) {
        const last = callBefore(answer);
        if (last && analysis.neverReturns(last)) continue;
        const { witness, failure } = verdictOn(analysis, answer);
        context.report({
          witness,
          loc: firstLineOf(context, place),
          messageId: answer.value?.type === "ObjectExpression" ? "flag" : "boolean",
          data: { action: action(), failure },
        });
      }
      for (const refusal of guards ? guardFailuresOf(tree, fn) : []) {
        context.report({
          witness: { grade: "style", trace: [] },
          isAskedFor: true,
          loc: firstLineOf(context, refusal),
          messageId: "guard",
          data: { action: action() },
        });
      }
    }

    return { FunctionDeclaration: check, FunctionExpression: check, ArrowFunctionExpression: check };
  },
});
