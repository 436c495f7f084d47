import type { TSESLint } from "@typescript-eslint/utils";
import { leakyExecutor, unwatchedLoop } from "../src/checks/no-escaping-rejection/callbacks.js";
import { escapesIn } from "../src/checks/no-escaping-rejection/escapes.js";
import { isMeantToPass, witnessOf } from "../src/checks/no-escaping-rejection/grades.js";
import { awaitFix } from "../src/edits/await.js";
import { isReal } from "../src/evidence/source.js";
import { causeOf } from "../src/evidence/uncaught.js";
import { promiseCertainty, startOfChain } from "../src/failure/promise-values.js";
import { isPromiseConstruction } from "../src/flow/raises.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { labelOf } from "../src/syntax/names.js";
import { lastName, methodName, ownerOf } from "../src/syntax/nodes.js";
import type { Node } from "../src/syntax/nodes.js";
import { isUsing } from "../src/syntax/operators.js";

type MessageId =
  "missesHandler" | "passesHandler" | "outlivesCleanup" | "loop" | "executor" | "addAwait" | "addAsyncAwait";

export default createRule<MessageId>({
  meta: {
    type: "problem",
    docs: {
      description: "Require a promise to settle inside the `try` or `using` that guards it",
      rationale:
        "A promise that is not awaited fails after the `try` is over, so the handler never runs, and the cleanup runs while the work still needs what it releases.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      missesHandler:
        "`{{name}}` {{is}} a promise and is {{how}} without `await`, so the `catch` on line {{line}} {{misses}}. Await it, or move it out of the `try`.",
      passesHandler:
        "`{{name}}` is {{how}} inside the `try`, but its rejection goes past the `catch` on line {{line}}. If that is meant, move it out of the `try`, or say so in a comment.",
      outlivesCleanup:
        "`{{name}}` {{is}} a promise and is {{how}} without `await`, so the `{{keyword}}` on line {{line}} cleans up before it has settled. Await it.",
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
      for (const escape of escapesIn(analysis, owner)) {
        const { promise, how, bypassed, source } = escape;
        const isMeant = isMeantToPass(analysis, escape);
        context.report({
          witness: witnessOf(analysis, escape),
          loc: firstLineOf(context, promise),
          messageId: bypassed.type !== "CatchClause" ? "outlivesCleanup" : isMeant ? "passesHandler" : "missesHandler",
          data: {
            name: labelOf(startOfChain(promise)),
            is:
              startOfChain(promise) === promise && promiseCertainty(analysis, promise) === "presumably"
                ? "looks like"
                : "is",
            how,
            misses: isReal(source)
              ? `never sees its rejection${source.depth > 0 ? `: ${causeOf(source)}` : ""}`
              : "would not see it if it rejected",
            keyword: isUsing(bypassed) ? "using" : "finally",
            line: analysis.tree.lineOf(bypassed),
          },
          suggest: isMeant ? [] : suggestionsFor(promise),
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
        const witness = (method === "forEach" || method === "map") && unwatchedLoop(analysisOf(context), call);
        if (witness) context.report({ witness, loc: firstLineOf(context, call), messageId: "loop", data: { method } });
      },
      NewExpression(node) {
        if (lastName(node.callee) !== "Promise") return;
        const analysis = analysisOf(context);
        const witness = isPromiseConstruction(analysis.tree, node) && leakyExecutor(analysis, node);
        if (witness) context.report({ witness, loc: firstLineOf(context, node), messageId: "executor" });
      },
    };
  },
});
