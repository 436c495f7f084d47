import { createRule } from "../src/plugin/create-rule.js";

export default createRule<never>({
  meta: {
    type: "problem",
    docs: { description: "Disallow keeping one failure for all later calls", rationale: "", preset: "bugs" },
    schema: [],
    messages: {},
  },
  create: () => ({}),
});
