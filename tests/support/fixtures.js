// A fixture is a source file under tests/fixtures/<rule>/. A line that must be reported ends with
//   // expect bug «the reported text» The message.
// with the finding's grade. Fixtures are linted down to the grade `style`.
import fs from "node:fs";
import path from "node:path";
import { readHeader, root } from "./lint.js";

export const fixturesFolder = path.join(root, "tests/fixtures");
const MARK = /\s*\/\/ expect(?: (?:bug|risk|style))?(?: «.*)?$/;

export function fixturesOf(rule) {
  const folder = path.join(fixturesFolder, rule);
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name) && !name.includes("node_modules"))
    .sort()
    .map((name) => {
      const file = path.join(folder, name);
      const source = fs.readFileSync(file, "utf8");
      const unmarked = source.split("\n").map((line) => line.replace(MARK, ""));
      return { name, file, source, ...readHeader(unmarked.join("\n"), rule) };
    });
}

function markOf(lines, { line, column, endLine, endColumn, message, grade }) {
  const text = lines[line - 1].slice(column - 1, endLine === line ? endColumn - 1 : undefined);
  return ` // expect ${grade} «${text}${endLine === line ? "" : "…"}» ${message}`;
}

/** The fixture's source as it would be if its marks told of these messages. */
export function withMarks({ source, text }, messages) {
  const lines = text.split("\n");
  const marksAt = (line) =>
    messages.filter((message) => message.line === line).map((message) => markOf(lines, message));
  return source
    .split("\n")
    .map((line, index) => line.replace(MARK, "") + marksAt(index + 1).join(""))
    .join("\n");
}

export const markedLines = (source) =>
  source.split("\n").flatMap((line, index) => (MARK.test(line) ? [index + 1] : []));

/** The marks that claim a grade which the messages on their line do not have. */
export const misgradedLines = (source, messages) =>
  source.split("\n").flatMap((text, index) => {
    const claimed = /\/\/ expect (bug|risk|style)\b/.exec(text)?.[1];
    const grades = messages.filter(({ line }) => line === index + 1).map(({ grade }) => grade);
    return claimed && !grades.includes(claimed) ? [index + 1] : [];
  });

/** The lines that differ, as in a diff. */
export function changedLines(before, after) {
  const [removed, added] = [before.split("\n"), after.split("\n")];
  while (removed.length > 0 && removed[0] === added[0]) [removed, added].forEach((lines) => lines.shift());
  while (removed.length > 0 && removed.at(-1) === added.at(-1)) [removed, added].forEach((lines) => lines.pop());
  return [...removed.map((line) => `-${line}`), ...added.map((line) => `+${line}`)].join("\n");
}
