// Callees that throw unless something holds of their arguments.
import { words } from "./words.js";

/** They go on only if their first argument is true. */
export const ASSERTS_TRUTH = /(?:^|\.)(?:assert|invariant|ok|assertTrue)$/;
/** They check their arguments in a way of their own. */
export const ASSERTS = /(?:^|\.)_?(?:assert|ensure|invariant|expect|check|require|validate|verify)(?![a-z])/;

/** Matchers of `expect` that pass only for a value that is there, and only for one that is not. */
export const MATCHES_PRESENCE = words("toBeDefined toBeInstanceOf toBeTruthy");
export const MATCHES_ABSENCE = words("toBeFalsy toBeNull toBeUndefined");
