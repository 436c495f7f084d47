import { fieldsLeftUnset, witnessOf } from "../src/checks/no-half-built-instance/half-built.js";
import { createRule } from "../src/plugin/create-rule.js";
import { headOf } from "../src/plugin/locations.js";
import { onHandlers } from "../src/plugin/visitors.js";

export default createRule<"unset">({
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a constructor that absorbs an error and leaves a field unset",
      rationale:
        "The caller gets an object that looks whole. It fails later, in some method, far from the error that explains why.",
      preset: "strict",
    },
    schema: [],
    messages: {
      unset:
        "After this handler the caller gets an instance without {{fields}}, which fails when it is used. Let the error out, or set a default.",
    },
  },
  create: (context) =>
    onHandlers(context, (analysis, handler) => {
      const fields = fieldsLeftUnset(analysis, handler).map((name) => `\`${name}\``);
      if (fields.length === 0) return;
      context.report({
        witness: witnessOf(analysis, handler),
        loc: headOf(context, handler),
        messageId: "unset",
        data: { fields: fields.join(" and ") },
      });
    }),
});
