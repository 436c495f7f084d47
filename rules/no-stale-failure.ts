import { cachedFailureAt } from "../src/checks/no-stale-failure/caches.js";
import type { StaleFailure } from "../src/checks/no-stale-failure/finding.js";
import { poisonedQueueAt } from "../src/checks/no-stale-failure/queues.js";
import { staleAttemptAt } from "../src/checks/no-stale-failure/retries.js";
import { storesIn } from "../src/checks/no-stale-failure/slots.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";

const SUGGESTIONS = { cached: "evict", poisonedQueue: "recover", staleAttempt: "forget" } as const;

export default createRule<StaleFailure["messageId"] | (typeof SUGGESTIONS)[keyof typeof SUGGESTIONS]>({
  meta: {
    type: "problem",
    docs: {
      description: "Disallow keeping one failure for all later calls",
      rationale:
        "A rejected promise never recovers. Kept in a cache or at the end of a queue, it turns a moment's outage into one that lasts until a restart.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      cached:
        "After one failure of {{source}}, `{{name}}` keeps the rejected promise, and later calls get that error without trying again. Clear it when it rejects.",
      poisonedQueue:
        "After one failure of {{source}}, `{{name}}` stays rejected, and each later turn fails with that old error. Handle the previous turn's failure before the next one starts.",
      staleAttempt:
        "`{{name}}` keeps the error of a failed attempt, so it is raised even when a later attempt succeeds. Clear it on success.",
      evict: "Clear it when the promise rejects.",
      recover: "Go on after a failed turn.",
      forget: "Clear it before the `break`.",
    },
  },
  create: (context) => ({
    Program() {
      const analysis = analysisOf(context);
      const { tree } = analysis;
      const findings = [
        ...storesIn(tree).flatMap(
          (store) => poisonedQueueAt(analysis, store) ?? cachedFailureAt(analysis, store) ?? [],
        ),
        ...tree.unordered("CatchClause").flatMap((clause) => staleAttemptAt(analysis, clause) ?? []),
      ];
      if (findings.length === 0 || analysis.isTest) return;
      for (const { node, messageId, data, witness, edit } of findings) {
        context.report({
          witness,
          loc: firstLineOf(context, node),
          messageId,
          data,
          suggest: edit
            ? [{ messageId: SUGGESTIONS[messageId], fix: (fixer) => fixer.replaceTextRange(edit.range, edit.text) }]
            : [],
        });
      }
    },
  }),
});
