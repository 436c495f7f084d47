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
      preset: "recommended",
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
        "{{action}} answers an error with `false`, so its caller cannot tell what went wrong. Let the error through, or return it in a result.",
      flag: "{{action}} says that it failed but not why, so its caller cannot tell what went wrong. Add the error to the result.",
      guard:
        "{{action}} gives up with `false`, so its caller cannot tell why. Throw an error, or return a result with the reason.",
    },
  },
  strictOptions: { guards: true },
  create(context) {
    const [{ guards }] = context.options;

    function check(fn: FunctionNode): void {
      const { tree } = analysisOf(context);
      const places = new Map(
        booleanFailuresOf(tree, fn).map(
          ({ at, value }) => [at, value?.type === "ObjectExpression" ? "flag" : "boolean"] as const,
        ),
      );
      const refusals = guards ? guardFailuresOf(tree, fn).map((node) => [node, "guard"] as const) : [];
      for (const [node, messageId] of [...places, ...refusals]) {
        const name = nameOf(fn);
        context.report({
          witness: { grade: "risk", trace: [] },
          loc: firstLineOf(context, node),
          messageId,
          data: { action: name ? `\`${name}\`` : "This function" },
        });
      }
    }

    return { FunctionDeclaration: check, FunctionExpression: check, ArrowFunctionExpression: check };
  },
});
