import { guardEdits } from "../src/checks/no-force-try/edits.js";
import type { Forced } from "../src/checks/no-force-try/forcing.js";
import {
  forcedByAssertion,
  forcedByReading,
  forcedByUnwrap,
  isPlainJavaScript,
} from "../src/checks/no-force-try/forms.js";
import type { Assertion } from "../src/checks/no-force-try/forms.js";
import { crashOf, witnessOf } from "../src/checks/no-force-try/witness.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf } from "../src/plugin/locations.js";
import { memberName } from "../src/syntax/nodes.js";
import type { Node } from "../src/syntax/nodes.js";

type MessageId = "forced" | "unchecked" | "result" | "addGuard";
type Options = [{ lookups: boolean }];

const OCCASIONS: Record<Exclude<Forced["cause"], "result">, string> = {
  error: "it has caught an error",
  match: "the text does not match",
  find: "no item passes the test",
  key: "the key is missing",
  url: "the text is no URL",
  end: "there is no such item",
  element: "no element matches",
  variable: "the variable is not set",
};

export default createRule<MessageId, Options>({
  meta: {
    type: "problem",
    docs: {
      description: "Disallow forcing the value of a call that can fail",
      rationale:
        "A forced value turns a failure that the call reported into a crash somewhere else, with a message that says nothing of the cause.",
      preset: "bugs",
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          lookups: {
            type: "boolean",
            description:
              "Also report unguarded `Map.get`, `at`, `pop`, `shift`, `querySelector` and `process.env.X`, and every forced `find`, whatever the grade.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ lookups: false }],
    messages: {
      forced:
        "`{{label}}` gives nothing when {{occasion}}, and this {{form}} hides that until the value is used. Check the value, or give it a default.",
      unchecked:
        "`{{label}}` gives nothing when {{occasion}}, and then this throws a TypeError. Check the value first, or give it a default.",
      result: "`{{label}}` can be a failure, and this takes it for a success. Check the result, and handle its error.",
      addGuard: "Throw a clear error when the value is missing.",
    },
  },
  strictOptions: { lookups: true },
  create(context) {
    const [{ lookups }] = context.options;

    function report(node: Node, value: Node, forced: Forced, form?: string): void {
      const analysis = analysisOf(context);
      const { label, cause, search } = forced;
      const witness = witnessOf(analysis, forced, value);
      const isNeeded = (cause === "error" && witness.grade !== "style") || !!crashOf(analysis.tree, value);
      const edits = guardEdits(analysis.tree, value, forced, isNeeded);
      context.report({
        witness,
        isAskedFor: lookups && (cause === "find" || !!search?.isLookup),
        loc: firstLineOf(context, node),
        messageId: cause === "result" ? "result" : form ? "forced" : "unchecked",
        data: { label, form, occasion: cause === "result" ? "" : OCCASIONS[cause] },
        suggest: edits ? [{ messageId: "addGuard", fix: () => edits }] : [],
      });
    }

    function checkAssertion(node: Assertion): void {
      const analysis = analysisOf(context);
      const forced = analysis.isTest ? undefined : forcedByAssertion(analysis, node, lookups);
      if (forced) report(node, node, forced, node.type === "TSNonNullExpression" ? "`!`" : "cast");
    }

    function checkReading(source: Node): void {
      const analysis = analysisOf(context);
      if (!isPlainJavaScript(analysis.tree) || analysis.isTest) return;
      const forced = forcedByReading(analysis, source, lookups);
      if (forced) report(forced.node, forced.value, forced);
    }

    return {
      TSNonNullExpression: checkAssertion,
      TSAsExpression: checkAssertion,
      TSTypeAssertion: checkAssertion,
      CallExpression(call) {
        checkReading(call);
        const analysis = analysisOf(context);
        const forced = analysis.isTest ? undefined : forcedByUnwrap(analysis, call);
        if (forced) report(call, call, forced);
      },
      MemberExpression(member) {
        if (memberName(member) === "data" || (lookups && memberName(member.object) === "env")) checkReading(member);
      },
    };
  },
});
