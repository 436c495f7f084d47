// Tells new findings from recorded ones. Each entry excuses one finding, so a second copy is new.
import fs from "node:fs";
import { groupBy } from "../../syntax/collections.js";
import { isWithin } from "../input/paths.js";
import type { Finding, Report } from "../report.js";
import type { Entry } from "./file.js";

/** The fields that must agree, surest first. */
const LIKENESSES: readonly (readonly (keyof Entry)[])[] = [
  // Untouched, reformatted, or moved with its function.
  ["file", "function", "statement"],
  // Moved to another function, or its function was renamed.
  ["file", "statement"],
  // Moved to another file, or its file was renamed.
  ["function", "statement"],
  // The code around it was edited.
  ["file", "function", "node"],
];

export const entryOf = ({ file, rule, identity }: Finding): Entry => ({ file, rule, ...identity });

function keyOf(entry: Entry, fields: readonly (keyof Entry)[]): string | undefined {
  // Outside a named function, one `catch {}` is too like the next to go by the node alone.
  if (fields.includes("node") && entry.function === "") return undefined;
  return JSON.stringify([entry.rule, ...fields.map((field) => entry[field])]);
}

/** Takes the findings and entries that pair up out of their sets. */
function removePairs(findings: Set<Finding>, entries: Set<Entry>): void {
  for (const fields of LIKENESSES) {
    const candidates = groupBy(entries, (entry) => keyOf(entry, fields));
    for (const finding of findings) {
      const entry = candidates.get(keyOf(entryOf(finding), fields) ?? "")?.pop();
      if (!entry) continue;
      entries.delete(entry);
      findings.delete(finding);
    }
  }
}

export function newAmong(findings: readonly Finding[], entries: readonly Entry[]): Finding[] {
  const unpaired = new Set(findings);
  removePairs(unpaired, new Set(entries));
  return [...unpaired];
}

export function pairedAmong(entries: readonly Entry[], findings: readonly Finding[]): Set<Entry> {
  const unpaired = new Set(entries);
  removePairs(new Set(findings), unpaired);
  return new Set(entries.filter((entry) => !unpaired.has(entry)));
}

const isUnder = ({ paths }: Report, { file }: Entry): boolean => paths.some((path) => isWithin(path, file));

/** The report with only its new findings, and the entries that it no longer finds. `older` ones use up their entries first. */
export function compareWith(
  baseline: readonly Entry[],
  report: Report,
  older: readonly Finding[] = [],
): { report: Report; fixed: Entry[] } {
  const audited = new Set(report.files.map(({ file }) => file));
  for (const { file } of report.problems) audited.delete(file);
  const withFindings = new Set(report.findings.map(({ file }) => file));
  // An entry for a file that this run did not look at still stands for its finding there.
  const entries = new Set(
    baseline.filter(({ file }) => audited.has(file) || withFindings.has(file) || !fs.existsSync(file)),
  );
  removePairs(new Set(older), entries);
  const findings = new Set(report.findings);
  removePairs(findings, entries);

  const rules = new Set(report.rules.map(({ id }) => id));
  // With `--since`, most known findings are not in the report at all.
  const fixed = [...(report.since ? [] : entries)].filter(
    (entry) =>
      rules.has(entry.rule) && (audited.has(entry.file) || (isUnder(report, entry) && !fs.existsSync(entry.file))),
  );
  const baselineCounts = { known: report.findings.length - findings.size, fixed: fixed.length };
  return { report: { ...report, findings: [...findings], baseline: baselineCounts }, fixed };
}

/** How the command line narrowed a run. What it left out says nothing of its entries. */
export interface Narrowing {
  onlyTheseRules: boolean;
  onlyTheseFiles: boolean;
}

/** Today's findings, and the earlier entries that this run did not look for. */
export function entriesToRecord(earlier: readonly Entry[], report: Report, narrowing: Narrowing): Entry[] {
  const rules = new Set(report.rules.map(({ id }) => id));
  const audited = new Set(report.files.map(({ file }) => file));
  const wasLookedFor = (entry: Entry): boolean =>
    (narrowing.onlyTheseFiles ? audited.has(entry.file) : isUnder(report, entry)) &&
    (!narrowing.onlyTheseRules || rules.has(entry.rule));
  const kept = earlier.filter((entry) => !wasLookedFor(entry) && fs.existsSync(entry.file));
  return [...kept, ...report.findings.map(entryOf)];
}
