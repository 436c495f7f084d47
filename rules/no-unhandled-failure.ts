import { createRule } from "../src/plugin/create-rule.js";

export default createRule<never>({
  meta: {
    type: "problem",
    docs: { description: "Require every failure to have somewhere to go", rationale: "", preset: "bugs" },
    schema: [],
    messages: {},
  },
  create: () => ({}),
});
