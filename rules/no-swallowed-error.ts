import {
  ignoredCallbackError,
  jumpsOutOfFinally,
  mayBeNodeCallback,
} from "../src/checks/no-swallowed-error/lost-errors.js";
import { doesNothing, isProvidedFor, looksAtError } from "../src/evidence/fate.js";
import { isMeaningful, reasonsOf } from "../src/evidence/fate/reasons.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, headOf } from "../src/plugin/locations.js";
import { onHandlers } from "../src/plugin/visitors.js";
import type { FunctionNode } from "../src/syntax/nodes.js";

type MessageId = "swallowed" | "filler" | "unused" | "callback" | "finally";
type Options = [{ reason: "any" | "meaningful"; unusedError: boolean }];

export default createRule<MessageId, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Require an error to be handled, or its loss to be explained",
      rationale:
        "A swallowed error leaves no trace: the failure shows later, somewhere else, with nothing to say where it began.",
      preset: "recommended",
    },
    schema: [
      {
        type: "object",
        properties: {
          reason: {
            type: "string",
            enum: ["any", "meaningful"],
            description: 'Whether filler such as "ignore" counts as a reason.',
          },
          unusedError: { type: "boolean", description: "Report a handler that acts but never looks at its error." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ reason: "any", unusedError: false }],
    messages: {
      swallowed:
        "This handler drops the error, so a failure leaves no trace. Handle or rethrow it, or say in a comment why it does not matter.",
      filler:
        "The comment says that the error is dropped, but not why, so no reader can tell whether that is safe. Give the reason.",
      unused:
        "This handler never looks at its error, so it treats a bug like the failure that it expects. Test or log the error, or say in a comment why any will do.",
      callback:
        "`{{name}}` is never looked at, so after a failure the callback goes on with no value. Check `{{name}}` first.",
      finally:
        "This `{{keyword}}` leaves a `finally` block, which discards any error on its way out. Move it after the `try` statement.",
    },
  },
  strictOptions: { reason: "meaningful", unusedError: true },
  create(context) {
    const [{ reason, unusedError }] = context.options;

    function checkCallback(fn: FunctionNode): void {
      const error = mayBeNodeCallback(fn) && ignoredCallbackError(analysisOf(context), fn);
      if (error)
        context.report({
          witness: { grade: "risk", trace: [] },
          node: error,
          messageId: "callback",
          data: { name: error.name },
        });
    }

    return {
      ...onHandlers(context, (analysis, handler) => {
        const { tree } = analysis;
        const isIdle = doesNothing(analysis, handler);
        if (!isIdle && (!unusedError || looksAtError(tree, handler))) return;
        const reasons = reasonsOf(tree, handler);
        if (reasons.some((text) => reason === "any" || isMeaningful(text)) || isProvidedFor(tree, handler)) return;
        context.report({
          witness: { grade: "risk", trace: [] },
          loc: headOf(context, handler),
          messageId: !isIdle ? "unused" : reasons.length > 0 ? "filler" : "swallowed",
        });
      }),
      FunctionExpression: checkCallback,
      ArrowFunctionExpression: checkCallback,
      TryStatement(node) {
        for (const jump of node.finalizer ? jumpsOutOfFinally(analysisOf(context).tree, node) : []) {
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: firstLineOf(context, jump),
            messageId: "finally",
            data: { keyword: jump.type.replace("Statement", "").toLowerCase() },
          });
        }
      },
    };
  },
});
