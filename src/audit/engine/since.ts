// What the working tree has, and its merge base with a ref has not.
import path from "node:path";
import { entryOf, newAmong } from "../baseline/compare.js";
import type { Base } from "../git/base.js";
import type { FileResult, Report } from "../report.js";
import type { Pool } from "../worker/pool.js";

/** The files to audit: those that changed, and those whose findings can rest on one that did. */
export async function affectedSince(
  pool: Pool,
  { changed, files }: Base,
  audited: readonly string[],
): Promise<string[]> {
  const affected = new Set([...changed.keys(), ...(await pool.first.ask("affected", { changes: changed, files }))]);
  return audited.filter((file) => affected.has(file));
}

/** Audits the base by laying its files over the disk's, in memory. Only what can excuse a finding is audited there. */
export async function withoutOldFindings(
  pool: Pool,
  { changed }: Base,
  report: Report,
  isAudited: (file: string) => boolean,
): Promise<Report> {
  if (report.findings.length === 0) return report;
  const edited = [...changed.keys()].filter(isAudited);
  const candidates = new Set([...report.findings.map(({ file }) => path.resolve(file)), ...edited]);
  const existed = [...candidates].filter((file) => !changed.has(file) || changed.get(file));
  await pool.tellAll("readAnew", changed);
  const before: FileResult[] = await pool.map("audit", existed.sort());
  return {
    ...report,
    findings: newAmong(
      report.findings,
      before.flatMap(({ findings }) => findings.map(entryOf)),
    ),
  };
}
