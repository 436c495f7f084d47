import type { Rule } from "../src/plugin/create-rule.js";
import noForceCast from "./no-force-cast.js";
import noHalfBuiltInstance from "./no-half-built-instance.js";
import noSwallowedError from "./no-swallowed-error.js";
import noUnreachableHandler from "./no-unreachable-handler.js";
import noVacuousErrorTest from "./no-vacuous-error-test.js";
import preferGuard from "./prefer-guard.js";
import preserveCause from "./preserve-cause.js";
import requireCatchFallback from "./require-catch-fallback.js";
import requireErrorDescription from "./require-error-description.js";
import throwErrors from "./throw-errors.js";

export const rules = {
  "no-force-cast": noForceCast,
  "no-half-built-instance": noHalfBuiltInstance,
  "no-swallowed-error": noSwallowedError,
  "no-unreachable-handler": noUnreachableHandler,
  "no-vacuous-error-test": noVacuousErrorTest,
  "prefer-guard": preferGuard,
  "preserve-cause": preserveCause,
  "require-catch-fallback": requireCatchFallback,
  "require-error-description": requireErrorDescription,
  "throw-errors": throwErrors,
} as Record<string, unknown> as Record<string, Rule>;
