// Phrases that the formats share.
import type { Grade } from "../../settings/grades.js";
import { groupBy } from "../../syntax/collections.js";
import { printable } from "../output/terminal.js";
import { linesIn } from "../report.js";
import type { Problem, Report } from "../report.js";
import { gradesAmong } from "./order.js";

const NOUN_OF_GRADE: Record<Grade, string> = { bug: "bug", risk: "risk", style: "style finding" };
const SHORT_COMMIT = 10;

/** By hand, as the first use of `Intl` costs more than a small audit. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export function percentOf(count: number, total: number): string {
  const percent = (100 * count) / total;
  return percent > 0 && percent < 1 ? "<1%" : `${Math.round(percent)}%`;
}

export const countedGrade = (grade: Grade, count: number): string => counted(count, NOUN_OF_GRADE[grade]);

export const shortName = (rule: string): string => rule.slice(rule.indexOf("/") + 1);

export const placeOf = ({ file, line, column }: Pick<Problem, "file" | "line" | "column">): string =>
  [file, line, column].filter((part) => part !== undefined).join(":");

/** What a problem kept from being done with its file. */
export const undoneBy = ({ kind }: Problem): string => (kind === "unwritable" ? "fixed" : "audited");

export function headlineOf({ findings, baseline, since }: Report): string {
  const noun = baseline || since ? "new finding" : "finding";
  return findings.length === 0 ? `No ${noun}s` : counted(findings.length, noun);
}

export const extentOf = ({ files }: Report): string =>
  `${counted(files.length, "file")} (${counted(linesIn(files), "line")})`;

function comparisonOf({ ref, commit, changed }: NonNullable<Report["since"]>): string {
  const base = `Compared with ${commit.slice(0, SHORT_COMMIT)}, the merge base with ${printable(ref)}`;
  return changed === 0
    ? `${base}: no source file changed.`
    : `${base}: ${counted(changed, "file")} changed. Only what that can affect was audited.`;
}

/** What the headline leaves out, a sentence each. */
export function notesOf({ baseline, since, minified, problems }: Report): string[] {
  const notes: string[] = [];
  if (since) notes.push(comparisonOf(since));
  if (baseline) {
    const advice = baseline.fixed > 0 ? " Drop them with --prune-baseline, so that they cannot come back." : "";
    notes.push(`Baseline: ${grouped(baseline.known)} known, ${grouped(baseline.fixed)} fixed.${advice}`);
  }
  if (minified.length > 0) notes.push(`Skipped ${counted(minified.length, "minified file")}.`);
  for (const [undone, group] of groupBy(problems, undoneBy)) {
    const note = `${counted(new Set(group.map(({ file }) => file)).size, "file")} could not be ${undone}.`;
    notes.push(undone === "audited" ? `The audit is incomplete: ${note}` : note);
  }
  return notes;
}

export function summaryOf(report: Report): string[] {
  const grades = gradesAmong(report.findings).map(([grade, count]) => countedGrade(grade, count));
  return [
    `${headlineOf(report)} in ${extentOf(report)}.`,
    ...(grades.length > 0 ? [`By grade: ${grades.join(", ")}.`] : []),
    ...notesOf(report),
  ];
}
