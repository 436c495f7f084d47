import { awaitEdits } from "../src/checks/no-vacuous-error-test/edits.js";
import { droppedAt, faultOfAssertion } from "../src/checks/no-vacuous-error-test/vacuous-assertions.js";
import type { AssertionFault } from "../src/checks/no-vacuous-error-test/vacuous-assertions.js";
import { vacuityOf } from "../src/checks/no-vacuous-error-test/vacuous-handlers.js";
import { assertionsIn } from "../src/evidence/tests/assertions.js";
import { holdsTests, testAround } from "../src/evidence/tests/tests.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, headOf } from "../src/plugin/locations.js";
import { onHandlers } from "../src/plugin/visitors.js";

type MessageId = "passes" | "swallows" | AssertionFault | "await";
type Options = [{ specific: boolean }];

export default createRule<MessageId, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a test of an error that cannot fail",
      rationale: "A test that passes whether or not the error comes stays green on the day that the check is lost.",
      preset: "recommended",
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          specific: { type: "boolean", description: "Report `toThrow()` and its kin where any error passes." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ specific: false }],
    messages: {
      passes:
        "If nothing fails, this handler's assertions never run and the test passes. Assert the failure with a matcher such as `rejects` or `throws`.",
      swallows:
        "This handler also catches the test's own failure from line {{line}}, and lets it pass. Move that out of the handler's reach, or assert which error came.",
      async:
        "An async function rejects and never throws, so this assertion cannot see its error. Await the assertion for promises (`rejects`) instead.",
      unawaited: "Nothing waits for this assertion, so the test can end before it fails. Await or return it.",
      uncalled: "No matcher is called here, so nothing is asserted. End the assertion with a call.",
      anyError:
        "Any error passes this assertion, even a TypeError from a slip in the test. Name the class or the message.",
      await: "Await the assertion.",
    },
  },
  strictOptions: { specific: true },
  create(context) {
    const [{ specific }] = context.options;
    return {
      ...onHandlers(context, (analysis, handler) => {
        const found = holdsTests(analysis) ? vacuityOf(analysis.tree, handler) : undefined;
        if (!found) return;
        const line = found.fault === "swallows" ? analysis.tree.lineOf(found.failure) : 0;
        context.report({
          witness: { grade: "risk", trace: [], harmsAnyCode: true },
          loc: headOf(context, handler),
          messageId: found.fault,
          data: { line },
        });
      }),
      "Program:exit"() {
        const analysis = analysisOf(context);
        const { tree } = analysis;
        for (const assertion of holdsTests(analysis) ? assertionsIn(tree) : []) {
          const fault = faultOfAssertion(analysis, assertion, specific);
          if (!fault) continue;
          const dropped = fault === "unawaited" ? droppedAt(tree, assertion.node) : undefined;
          const edits = dropped && awaitEdits(dropped, testAround(tree, dropped));
          context.report({
            witness: { grade: "risk", trace: [], harmsAnyCode: true },
            loc: firstLineOf(context, assertion.node),
            messageId: fault,
            suggest: edits ? [{ messageId: "await", fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
