import { forcedCastsIn } from "../src/checks/no-force-cast/casts.js";
import { forcedReadsIn } from "../src/checks/no-force-cast/deep-reads.js";
import { crashAt } from "../src/checks/no-force-cast/grade.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { onHandlerCode } from "../src/plugin/visitors.js";
import { contains } from "../src/syntax/nodes.js";

type Options = [{ casts: "deep" | "all" }];

export default createRule<"deep" | "cast", Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Disallow taking a caught error for one kind without a check",
      rationale:
        "A handler gets every kind of error. One that reads into the wrong kind crashes, and its TypeError hides the real failure.",
      preset: "bugs",
    },
    schema: [
      {
        type: "object",
        properties: {
          casts: {
            type: "string",
            enum: ["deep", "all"],
            description: "Whether to report only reads that can crash, or also every cast that no check supports.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ casts: "deep" }],
    messages: {
      deep: "An error that has no `{{property}}`{{example}} crashes the handler here, which hides the first failure. Check the error's kind, or that it has `{{property}}`.",
      cast: "Nothing shows that the caught value is of this type, so any other kind is handled as if it were. Check it with `instanceof` or a type guard.",
    },
  },
  strictOptions: { casts: "all" },
  create(context) {
    const [{ casts }] = context.options;
    return onHandlerCode(context, (analysis, handler) => {
      // In a test, a crash of the handler fails the test, as the wrong kind of error should.
      if (analysis.isTest) return;
      const reads = forcedReadsIn(analysis, handler);
      for (const read of reads) {
        const { witness, source } = crashAt(analysis, handler, read);
        const data = { property: read.property, example: source ? `, which can come from ${source},` : "" };
        context.report({ witness, loc: firstLineOf(context, read.node), messageId: "deep", data });
      }
      for (const cast of casts === "all" ? forcedCastsIn(analysis, handler) : []) {
        if (!reads.some(({ node }) => contains(node, cast)))
          context.report({
            witness: { grade: "style", trace: [] },
            isAskedFor: true,
            loc: firstLineOf(context, cast),
            messageId: "cast",
          });
      }
    });
  },
});
