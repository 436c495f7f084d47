// Where findings are densest.
import path from "node:path";
import { groupBy } from "../../../syntax/collections.js";
import { printable } from "../../output/terminal.js";
import { compareText, countBy, linesIn } from "../../report.js";
import type { Report } from "../../report.js";

export interface Folder {
  name: string;
  findings: number;
  lines: number;
}

/** One finding in a ten-line folder says little, and would top the list. */
const isTelling = ({ findings, lines }: Folder): boolean => findings >= 3 || lines >= 500;

export const folderOf = ({ file }: { file: string }): string => path.posix.dirname(file);

export const folderLabel = (name: string): string => (name === "." ? "(top level)" : printable(name));

/** The folders with findings in their own files, densest first. */
export function densestFolders({ files, findings }: Report, count: number): Folder[] {
  const filesIn = groupBy(files, folderOf);
  const folders = countBy(findings, folderOf)
    .map(([name, found]) => ({ name, findings: found, lines: linesIn(filesIn.get(name) ?? []) }))
    .sort((a, b) => densityOf(b) - densityOf(a));
  const telling = folders.filter(isTelling);
  return (folders.length > count && telling.length > 0 ? telling : folders).slice(0, count);
}

/** Findings per 1,000 lines. */
export const densityOf = ({ findings, lines }: Folder): number => (1000 * findings) / Math.max(1, lines);

/** The folders of the places and all folders above them, to filter by. */
export function foldersHolding(places: readonly { file: string }[]): string[] {
  const folders = new Set(places.map(folderOf));
  for (const folder of folders) folders.add(path.posix.dirname(folder));
  folders.delete(".");
  const sorted = [...folders].sort((a, b) => compareText(`${a}/`, `${b}/`));
  return places.some((place) => folderOf(place) === ".") ? [".", ...sorted] : sorted;
}
