import type { Remedy, Vacuity, VacuityKind } from "../src/checks/no-vacuous-error-test/vacuity.js";
import { faultOfAssertion } from "../src/checks/no-vacuous-error-test/vacuous-assertions.js";
import { faultOfHandler } from "../src/checks/no-vacuous-error-test/vacuous-handlers.js";
import { assertionsIn } from "../src/evidence/tests/assertions.js";
import { holdsTests } from "../src/evidence/tests/tests.js";
import { handlersIn } from "../src/flow/handlers.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, headOf } from "../src/plugin/locations.js";

type Options = [{ specific: boolean }];

export default createRule<VacuityKind | Remedy, Options>({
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
      mayPass:
        "If nothing fails, this handler's assertions never run, and the later ones may not notice. Assert the failure with a matcher such as `rejects` or `throws`.",
      mayBeGuarded:
        "If nothing fails, this handler's assertions never run, unless line {{line}} fails the test. Assert the failure with a matcher such as `rejects` or `throws`.",
      maySwallow:
        "This handler also catches the test's own failure from line {{line}}, and only a check of other state may notice. Move that out of the handler's reach, or assert which error came.",
      swallows:
        "This handler also catches the test's own failure from line {{line}}, and lets it pass. Move that out of the handler's reach, or assert which error came.",
      async:
        "An async function rejects and never throws, so this assertion cannot see its error. Await the assertion for promises (`rejects`) instead.",
      calledEarly:
        "The call runs before this assertion does, which is given its result and cannot see its error. Give it a function that makes the call, or use `rejects` for a promise.",
      unawaited: "Nothing waits for this assertion, so the test can end before it fails. Await or return it.",
      leftToRunner:
        "This assertion is not awaited, so the runner has to catch up with it as the test ends. Await or return it.",
      uncalled: "No matcher is called here, so nothing is asserted. End the assertion with a call.",
      anyError:
        "Any error passes this assertion, even a TypeError from a slip in the test. Name the class or the message.",
      await: "Await the assertion.",
      guard: "Fail the test if no error comes.",
      uncatch: "Remove the handler.",
      rejects: "Await the assertion for promises.",
      wrap: "Wrap the call in a function.",
      finish: "Finish the assertion.",
    },
  },
  strictOptions: { specific: true },
  looksBeyondProduct: true,
  create(context) {
    const [{ specific }] = context.options;
    const report = ({ kind, grade, trace, line, remedy, edits }: Vacuity, loc: ReturnType<typeof headOf>): void =>
      context.report({
        witness: { grade, trace, harmsAnyCode: true },
        isAskedFor: kind === "anyError",
        loc,
        messageId: kind,
        data: { line },
        suggest: remedy && edits ? [{ messageId: remedy, fix: () => edits }] : [],
      });
    return {
      Program() {
        const analysis = analysisOf(context);
        if (!holdsTests(analysis)) return;
        for (const handler of handlersIn(analysis.tree)) {
          const found = faultOfHandler(analysis, handler);
          if (found) report(found, headOf(context, handler));
        }
        for (const assertion of assertionsIn(analysis.tree)) {
          const found = faultOfAssertion(analysis, assertion, specific);
          if (found) report(found, firstLineOf(context, assertion.node));
        }
      },
    };
  },
});
