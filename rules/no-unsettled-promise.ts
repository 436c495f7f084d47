import { createRule } from "../src/plugin/create-rule.js";

export default createRule<never>({
  meta: {
    type: "problem",
    docs: { description: "Require a promise to settle when its work fails", rationale: "", preset: "bugs" },
    schema: [],
    messages: {},
  },
  create: () => ({}),
});
