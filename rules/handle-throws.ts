import type { EndingKind } from "../src/checks/handle-throws/journey.js";
import { unhandledInCall, unhandledInGetter, unhandledInTemplate } from "../src/checks/handle-throws/unhandled.js";
import type { Unhandled } from "../src/checks/handle-throws/unhandled.js";
import { witnessOf } from "../src/checks/handle-throws/witness.js";
import { errorNames, whereItStarts } from "../src/failure/throws/wording.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { labelOf } from "../src/syntax/names.js";

type Options = [{ inferred: boolean }];

export default createRule<EndingKind, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Require the errors of a call to be caught, or documented by the caller",
      rationale:
        "A documented error that a caller neither catches nor passes on in its own documentation drops out of sight, and surprises whoever calls next.",
      preset: "strict",
    },
    schema: [
      {
        type: "object",
        properties: {
          inferred: {
            type: "boolean",
            description: "Also count the errors of undocumented project functions and of catalogued built-ins.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ inferred: false }],
    messages: {
      function:
        "`{{name}}` can throw {{errors}} (from {{origin}}), and the error is not handled. Catch it, or document it with `@throws`.",
      program:
        "`{{name}}` can throw {{errors}} (from {{origin}}), and at the top level that stops the module from loading. Catch it.",
      later:
        "`{{name}}` can throw {{errors}} (from {{origin}}) in a callback that runs later, out of reach of any `try` around it. Catch it in the callback.",
      floating:
        "`{{name}}` can reject with {{errors}} (from {{origin}}), and nothing waits for the promise. Await it, or give it a `.catch()`.",
    },
  },
  create(context) {
    const [{ inferred }] = context.options;

    function report(found: Unhandled[]): void {
      for (const unhandled of found) {
        const { node, subject, failures, ending } = unhandled;
        const [first] = failures;
        context.report({
          witness: witnessOf(analysisOf(context), unhandled),
          loc: firstLineOf(context, node),
          messageId: ending.kind,
          data: {
            name: labelOf(subject.type === "TaggedTemplateExpression" ? subject.tag : subject),
            errors: errorNames(failures),
            origin: first && whereItStarts(first),
          },
        });
      }
    }

    return {
      CallExpression: (node) => report(unhandledInCall(analysisOf(context), node, inferred)),
      NewExpression: (node) => report(unhandledInCall(analysisOf(context), node, inferred)),
      TaggedTemplateExpression: (node) => report(unhandledInTemplate(analysisOf(context), node, inferred)),
      MemberExpression: (node) => report(unhandledInGetter(analysisOf(context), node, inferred)),
    };
  },
});
