import { createRule } from "../src/plugin/create-rule.js";

export default createRule<never>({
  meta: {
    type: "problem",
    docs: { description: "Require a listener for an `error` event", rationale: "", preset: "bugs" },
    schema: [],
    messages: {},
  },
  create: () => ({}),
});
