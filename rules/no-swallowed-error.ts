import { ignoredErrorOf, mayBeNodeCallback } from "../src/checks/no-swallowed-error/callbacks.js";
import { logEdit } from "../src/checks/no-swallowed-error/edits.js";
import { exitsFromFinally } from "../src/checks/no-swallowed-error/finally-exits.js";
import { lossIn } from "../src/checks/no-swallowed-error/idle-handlers.js";
import type { Loss } from "../src/checks/no-swallowed-error/idle-handlers.js";
import { doesNothing, isProvidedFor, looksAtError, reasonsOf } from "../src/evidence/fate.js";
import { isMeaningful } from "../src/evidence/fate/reasons.js";
import { wants } from "../src/evidence/witness.js";
import type { Analysis } from "../src/failure/analysis.js";
import type { Handler } from "../src/flow/handlers.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, headOf } from "../src/plugin/locations.js";
import { onHandlers } from "../src/plugin/visitors.js";
import type { FunctionNode } from "../src/syntax/nodes.js";

type MessageId =
  | "swallowed"
  | "lost"
  | "claimed"
  | "changed"
  | "unanswered"
  | "filler"
  | "unused"
  | "callback"
  | "crash"
  | "finally"
  | "replaced"
  | "log";
type Options = [{ reason: "any" | "meaningful"; unusedError: boolean }];

function messageFor({ source, reliance, skipped }: Loss): MessageId {
  if (reliance) return reliance.kind === "claim" ? "claimed" : "changed";
  if (skipped) return "unanswered";
  return source ? "lost" : "swallowed";
}

export default createRule<MessageId, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Require an error to be handled, or its loss to be explained",
      rationale:
        "A swallowed error leaves no trace: the failure shows later, somewhere else, with nothing to say where it began.",
      preset: "bugs",
    },
    hasSuggestions: true,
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
      swallowed: "This handler drops the error. Handle or rethrow it, or say in a comment why it does not matter.",
      lost: "This handler drops an error from {{source}}. Log, handle or rethrow it, or say in a comment why it does not matter.",
      claimed:
        "This handler drops an error from {{source}}, and line {{line}} then claims success. Rethrow the error, or report it and leave.",
      changed:
        "This handler drops an error from {{source}}, and line {{line}} then makes a change that rests on that work. Rethrow every error that is not expected.",
      unanswered:
        "This handler drops an error from {{source}}, which skips the answer on line {{line}}, so the request hangs. Answer with an error, or pass it on.",
      filler:
        "The comment says that the error is dropped, but not why, so no reader can tell whether that is safe. Give the reason.",
      unused:
        "This handler never looks at its error, so it treats a bug like the failure that it expects. Test or log the error, or say in a comment why any will do.",
      callback:
        "`{{name}}` is never looked at, so a failure of `{{callee}}` passes for a missing value. Check `{{name}}` first.",
      crash:
        "`{{name}}` is never looked at, so if `{{callee}}` fails and gives no value, line {{crash}} throws a TypeError in its place. Check `{{name}}` first.",
      finally:
        "This `{{keyword}}` leaves a `finally` block, which discards any error on its way out. Move it after the `try` statement.",
      replaced:
        "This `throw` leaves a `finally` block, so it replaces any error on its way out. Log the second failure, or throw it only after a success.",
      log: "Log the error with `{{logger}}`.",
    },
  },
  strictOptions: { reason: "meaningful", unusedError: true },
  create(context) {
    const [{ reason, unusedError }] = context.options;

    function reportLoss(analysis: Analysis, handler: Handler): void {
      const loss = lossIn(analysis, handler);
      if (!loss || !wants(analysis, loss.witness.grade)) return;
      const { witness, source, reliance, skipped } = loss;
      // A log would not stop the harm.
      const { edit, logger } = (!reliance && !skipped && logEdit(analysis.tree, handler)) || {};
      context.report({
        witness,
        loc: headOf(context, handler),
        messageId: messageFor(loss),
        data: { source, line: (reliance?.place ?? skipped)?.line },
        suggest: edit
          ? [{ messageId: "log", data: { logger }, fix: (fixer) => fixer.replaceTextRange(edit.range, edit.text) }]
          : [],
      });
    }

    function checkHandler(analysis: Analysis, handler: Handler): void {
      const { tree } = analysis;
      const isIdle = doesNothing(analysis, handler);
      if (!isIdle && (!unusedError || looksAtError(tree, handler))) return;
      const reasons = reasonsOf(tree, handler);
      if (reasons.some((text) => reason === "any" || isMeaningful(text))) return;
      if (isIdle && reasons.length === 0) return reportLoss(analysis, handler);
      if (isProvidedFor(tree, handler)) return;
      context.report({
        witness: { grade: "style", trace: [] },
        isAskedFor: true,
        loc: headOf(context, handler),
        messageId: isIdle ? "filler" : "unused",
      });
    }

    function checkCallback(fn: FunctionNode): void {
      const ignored = mayBeNodeCallback(fn) && ignoredErrorOf(analysisOf(context), fn);
      if (!ignored) return;
      const { witness, error, callee, crash } = ignored;
      context.report({
        witness,
        node: error,
        messageId: crash ? "crash" : "callback",
        data: { name: error.name, callee, crash },
      });
    }

    return {
      ...onHandlers(context, checkHandler),
      FunctionExpression: checkCallback,
      ArrowFunctionExpression: checkCallback,
      TryStatement(attempt) {
        if (!attempt.finalizer) return;
        for (const { node, keyword, witness } of exitsFromFinally(analysisOf(context), attempt)) {
          const messageId = node.type === "ThrowStatement" ? "replaced" : "finally";
          context.report({ witness, loc: firstLineOf(context, node), messageId, data: { keyword } });
        }
      },
    };
  },
});
