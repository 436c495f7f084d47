import { falseSuccessesIn } from "../src/checks/no-false-success/false-successes.js";
import type { FaultKind, Remedy } from "../src/checks/no-false-success/fault.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";

export default createRule<FaultKind | Remedy>({
  meta: {
    type: "problem",
    docs: {
      description: "Disallow going on after a failure as if the work were done",
      rationale:
        "A failure that is followed by a success is worse than a crash: the user, the caller or the pipeline trusts work that was never done.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      claim:
        "This claims success even after {{source}} has failed, as the {{place}} on line {{line}} lets the code go on. Leave there, or claim success only where the work has passed.",
      secondAnswer:
        "The request was answered with a failure on line {{line}}, and the code goes on to this second answer. Return after the first.",
      handedOn:
        "The request was answered with a failure on line {{line}}, and this still hands it to the next handler. Return after the answer.",
      secondCall:
        "`{{name}}` was given an error on line {{line}}, and the code goes on to call it again. Return after the first call.",
      lateStatus:
        "The headers were sent on line {{line}}, so this answer to a later failure throws. Test `headersSent`, and destroy the response if they have gone.",
      unset:
        "`{{name}}` has no value if {{source}} fails, as the {{place}} on line {{line}} lets the code go on, so this throws a TypeError. Leave there, or give it a fallback.",
      exitsZero:
        "The process ends with code 0 after the failure on line {{line}}, so whatever ran it sees a success. Exit with another code.",
      endsZero:
        "The command only logs the failure on line {{line}} and ends with code 0, so whatever ran it sees a success. Throw, or set `process.exitCode`.",
      unreadExitCode:
        "This takes the end of the process from line {{line}} for success, whatever its exit code. Read the code, and fail unless it is 0.",
      leave: "Return after the failure.",
      exitOne: "Exit with code 1.",
      setExitCode: "Set the exit code to 1.",
    },
  },
  looksBeyondProduct: true,
  create: (context) => ({
    Program() {
      const analysis = analysisOf(context);
      for (const { kind, node, witness, data, suggestion } of falseSuccessesIn(analysis)) {
        context.report({
          witness,
          loc: firstLineOf(context, node),
          messageId: kind,
          data,
          suggest: suggestion ? [{ messageId: suggestion.remedy, fix: () => suggestion.edits }] : [],
        });
      }
    },
  }),
});
