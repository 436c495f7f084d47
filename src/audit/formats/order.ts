// What comes first in a report, and what belongs together.
import { GRADES } from "../../settings/grades.js";
import type { Grade } from "../../settings/grades.js";
import { groupBy } from "../../syntax/collections.js";
import type { Finding } from "../report.js";

/** Bugs, then risks, then style. Within a grade, the order stays. */
export const gravestFirst = (findings: readonly Finding[]): Finding[] =>
  GRADES.flatMap((wanted) => findings.filter(({ grade }) => grade === wanted));

/** The grades that occur, gravest first, each with its number of findings. */
export const gradesAmong = (findings: readonly Finding[]): [Grade, number][] =>
  Array.from(
    groupBy(gravestFirst(findings), ({ grade }) => grade),
    ([grade, some]) => [grade, some.length],
  );

/** A key for the first place of the trace, one for the first two, and so on. */
function startsOf({ rule, grade, trace }: Finding): string[] {
  let start = `${rule} ${grade}`;
  return trace.map(({ file, line, note }) => (start += `\0${file}:${line} ${note}`));
}

/**
 * Findings of one rule and grade have one cause if their traces start alike. Each goes with those that share most of its
 * trace, so two callees that end in the same `fetch` stay apart. The gravest groups come first.
 */
export function groupedByCause(findings: readonly Finding[]): [Finding, ...Finding[]][] {
  const sharers = groupBy(findings.flatMap(startsOf), (start) => start);
  const causeOf = (finding: Finding): string | Finding =>
    startsOf(finding).findLast((start) => (sharers.get(start)?.length ?? 0) > 1) ?? finding;
  return [...groupBy(gravestFirst(findings), causeOf).values()] as [Finding, ...Finding[]][];
}
