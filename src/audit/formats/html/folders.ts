// Where findings are densest.
import path from "node:path";
import { groupBy } from "../../../syntax/collections.js";
import { compareText, countBy, linesIn } from "../../report.js";
import type { Report } from "../../report.js";

export interface Folder {
  name: string;
  findings: number;
  lines: number;
}

/** Ranking counts every folder as this much longer, or one finding in a ten-line folder would top the list. */
const DAMPING_LINES = 500;

export const folderOf = ({ file }: { file: string }): string => path.posix.dirname(file);

/** The folders with findings in their own files, densest first. */
export function densestFolders({ files, findings }: Report, count: number): Folder[] {
  const filesIn = groupBy(files, folderOf);
  const weightOf = (folder: Folder): number => folder.findings / (folder.lines + DAMPING_LINES);
  return countBy(findings, folderOf)
    .map(([name, found]) => ({ name, findings: found, lines: linesIn(filesIn.get(name) ?? []) }))
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, count)
    .sort((a, b) => densityOf(b) - densityOf(a));
}

/** Findings per 1,000 lines. */
export const densityOf = ({ findings, lines }: Folder): number => (1000 * findings) / Math.max(1, lines);

/** The folders with findings and all folders above them, to filter by. */
export function foldersToFilterBy({ findings }: Report): string[] {
  const folders = new Set(findings.map(folderOf));
  for (const folder of folders) folders.add(path.posix.dirname(folder));
  folders.delete(".");
  const sorted = [...folders].sort((a, b) => compareText(`${a}/`, `${b}/`));
  return findings.some((finding) => folderOf(finding) === ".") ? [".", ...sorted] : sorted;
}
