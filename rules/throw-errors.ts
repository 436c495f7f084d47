import { droppedErrorAt, raisedFaultsAt } from "../src/checks/throw-errors/faults.js";
import type { Fault } from "../src/checks/throw-errors/faults.js";
import { isRejection } from "../src/failure/errors/raising.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, headOfInvocation } from "../src/plugin/locations.js";
import type { Name } from "../src/settings/settings.js";

type MessageId = Fault["fault"] | NonNullable<Fault["remedy"]>["action"];
type Options = [{ allow: (string | Name)[] }];

export default createRule<MessageId, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Require what is thrown to be an Error, and an Error that is made to be thrown",
      rationale:
        "Only an Error carries a stack and passes a handler's `instanceof Error`. An error that is made and not thrown stops nothing.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          allow: {
            type: "array",
            description: "Classes, functions and constants whose values may be thrown.",
            items: {
              anyOf: [
                { type: "string", minLength: 1, description: "A name, wherever it comes from." },
                {
                  type: "object",
                  description: "A name that is tied to a module.",
                  properties: {
                    name: { type: "string", minLength: 1, description: "The name that the module exports." },
                    from: {
                      type: "string",
                      minLength: 1,
                      description: "A package, or a path from the working folder.",
                    },
                  },
                  required: ["name"],
                  additionalProperties: false,
                },
              ],
            },
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allow: [] }],
    messages: {
      value:
        "This is {{what}}, not an Error, so it records no stack and fails a handler's `instanceof Error`. Use an Error instead.",
      class:
        "This is the class `{{what}}`, not an instance of it, so it has no message and no stack. Create one with `new`.",
      instance:
        "`{{what}}` does not extend Error, so this has no stack and fails a handler's `instanceof Error`. Make the class extend Error.",
      nothing:
        "This rejects with `undefined`{{lost}}, so a handler learns nothing, and crashes if it reads `message`. Pass an Error.",
      misread: "This is {{what}}, not an Error, and the handler on line {{line}} {{harm}}. Use an Error instead.",
      dropped: "`{{made}}` makes an error that is never thrown, so it stops nothing and no caller sees it. Throw it.",
      unheld:
        "Nothing holds this rejected promise, so the code goes on and no caller sees the error. Return the promise, or throw the error.",
      wrap: "Wrap the text in an Error.",
      construct: "Create an instance.",
      throw: "Throw the error.",
    },
  },
  looksBeyondProduct: true,
  create(context) {
    const allowed = context.options[0].allow.map((entry) => (typeof entry === "string" ? { name: entry } : entry));

    function report(faults: readonly Fault[]): void {
      for (const { fault, node, head, data, witness, remedy } of faults)
        context.report({
          witness,
          loc: head ? headOfInvocation(context, head) : firstLineOf(context, node),
          messageId: fault,
          data,
          suggest: remedy ? [{ messageId: remedy.action, fix: () => remedy.edit }] : [],
        });
    }

    return {
      ThrowStatement: (statement) => report(raisedFaultsAt(analysisOf(context), statement, allowed)),
      NewExpression: (made) => report(droppedErrorAt(analysisOf(context), made)),
      CallExpression(call) {
        const analysis = analysisOf(context);
        report(
          isRejection(analysis.tree, call) ? raisedFaultsAt(analysis, call, allowed) : droppedErrorAt(analysis, call),
        );
      },
    };
  },
});
