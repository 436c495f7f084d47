import { unheardEmittersIn } from "../src/checks/require-error-listener/unheard.js";
import { rejectOnError } from "../src/edits/rejecting.js";
import { nameOfEmitter } from "../src/evidence/emitters.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, headOfInvocation } from "../src/plugin/locations.js";
import type { Node } from "../src/syntax/nodes.js";

/** A formatter adds or drops the parentheses around an arrow's only parameter, and a fingerprint must not change by that. */
function withItsArrow(origin: Node): Node {
  const { parent } = origin;
  const isOnly =
    parent?.type === "ArrowFunctionExpression" && parent.params.length === 1 && parent.params[0] === origin;
  return isOnly ? parent : origin;
}

export default createRule<"unheard" | "late" | "reject">({
  meta: {
    type: "problem",
    docs: {
      description: "Require a listener for an `error` event",
      rationale:
        "A stream, socket or child process reports its failure by an `error` event. If nothing listens, Node throws it where no `try` can catch it, and the process ends.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      unheard:
        "Nothing listens for the `error` that `{{name}}` emits when {{failsWhen}}, so it becomes an uncaught exception, which by default ends the process. Add an `error` listener{{orPipeline}}.",
      late: "`{{name}}` emits `error` when {{failsWhen}}, and nothing listens during the wait on line {{line}}, so an early failure is an uncaught exception, which by default ends the process. Add the listener before the wait.",
      reject: "Reject the promise on `error`.",
    },
  },
  create: (context) => ({
    Program() {
      const analysis = analysisOf(context);
      for (const { emitter, late, witness } of unheardEmittersIn(analysis)) {
        const { kind, maker, origin, pipes, feeds } = emitter;
        const edits = rejectOnError(analysis.tree, emitter);
        context.report({
          witness,
          loc: maker ? headOfInvocation(context, maker) : firstLineOf(context, withItsArrow(origin)),
          messageId: late ? "late" : "unheard",
          data: {
            name: nameOfEmitter(emitter),
            failsWhen: kind.failsWhen,
            orPipeline: pipes.length + feeds.length > 0 ? ", or use `pipeline()`, as `pipe()` passes no errors on" : "",
            line: late && analysis.tree.lineOf(late.wait),
          },
          suggest: edits && [
            {
              messageId: "reject",
              fix: (fixer) => edits.map(({ range, text }) => fixer.replaceTextRange(range, text)),
            },
          ],
        });
      }
    },
  }),
});
