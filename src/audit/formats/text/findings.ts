// The findings of one cause, as lines of a terminal.
import type { Grade } from "../../../settings/grades.js";
import { cutEnd, hanging, printable, widthOf, wrapped } from "../../output/terminal.js";
import type { Look, Style } from "../../output/terminal.js";
import type { Finding } from "../../report.js";
import type { Excerpts } from "../excerpt.js";
import { framesOf, lineAt, markOf } from "../frames.js";
import type { Row } from "../frames.js";
import { counted, placeOf } from "../wording.js";

export const LOOK_OF_GRADE: Record<Grade, Look> = { bug: "red", risk: "yellow", style: "cyan" };
/** What stands before a line of code, for line numbers of up to five digits. */
export const GUTTER_WIDTH = "  > 12345 | ".length;
/** Less of a line than this tells nothing. */
const MIN_CODE_WIDTH = 20;

function rowLines(row: Row, digits: number, { grade, trace }: Finding, style: Style): string[] {
  const [before, marked, after] = row.parts;
  const look = LOOK_OF_GRADE[grade];
  const gutter = (label = ""): string => style("dim", `${label.padStart(digits)} |`);
  const code = `${gutter(String(row.number))} ${before}${marked}${after}`.trimEnd();
  const underline = " ".repeat(widthOf(before)) + style(look, "^".repeat(Math.max(1, widthOf(marked))));
  const indent = " ".repeat(Math.max(0, (before + marked).search(/\S/)));
  const notes = (row.notes ?? []).flatMap(([step, note]) =>
    hanging(`${indent}└ ${trace.length > 1 ? `${step}. ` : ""}`, note, style.width - GUTTER_WIDTH),
  );
  return [
    ...(row.isReported ? [`  ${style(look, ">")} ${code}`, `    ${gutter()} ${underline}`] : [`    ${code}`]),
    ...notes.map((note) => `    ${gutter()} ${style(look, note)}`),
  ];
}

function traceLines(excerpts: Excerpts, finding: Finding, style: Style): string[] {
  const frames = framesOf(excerpts, finding, "compact");
  const digits = Math.max(...frames.map(({ rows }) => String(rows.at(-1)?.number).length));
  return frames.flatMap(({ file, rows }, index) => {
    const isOtherFile = file !== (frames[index - 1]?.file ?? printable(finding.file));
    return [
      ...(isOtherFile ? [`    ${style("dim", `${file}:${rows[0]?.number}`)}`] : []),
      ...rows.flatMap((row) => rowLines(row, digits, finding, style)),
    ];
  });
}

function headingLines(finding: Finding, style: Style): string[] {
  const { grade, rule, severity } = finding;
  const place = printable(placeOf(finding));
  const level = severity === "warning" ? "  warning" : "";
  const kind = `  ${style(LOOK_OF_GRADE[grade], grade)}  ${style("dim", rule)}${level}`;
  const fits = widthOf(`${place}  ${grade}  ${rule}${level}`) <= style.width;
  return fits ? [style("bold", place) + kind] : [style("bold", place), kind];
}

/** A message without the names and lines that differ from place to place. */
const gistOf = ({ message }: Finding): string => message.replace(/`[^`]*`|\([^)]*\)|\d+/g, "");

/** The reported line. What stands before the reported code is the first to go. */
function codeAt(excerpts: Excerpts, finding: Finding, room: number): string {
  const [before = "", marked = "", after = ""] = excerpts.of(lineAt(finding), markOf(finding))[0]?.parts ?? [];
  return cutEnd((before.length + marked.length > room && before ? "…" : before) + marked + after, room);
}

/** One line for each place, and its message only if that has not been said. */
function repeatLines(excerpts: Excerpts, first: Finding, others: readonly Finding[], style: Style): string[] {
  const said = new Set([gistOf(first)]);
  const lines = others.flatMap((finding) => {
    const place = printable(placeOf(finding)) + (finding.severity === first.severity ? "" : `  ${finding.severity}`);
    const room = style.width - widthOf(`    ${place}  `);
    const code = room < MIN_CODE_WIDTH ? "" : codeAt(excerpts, finding, room);
    const isNew = !said.has(gistOf(finding));
    said.add(gistOf(finding));
    return [
      `    ${place}${code && `  ${style("dim", code)}`}`,
      ...(isNew ? hanging("      ", printable(finding.message), style.width) : []),
    ];
  });
  return [`  ${style("bold", `The same cause in ${counted(others.length, "more place")}:`)}`, ...lines];
}

export function causeLines(excerpts: Excerpts, [first, ...others]: [Finding, ...Finding[]], style: Style): string[] {
  return [
    ...headingLines(first, style),
    ...wrapped(printable(first.message), style.width - 2).map((line) => `  ${line}`),
    ...traceLines(excerpts, first, style),
    ...(others.length > 0 ? repeatLines(excerpts, first, others, style) : []),
  ];
}
