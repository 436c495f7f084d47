import type { Rule } from "../src/plugin/create-rule.js";
import noSwallowedError from "./no-swallowed-error.js";
import requireCatchFallback from "./require-catch-fallback.js";

export const rules = {
  "no-swallowed-error": noSwallowedError,
  "require-catch-fallback": requireCatchFallback,
} as Record<string, unknown> as Record<string, Rule>;
