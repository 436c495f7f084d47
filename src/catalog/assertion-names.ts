// Callees that throw unless something holds of their arguments.

/** They go on only if their first argument is true. */
export const ASSERTS_TRUTH = /(?:^|\.)(?:assert|invariant|ok|assertTrue)$/;
/** They check their arguments in a way of their own. */
export const ASSERTS = /(?:^|\.)_?(?:assert|ensure|invariant|expect|check|require|validate|verify)(?![a-z])/;
