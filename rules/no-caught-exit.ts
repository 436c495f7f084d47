import { createRule } from "../src/plugin/create-rule.js";

export default createRule<never>({
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a handler that takes a framework's exit for a failure",
      rationale: "",
      preset: "bugs",
    },
    schema: [],
    messages: {},
  },
  create: () => ({}),
});
