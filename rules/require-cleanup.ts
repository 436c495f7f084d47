import type { TSESLint } from "@typescript-eslint/utils";
import { finallyEdit, usingEdits } from "../src/checks/require-cleanup/edits.js";
import { declaresSuccess } from "../src/checks/require-cleanup/intent.js";
import { leaksIn } from "../src/checks/require-cleanup/leaks.js";
import type { Leak } from "../src/checks/require-cleanup/leaks.js";
import { losingTimersOf } from "../src/checks/require-cleanup/race-timers.js";
import { unreleasedAt } from "../src/checks/require-cleanup/unreleased.js";
import type { Edit } from "../src/edits/edit.js";
import type { Analysis } from "../src/failure/analysis.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { labelOf } from "../src/syntax/names.js";
import type { Node } from "../src/syntax/nodes.js";
import type { Tree } from "../src/syntax/tree.js";

type MessageId =
  "skipped" | "skippedInChain" | "skippedOutcome" | "neverReleased" | "losingTimer" | "useFinally" | "useUsing";

const LONGEST_QUOTE = 60;

function quote(tree: Tree, node: Node): string {
  const text = tree.textOf(node);
  return text.length <= LONGEST_QUOTE && !text.includes("\n")
    ? text
    : node.type === "AssignmentExpression"
      ? `${labelOf(node.left)} = …`
      : labelOf(node);
}

function lossOf(tree: Tree, { setUp: { kind, subject, node } }: Leak): string {
  if (kind === "handle") return `\`${labelOf(subject)}\` is not released`;
  return kind === "file"
    ? `The file at \`${quote(tree, subject)}\` is not removed`
    : `\`${quote(tree, node)}\` is not undone`;
}

function causeOf(tree: Tree, { skip, isInChain }: Leak): string {
  const line = `on line ${tree.lineOf(skip)}`;
  if (isInChain) return `if the promise ${line} rejects`;
  if (skip.type === "AwaitExpression" || skip.type === "ForOfStatement") return `if the \`await\` ${line} rejects`;
  if (skip.type === "YieldExpression") return `if the caller stops at the \`yield\` ${line}`;
  if (skip.type.endsWith("Statement"))
    return `after the \`${skip.type.replace("Statement", "").toLowerCase()}\` ${line}`;
  return `if \`${labelOf(skip)}\` ${line} throws`;
}

function suggestion(messageId: MessageId, edits: Edit[] | Edit | undefined): TSESLint.ReportSuggestionArray<MessageId> {
  return edits
    ? [{ messageId, fix: (fixer) => [edits].flat().map(({ range, text }) => fixer.replaceTextRange(range, text)) }]
    : [];
}

export default createRule<MessageId>({
  meta: {
    type: "problem",
    docs: {
      description: "Require cleanup to run on every way out of a function",
      rationale:
        "A release that a throw skips leaks a handle, keeps a lock or leaves a spinner turning, and only when something else has already gone wrong.",
      preset: "recommended",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      skipped: "{{loss}} {{cause}}. Move `{{release}}` into a `finally` block that covers that line.",
      skippedInChain: "{{loss}} {{cause}}. Move `{{release}}` into a `.finally()` callback.",
      skippedOutcome:
        "{{loss}} {{cause}}. Add a handler that ends it as a failure, where `{{release}}` ends it as a success.",
      neverReleased:
        "This {{noun}} is never released, and does not leave the function. Call `{{release}}` in a `finally` block.",
      losingTimer:
        "This timer runs on after the race is won, and keeps the process alive. Keep its id, and call `clearTimeout` in a `finally` block.",
      useFinally: "Wrap the work in `try`, and release in `finally`.",
      useUsing: "Declare it with `using`.",
    },
  },
  create(context) {
    function reportLeak(analysis: Analysis, leak: Leak): void {
      const { tree } = analysis;
      const { setUp, release, releases, isInChain } = leak;
      const messageId = declaresSuccess(release) ? "skippedOutcome" : isInChain ? "skippedInChain" : "skipped";
      context.report({
        witness: { grade: "risk", trace: [] },
        loc: firstLineOf(context, setUp.node),
        messageId,
        data: { loss: lossOf(tree, leak), cause: causeOf(tree, leak), release: quote(tree, release) },
        suggest:
          messageId !== "skipped"
            ? []
            : [
                ...suggestion("useFinally", finallyEdit(tree, leak)),
                ...suggestion("useUsing", usingEdits(analysis, setUp.handle, releases)),
              ],
      });
    }

    return {
      Program() {
        const analysis = analysisOf(context);
        if (analysis.isTest) return;
        for (const leak of leaksIn(analysis)) reportLeak(analysis, leak);
        const calls = analysis.tree.all("CallExpression");
        for (const { call, resource, handle } of calls.flatMap((node) => unreleasedAt(analysis, node) ?? [])) {
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: firstLineOf(context, call),
            messageId: "neverReleased",
            data: { noun: resource.noun, release: resource.release.replace("%", handle?.name ?? "handle") },
            suggest: suggestion("useUsing", usingEdits(analysis, handle, [])),
          });
        }
        for (const timer of new Set(calls.flatMap((node) => losingTimersOf(analysis, node))))
          context.report({ witness: { grade: "risk", trace: [] }, node: timer.callee, messageId: "losingTimer" });
      },
    };
  },
});
