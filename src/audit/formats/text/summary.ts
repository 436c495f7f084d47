// The end of the report, which is what a terminal shows when the command is done. It fits one screen.
import { GRADES } from "../../../settings/grades.js";
import type { Grade } from "../../../settings/grades.js";
import { groupBy } from "../../../syntax/collections.js";
import { cutStart, printable, wrapped } from "../../output/terminal.js";
import type { Style } from "../../output/terminal.js";
import { compareText } from "../../report.js";
import type { Finding, Report } from "../../report.js";
import { gradesAmong } from "../order.js";
import { counted, grouped, summaryOf } from "../wording.js";
import { LOOK_OF_GRADE } from "./findings.js";

/** Of a screen of 24 lines, the prompt takes one. */
const SCREEN = { lines: 23, columns: 80 };
const WORST_FILES = 5;
const COLUMN_WIDTH = " 10,000".length;

interface Tally {
  name: string;
  findings: Finding[];
  counts: Map<Grade, number>;
}

const tallyOf = (name: string, findings: Finding[]): Tally => ({
  name,
  findings,
  counts: new Map(gradesAmong(findings)),
});

const worstFirst = (a: Tally, b: Tally): number =>
  GRADES.reduce((order, grade) => order || (b.counts.get(grade) ?? 0) - (a.counts.get(grade) ?? 0), 0) ||
  compareText(a.name, b.name);

const talliesBy = (findings: readonly Finding[], key: "rule" | "file"): Tally[] =>
  Array.from(
    groupBy(findings, (finding) => finding[key]),
    ([name, some]) => tallyOf(name, some),
  ).sort(worstFirst);

/** The rules that do not fit share the last row. */
function inRows(rules: readonly Tally[], rows: number): Tally[] {
  if (rules.length <= rows) return [...rules];
  const rest = rules.slice(rows - 1);
  const findings = rest.flatMap((rule) => rule.findings);
  return [...rules.slice(0, rows - 1), tallyOf(counted(rest.length, "more rule"), findings)];
}

function tableOf(title: string, tallies: readonly Tally[], grades: readonly Grade[], style: Style): string[] {
  const room = style.width - grades.length * COLUMN_WIDTH - 2;
  const heads = grades.map((grade) => style(LOOK_OF_GRADE[grade], grade.padStart(COLUMN_WIDTH)));
  const rows = tallies.map(({ name, counts }) => {
    const cells = grades.map((grade) => (counts.has(grade) ? grouped(counts.get(grade) ?? 0) : "-"));
    return `${cells.map((cell) => cell.padStart(COLUMN_WIDTH)).join("")}  ${cutStart(printable(name), room)}`;
  });
  return [`${heads.join("")}  ${style("bold", title)}`, ...rows, ""];
}

export function summaryLines(report: Report, style: Style): string[] {
  const { findings, problems } = report;
  const hint = findings.length > 0 ? ["`fallible explain RULE` tells what a rule finds, and why."] : [];
  const sentences = [...summaryOf(report), ...hint];
  const look = findings.length + problems.length === 0 ? "green" : "bold";
  const ending = sentences.flatMap((sentence, index) =>
    wrapped(sentence, style.width).map((line) => (index === 0 ? style(look, line) : line)),
  );
  if (findings.length === 0) return ending;

  const grades = gradesAmong(findings).map(([grade]) => grade);
  const files = tableOf("Worst files", talliesBy(findings, "file").slice(0, WORST_FILES), grades, style);
  const endingHeight = sentences.flatMap((sentence) => wrapped(sentence, Math.min(style.width, SCREEN.columns))).length;
  // The table's heading, and the blank line after it, take two.
  const rows = Math.max(1, SCREEN.lines - endingHeight - files.length - 2);
  const rules = tableOf("Findings by rule", inRows(talliesBy(findings, "rule"), rows), grades, style);
  return [...rules, ...files, ...ending];
}
