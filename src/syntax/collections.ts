import { startOf } from "./nodes.js";
import type { Span } from "./nodes.js";

/** The index of the first of the sorted items whose position is at least `offset`. */
export function firstFrom<T>(items: readonly T[], offset: number, positionOf: (item: T) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (positionOf(items[middle] as T) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those of the sorted spans that start in the range. */
export const between = <T extends Span>(spans: readonly T[], start: number, end: number): T[] =>
  spans.slice(firstFrom(spans, start, startOf), firstFrom(spans, end, startOf));

export const bySource = (a: Span, b: Span): number => startOf(a) - startOf(b);

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key | undefined): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
