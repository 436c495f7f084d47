import type { Rule } from "../src/plugin/create-rule.js";
import { withPages } from "../src/plugin/rule-pages.js";
import declareThrows from "./declare-throws.js";
import handleThrows from "./handle-throws.js";
import noAmbiguousNull from "./no-ambiguous-null.js";
import noBooleanFailure from "./no-boolean-failure.js";
import noCaughtExit from "./no-caught-exit.js";
import noEscapingRejection from "./no-escaping-rejection.js";
import noFalseSuccess from "./no-false-success.js";
import noForceCast from "./no-force-cast.js";
import noForceTry from "./no-force-try.js";
import noHalfBuiltInstance from "./no-half-built-instance.js";
import noIgnoredResult from "./no-ignored-result.js";
import noSilentTryOptional from "./no-silent-try-optional.js";
import noStaleFailure from "./no-stale-failure.js";
import noSwallowedError from "./no-swallowed-error.js";
import noUncheckedResponse from "./no-unchecked-response.js";
import noUnhandledFailure from "./no-unhandled-failure.js";
import noUnreachableHandler from "./no-unreachable-handler.js";
import noUnsettledPromise from "./no-unsettled-promise.js";
import noVacuousErrorTest from "./no-vacuous-error-test.js";
import preferGuard from "./prefer-guard.js";
import preserveCause from "./preserve-cause.js";
import requireCatchFallback from "./require-catch-fallback.js";
import requireCleanup from "./require-cleanup.js";
import requireErrorDescription from "./require-error-description.js";
import requireErrorListener from "./require-error-listener.js";
import throwErrors from "./throw-errors.js";

export const rules = withPages({
  "declare-throws": declareThrows,
  "handle-throws": handleThrows,
  "no-ambiguous-null": noAmbiguousNull,
  "no-boolean-failure": noBooleanFailure,
  "no-caught-exit": noCaughtExit,
  "no-escaping-rejection": noEscapingRejection,
  "no-false-success": noFalseSuccess,
  "no-force-cast": noForceCast,
  "no-force-try": noForceTry,
  "no-half-built-instance": noHalfBuiltInstance,
  "no-ignored-result": noIgnoredResult,
  "no-silent-try-optional": noSilentTryOptional,
  "no-stale-failure": noStaleFailure,
  "no-swallowed-error": noSwallowedError,
  "no-unchecked-response": noUncheckedResponse,
  "no-unhandled-failure": noUnhandledFailure,
  "no-unreachable-handler": noUnreachableHandler,
  "no-unsettled-promise": noUnsettledPromise,
  "no-vacuous-error-test": noVacuousErrorTest,
  "prefer-guard": preferGuard,
  "preserve-cause": preserveCause,
  "require-catch-fallback": requireCatchFallback,
  "require-cleanup": requireCleanup,
  "require-error-description": requireErrorDescription,
  "require-error-listener": requireErrorListener,
  "throw-errors": throwErrors,
} as Record<string, unknown> as Record<string, Rule>);
