import type { TSESLint } from "@typescript-eslint/utils";
import { finallyEdit, usingEdits } from "../src/checks/require-cleanup/edits.js";
import { findingOf } from "../src/checks/require-cleanup/findings.js";
import type { Finding } from "../src/checks/require-cleanup/findings.js";
import { leaksIn } from "../src/checks/require-cleanup/leaks.js";
import { unreleasedAt } from "../src/checks/require-cleanup/never-released.js";
import { losingTimersOf } from "../src/checks/require-cleanup/race-timers.js";
import type { Edit } from "../src/edits/edit.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { isTestFile } from "../src/settings/test-files.js";

type MessageId = Finding["advice"] | "neverReleased" | "losingTimer" | "useFinally" | "useUsing";

function suggestion(messageId: MessageId, edits: Edit[] | Edit | undefined): TSESLint.ReportSuggestionArray<MessageId> {
  return edits
    ? [{ messageId, fix: (fixer) => [edits].flat().map(({ range, text }) => fixer.replaceTextRange(range, text)) }]
    : [];
}

/** A resource that is dropped at once has no name to call its release on. */
const releaseOf = (template: string, name: string | undefined): string =>
  name ? template.replace("%", name) : template.replace("%.", "").replace("%", "…");

export default createRule<MessageId>({
  meta: {
    type: "problem",
    docs: {
      description: "Require cleanup to run on every way out of a function",
      rationale:
        "A release that a throw skips leaks a handle, keeps a lock or leaves a spinner turning, and only when something else has already gone wrong.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      skipped: "{{loss}} {{cause}}.{{harm}} Move {{release}} into a `finally` block that covers that line.",
      skippedInChain: "{{loss}} {{cause}}.{{harm}} Move {{release}} into a `.finally()` callback.",
      skippedOutcome:
        "{{loss}} {{cause}}.{{harm}} Add a handler that ends it as a failure, where {{release}} ends it as a success.",
      skippedRemoval:
        "{{loss}} {{cause}}.{{harm}} Unless the file is needed to recover, run {{release}} after a failure too.",
      neverReleased:
        "This {{noun}} is never released, and does not leave the function. Call `{{release}}` in a `finally` block.",
      losingTimer:
        "This timer runs on after the race is won, and a process cannot end until it fires. Keep its id, and call `clearTimeout` in a `finally` block.",
      useFinally: "Wrap the work in `try`, and release in `finally`.",
      useUsing: "Declare it with `using`.",
    },
  },
  create: (context) => ({
    Program() {
      const analysis = analysisOf(context);
      const { tree, cwd, settings } = analysis;
      if (analysis.isTest && isTestFile(tree.path, cwd, settings.testFiles)) return;
      for (const leaks of leaksIn(analysis)) {
        const { main, advice, data, witness } = findingOf(analysis, leaks);
        const using =
          advice === "skipped" && leaks.length === 1
            ? usingEdits(analysis, main.setUp.handle, main.releases)
            : undefined;
        const wrapping = advice === "skipped" ? finallyEdit(tree, leaks) : undefined;
        const suggest = [...suggestion("useFinally", wrapping), ...suggestion("useUsing", using)];
        context.report({ witness, loc: firstLineOf(context, main.setUp.node), messageId: advice, data, suggest });
      }
      const calls = tree.all("CallExpression");
      const unreleased = [...calls, ...tree.all("NewExpression")].flatMap((node) => unreleasedAt(analysis, node) ?? []);
      for (const { call, resource, handle, witness } of unreleased) {
        context.report({
          witness,
          loc: firstLineOf(context, call),
          messageId: "neverReleased",
          data: { noun: resource.noun, release: releaseOf(resource.release, handle?.name) },
          suggest: suggestion("useUsing", usingEdits(analysis, handle, [])),
        });
      }
      for (const [timer, witness] of new Map(calls.flatMap((node) => losingTimersOf(analysis, node))))
        context.report({ witness, node: timer.callee, messageId: "losingTimer" });
    },
  }),
});
