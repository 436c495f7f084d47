import { printable } from "../output/terminal.js";
import type { Style } from "../output/terminal.js";
import { countBy } from "../report.js";
import type { Finding, Report } from "../report.js";
import { grouped, placeOf, summaryOf } from "./wording.js";

const WORST_FILES = 10;
const WIDE =
  /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303f\uff01-\uff60]/gu;

/** The cells that a terminal gives a text. */
const widthOf = (text: string): number => text.replace(/\p{Mark}/gu, "").replace(WIDE, "  ").length;

function frameOf({ excerpt, line, severity }: Finding, style: Style): string[] {
  const colour = severity === "error" ? "red" : "yellow";
  const digits = String(excerpt.at(-1)?.number).length;
  const gutter = (label: string): string => style("dim", `${label.padStart(digits)} |`);
  return excerpt.flatMap(({ number, parts }) => {
    const [before = "", marked = "", after = ""] = parts.map(printable);
    const code = `${gutter(String(number))} ${before}${marked}${after}`.trimEnd();
    if (number !== line) return [`    ${code}`];
    const underline = " ".repeat(widthOf(before)) + style(colour, "^".repeat(Math.max(1, widthOf(marked))));
    return [`  ${style(colour, ">")} ${code}`, `    ${gutter("")} ${underline}`];
  });
}

function blockOf(finding: Finding, style: Style): string[] {
  const level = finding.severity === "warning" ? `  ${style("yellow", "warning")}` : "";
  return [
    `${style("bold", printable(placeOf(finding)))}  ${style("cyan", finding.rule)}${level}`,
    `  ${printable(finding.message)}`,
    "",
    ...frameOf(finding, style),
  ];
}

function tableOf(title: string, counts: readonly [string, number][], style: Style): string[] {
  const [most] = counts;
  if (!most) return [];
  const digits = grouped(most[1]).length;
  return [
    style("bold", title),
    ...counts.map(([name, count]) => `  ${grouped(count).padStart(digits)}  ${printable(name)}`),
  ];
}

function problemsOf({ problems }: Report, style: Style): string[] {
  if (problems.length === 0) return [];
  const rows = problems.map((problem) => `  ${printable(placeOf(problem))}  ${printable(problem.message)}`);
  return [style("red", "Not audited"), ...rows];
}

export function render(report: Report, style: Style): string {
  const { findings, problems } = report;
  const [headline = "", ...notes] = summaryOf(report);
  const worstFiles = countBy(findings, ({ file }) => file).slice(0, WORST_FILES);
  const blocks = [
    ...findings.map((finding) => blockOf(finding, style)),
    tableOf(
      "Findings by rule",
      countBy(findings, ({ rule }) => rule),
      style,
    ),
    tableOf("Worst files", worstFiles, style),
    problemsOf(report, style),
    [style(findings.length + problems.length === 0 ? "green" : "bold", headline), ...notes],
  ];
  return blocks.flatMap((block) => (block.length > 0 ? [`${block.join("\n")}\n`] : [])).join("\n");
}
