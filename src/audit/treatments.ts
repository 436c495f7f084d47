import type { Treatment } from "../evidence/fate/census.js";

/** What a handler can do with its error, in the order of reports. */
export const TREATMENTS: readonly Treatment[] = ["rethrows", "wraps", "recovers", "logs", "explained", "swallows"];
