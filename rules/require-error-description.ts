import { classFaultsOf } from "../src/checks/require-error-description/class-members.js";
import { witnessOf } from "../src/checks/require-error-description/grade.js";
import { mayBeAnError, messageFaultOf } from "../src/checks/require-error-description/messages.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, headOfInvocation } from "../src/plugin/locations.js";
import { declaredName, labelOf, nameNodeOf } from "../src/syntax/names.js";
import type { ClassNode, Invocation } from "../src/syntax/nodes.js";

type MessageId = "missing" | "neverSet" | "notText" | "vague" | "members" | "name";
type Options = [{ members: string[]; vague: boolean; name: boolean }];

export default createRule<MessageId, Options>({
  meta: {
    type: "suggestion",
    docs: {
      description: "Require an error to say what went wrong",
      rationale: "An error without a message reaches the log as a bare stack trace, and the user as an empty line.",
      preset: "recommended",
    },
    schema: [
      {
        type: "object",
        properties: {
          members: {
            type: "array",
            items: { type: "string", minLength: 1 },
            uniqueItems: true,
            description: "Members that every error class must have, of its own or from an ancestor.",
          },
          vague: { type: "boolean", description: 'Report messages such as "Error" and "Something went wrong".' },
          name: { type: "boolean", description: "Report an error class that does not set its `name`." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ members: [], vague: false, name: false }],
    messages: {
      missing: "This `{{name}}` has no message, so whatever shows `error.message` shows nothing. Say what went wrong.",
      neverSet:
        "`{{name}}` never sets a message, so whatever shows `error.message` shows nothing. Pass one to `super()` in its constructor.",
      notText:
        "This `{{name}}` gets an object or an array as its message, and keeps only what `String()` makes of it. Say what went wrong in a string.",
      vague: '"{{text}}" fits any failure, so it helps nobody to find this one. Say what went wrong, and with what.',
      members:
        "`{{name}}` lacks {{members}}, so code that shows its errors finds nothing there. Add what is missing to the class.",
      name: "`{{name}}` does not set its `name`, so logs and tests of `error.name` take it for its base class. Set `name` in the class.",
    },
  },
  strictOptions: { vague: true, name: true },
  create(context) {
    const [{ members, vague, name: needsName }] = context.options;

    function checkError(made: Invocation): void {
      if (!mayBeAnError(made)) return;
      const analysis = analysisOf(context);
      const found = analysis.isTest ? undefined : messageFaultOf(analysis, made, vague);
      if (!found) return;
      const data = { name: labelOf(made.callee), text: found.fault === "vague" ? found.text : "" };
      context.report({
        witness: witnessOf(analysis, made, found),
        isAskedFor: found.fault === "vague",
        loc: headOfInvocation(context, made),
        messageId: found.fault,
        data,
      });
    }

    function checkClass(node: ClassNode): void {
      if (members.length === 0 && !needsName) return;
      const analysis = analysisOf(context);
      const faults = analysis.isTest ? undefined : classFaultsOf(analysis, node, members);
      if (!faults) return;
      const loc = firstLineOf(context, node.id ?? nameNodeOf(node) ?? node);
      const data = {
        name: declaredName(node) ?? "class",
        members: faults.missing.map((name) => `\`${name}\``).join(" and "),
      };
      const finding = { witness: { grade: "style" as const, trace: [] }, isAskedFor: true, loc };
      if (faults.missing.length > 0) context.report({ ...finding, messageId: "members", data });
      if (needsName && faults.lacksName) context.report({ ...finding, messageId: "name", data });
    }

    return {
      NewExpression: checkError,
      CallExpression: checkError,
      ClassDeclaration: checkClass,
      ClassExpression: checkClass,
    };
  },
});
