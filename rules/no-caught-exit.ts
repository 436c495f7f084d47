import path from "node:path";
import { exitsCaughtBy } from "../src/checks/no-caught-exit/caught-exits.js";
import { passOnEdits } from "../src/checks/no-caught-exit/edits.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { onHandlers } from "../src/plugin/visitors.js";

export default createRule<"caught" | "caughtThroughCallee" | "passOn">({
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a handler that takes a framework's exit for a failure",
      rationale:
        "A redirect or an error page that works by throwing never happens if a handler catches it, and the user is told of a failure that there was not.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      caught:
        "`{{name}}` leaves by throwing, and the handler on line {{line}} takes that for a failure. Move it out of the handler's reach, or have the handler throw it again.",
      caughtThroughCallee:
        "This can reach `{{name}}` ({{place}}), which leaves by throwing, and the handler on line {{line}} takes that for a failure. Move the call out of the handler's reach, or have the handler throw it again.",
      passOn: "Let the exit pass through the handler.",
    },
  },
  create: (context) =>
    onHandlers(context, (analysis, handler) => {
      const { tree } = analysis;
      for (const { node, name, exit, trace, witness } of exitsCaughtBy(analysis, handler)) {
        const [start] = trace;
        const edits = passOnEdits(tree, handler, exit);
        context.report({
          witness,
          loc: firstLineOf(context, node),
          messageId: trace.length > 1 ? "caughtThroughCallee" : "caught",
          data: { name, line: tree.lineOf(handler.node), place: start && `${path.basename(start.file)}:${start.line}` },
          suggest: edits ? [{ messageId: "passOn", fix: () => edits }] : [],
        });
      }
    }),
});
