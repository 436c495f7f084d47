import { createRule } from "../src/plugin/create-rule.js";

export default createRule<never>({
  meta: {
    type: "problem",
    docs: { description: "Disallow going on after a failure as if the work were done", rationale: "", preset: "bugs" },
    schema: [],
    messages: {},
  },
  create: () => ({}),
});
