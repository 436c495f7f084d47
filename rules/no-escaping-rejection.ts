import type { TSESLint } from "@typescript-eslint/utils";
import { awaitFix } from "../src/checks/no-escaping-rejection/edits.js";
import { dropsPromises, escapesIn, hasLeakyExecutor } from "../src/checks/no-escaping-rejection/escapes.js";
import { linksOf } from "../src/checks/no-escaping-rejection/intent.js";
import { isUsing } from "../src/checks/no-escaping-rejection/protection.js";
import { isPromiseConstruction } from "../src/flow/raises.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { labelOf } from "../src/syntax/names.js";
import { lastName, methodName, ownerOf } from "../src/syntax/nodes.js";
import type { Node } from "../src/syntax/nodes.js";

type MessageId = "missesHandler" | "outlivesCleanup" | "loop" | "executor" | "addAwait" | "addAsyncAwait";

export default createRule<MessageId>({
  meta: {
    type: "problem",
    docs: {
      description: "Require a promise to settle inside the `try` or `using` that guards it",
      rationale:
        "A promise that is not awaited fails after the `try` is over, so the handler never runs, and the cleanup runs while the work still needs what it releases.",
      preset: "recommended",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      missesHandler:
        "`{{name}}` is a promise and is {{how}} without `await`, so the `catch` on line {{line}} never sees its rejection. Await it, or move it out of the `try`.",
      outlivesCleanup:
        "`{{name}}` is a promise and is {{how}} without `await`, so the `{{keyword}}` on line {{line}} cleans up before it has settled. Await it.",
      loop: "The promises of this `{{method}}` callback are dropped, so nothing waits for them and no handler sees their rejections. Use `for…of` with `await`, or await `Promise.all` of a `map`.",
      executor:
        "An error in this async executor rejects a promise that nobody holds, and the new promise never settles. Catch it and call `reject`, or use a plain async function.",
      addAwait: "Add `await`.",
      addAsyncAwait: "Make the function async, and add `await`.",
    },
  },
  create(context) {
    const checked = new Set<Node>();

    function suggestionsFor(promise: Node): TSESLint.ReportSuggestionArray<MessageId> {
      const fix = awaitFix(analysisOf(context), promise);
      if (!fix) return [];
      return [
        {
          messageId: fix.addsAsync ? "addAsyncAwait" : "addAwait",
          fix: (fixer) => fix.edits.map(({ range, text }) => fixer.replaceTextRange(range, text)),
        },
      ];
    }

    function checkOwnerOf(node: Node): void {
      const owner = ownerOf(node);
      if (checked.has(owner)) return;
      checked.add(owner);
      const analysis = analysisOf(context);
      for (const { promise, how, bypassed } of escapesIn(analysis, owner)) {
        context.report({
          witness: { grade: "risk", trace: [] },
          loc: firstLineOf(context, promise),
          messageId: bypassed.type === "CatchClause" ? "missesHandler" : "outlivesCleanup",
          data: {
            name: labelOf(linksOf(promise).at(-1) ?? promise),
            how: how === "returned" ? "returned" : "started",
            keyword: isUsing(bypassed) ? "using" : "finally",
            line: analysis.tree.lineOf(bypassed),
          },
          suggest: suggestionsFor(promise),
        });
      }
    }

    return {
      TryStatement: checkOwnerOf,
      VariableDeclaration(node) {
        if (isUsing(node)) checkOwnerOf(node);
      },
      CallExpression(call) {
        const method = methodName(call);
        if ((method === "forEach" || method === "map") && dropsPromises(analysisOf(context), call))
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: firstLineOf(context, call),
            messageId: "loop",
            data: { method },
          });
      },
      NewExpression(node) {
        if (lastName(node.callee) !== "Promise") return;
        const analysis = analysisOf(context);
        if (isPromiseConstruction(analysis.tree, node) && hasLeakyExecutor(analysis, node.arguments[0]))
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: firstLineOf(context, node),
            messageId: "executor",
          });
      },
    };
  },
});
