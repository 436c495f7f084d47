import { isDroppedError, isDroppedRejection } from "../src/checks/throw-errors/dropped.js";
import { errorEdit, throwEdit } from "../src/checks/throw-errors/edits.js";
import { nonErrorsIn, sourcesNaming } from "../src/checks/throw-errors/thrown-values.js";
import { findConfigured } from "../src/failure/configured.js";
import { isPlaceholder, isRejection } from "../src/failure/errors/raising.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, headOfInvocation } from "../src/plugin/locations.js";
import type { Name } from "../src/settings/settings.js";
import { labelOf } from "../src/syntax/names.js";
import type { Invocation, Node } from "../src/syntax/nodes.js";

type MessageId = "value" | "class" | "instance" | "nothing" | "dropped" | "unheld" | "wrap" | "construct" | "throw";
type Options = [{ allow: (string | Name)[] }];

export default createRule<MessageId, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Require what is thrown to be an Error, and an Error that is made to be thrown",
      rationale:
        "Only an Error carries a stack and passes a handler's `instanceof Error`. An error that is made and not thrown stops nothing.",
      preset: "recommended",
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
        "This is {{what}}, not an Error, so it has no stack and fails a handler's `instanceof Error`. Use an Error instead.",
      class:
        "This is the class `{{what}}`, not an instance of it, so it has no message and no stack. Create one with `new`.",
      instance:
        "`{{what}}` does not extend Error, so this has no stack and fails a handler's `instanceof Error`. Make the class extend Error.",
      nothing:
        "This rejects with `undefined`, so a handler learns nothing, and crashes if it reads `message`. Pass an Error.",
      dropped:
        "`{{made}}` makes an error that is never thrown, so the code goes on as if nothing were wrong. Throw it.",
      unheld:
        "Nothing holds this rejected promise, so the code goes on and no caller sees the error. Return the promise, or throw the error.",
      wrap: "Wrap the text in an Error.",
      construct: "Create an instance.",
      throw: "Throw the error.",
    },
  },
  create(context) {
    const allowed = context.options[0].allow.map((entry) => (typeof entry === "string" ? { name: entry } : entry));

    function checkRaised(raised: Node): void {
      const analysis = analysisOf(context);
      // Tests throw odd values on purpose.
      for (const found of analysis.isTest ? [] : nonErrorsIn(analysis, raised)) {
        const { node, kind, what } = found;
        if (sourcesNaming(analysis.tree, node).some((name) => findConfigured(analysis, name, allowed))) continue;
        const edit = errorEdit(analysis.tree, found);
        context.report({
          witness: { grade: "risk", trace: [] },
          loc: node.type === "NewExpression" ? headOfInvocation(context, node) : firstLineOf(context, node),
          messageId: kind === "class" || kind === "instance" ? kind : "value",
          data: { what },
          suggest: edit ? [{ messageId: kind === "class" ? "construct" : "wrap", fix: () => edit }] : [],
        });
      }
    }

    function checkDropped(made: Invocation): void {
      if (!isDroppedError(analysisOf(context), made)) return;
      const edit = throwEdit(made);
      context.report({
        witness: { grade: "risk", trace: [] },
        loc: headOfInvocation(context, made),
        messageId: "dropped",
        data: { made: labelOf(made) },
        suggest: edit ? [{ messageId: "throw", fix: () => edit }] : [],
      });
    }

    return {
      ThrowStatement: ({ argument }) => {
        checkRaised(argument);
      },
      NewExpression: checkDropped,
      CallExpression(call) {
        const analysis = analysisOf(context);
        const [reason] = call.arguments;
        if (!isRejection(analysis.tree, call)) checkDropped(call);
        else if (analysis.isTest || (!reason && isPlaceholder(call))) return;
        else if (!reason)
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: firstLineOf(context, call),
            messageId: "nothing",
          });
        else if (isDroppedRejection(analysis, call))
          context.report({
            witness: { grade: "risk", trace: [] },
            loc: headOfInvocation(context, call),
            messageId: "unheld",
          });
        else checkRaised(reason);
      },
    };
  },
});
