// Phrases that the formats share.
import { linesIn } from "../report.js";
import type { Problem, Report } from "../report.js";

/** By hand, as the first use of `Intl` costs more than a small audit. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export const placeOf = ({ file, line, column }: Pick<Problem, "file" | "line" | "column">): string =>
  [file, line, column].filter((part) => part !== undefined).join(":");

export function headlineOf({ findings, baseline }: Report): string {
  const noun = baseline ? "new finding" : "finding";
  return findings.length === 0 ? `No ${noun}s` : counted(findings.length, noun);
}

export const extentOf = ({ files }: Report): string =>
  `${counted(files.length, "file")} (${counted(linesIn(files), "line")})`;

/** What the headline leaves out, a sentence each. */
export function notesOf({ baseline, minified, problems }: Report): string[] {
  const notes: string[] = [];
  if (baseline) {
    const advice = baseline.fixed > 0 ? " Record it again with --write-baseline, so that they cannot come back." : "";
    notes.push(`Baseline: ${grouped(baseline.known)} known, ${grouped(baseline.fixed)} fixed.${advice}`);
  }
  if (minified.length > 0) notes.push(`Skipped ${counted(minified.length, "minified file")}.`);
  const failed = new Set(problems.map(({ file }) => file)).size;
  if (failed > 0) notes.push(`The audit is incomplete: ${counted(failed, "file")} could not be audited.`);
  return notes;
}

export const summaryOf = (report: Report): string[] => [
  `${headlineOf(report)} in ${extentOf(report)}.`,
  ...notesOf(report),
];
