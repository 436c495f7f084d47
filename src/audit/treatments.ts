import type { Treatment } from "../evidence/fate/census.js";
import type { PlacedHandler } from "./report.js";

/** What a handler can do with its error, in the order of reports. */
export const TREATMENTS: readonly Treatment[] = ["rethrows", "wraps", "recovers", "logs", "explained", "swallows"];

export function countTreatments(handlers: readonly PlacedHandler[]): Record<Treatment, number> {
  const counts = Object.fromEntries(TREATMENTS.map((treatment) => [treatment, 0])) as Record<Treatment, number>;
  for (const { treatment } of handlers) counts[treatment]++;
  return counts;
}
