// A finding's trace as code frames, from the source of the failure to its harm.
import type { Place } from "../../evidence/witness.js";
import { printable } from "../output/terminal.js";
import type { Finding } from "../report.js";
import type { ExcerptLine, Excerpts, Mark, Stretch } from "./excerpt.js";

const LINES_BEFORE = 2;
const LINES_AFTER = 3;
/** A message can name a line that is not in the trace. It is shown if it is this near. */
const NAMED_LINE_REACH = 10;
/** Places with no more lines than this between them share a frame. */
const MAX_GAP = 1;

export interface Row extends ExcerptLine {
  isReported?: boolean;
  /** What happens on this line, each with its number in the trace. */
  notes?: [step: number, note: string][];
}

export interface Frame {
  /** Safe to show. */
  file: string;
  rows: Row[];
}

type Spot = Pick<Place, "file" | "line">;

const isSameLine = (a: Spot, b: Spot): boolean => a.file === b.file && a.line === b.line;

export const lineAt = ({ file, line }: Spot): Stretch => ({ file, first: line, last: line });

export const markOf = ({ line, column, endLine, endColumn }: Finding): Mark => ({
  line,
  column,
  endColumn: endLine === line ? endColumn : undefined,
});

function surroundingsOf(excerpts: Excerpts, { file, line, message, trace }: Finding): Stretch {
  const named = Array.from(message.matchAll(/\bline (\d+)/g), ([, number]) => Number(number)).filter(
    (number) =>
      Math.abs(number - line) <= NAMED_LINE_REACH && !trace.some((place) => isSameLine(place, { file, line: number })),
  );
  return {
    file,
    first: Math.min(excerpts.reach(file, line, -LINES_BEFORE), ...named),
    last: Math.max(excerpts.reach(file, line, LINES_AFTER), ...named),
  };
}

/** The trace. If it misses the reported line, that goes before the first place below it in its file. */
function spotsOf(finding: Finding): Spot[] {
  const spots: Spot[] = finding.trace;
  if (spots.some((spot) => isSameLine(spot, finding))) return spots;
  const next = spots.findIndex(({ file, line }) => file === finding.file && line > finding.line);
  return spots.toSpliced(next < 0 ? spots.length : next, 0, finding);
}

const areNear = (a: Stretch, b: Stretch): boolean =>
  a.file === b.file && Math.max(a.first, b.first) - Math.min(a.last, b.last) <= MAX_GAP + 1;

/** Joins each stretch to the earlier ones that it touches, so that no line is shown twice. */
function joined(stretches: readonly Stretch[]): Stretch[] {
  let kept: Stretch[] = [];
  for (const stretch of stretches) {
    const parts = [...kept.filter((earlier) => areNear(earlier, stretch)), stretch];
    const whole = {
      file: stretch.file,
      first: Math.min(...parts.map(({ first }) => first)),
      last: Math.max(...parts.map(({ last }) => last)),
    };
    kept = [...kept, stretch].flatMap((one) => (one === parts[0] ? [whole] : parts.includes(one) ? [] : [one]));
  }
  return kept;
}

/** A `compact` frame has only the lines of the trace, unless that never leaves the reported line. */
export function framesOf(excerpts: Excerpts, finding: Finding, size: "compact" | "roomy"): Frame[] {
  const spots = spotsOf(finding);
  const isBare = size === "compact" && spots.some((spot) => !isSameLine(spot, finding));
  const reported = isBare ? lineAt(finding) : surroundingsOf(excerpts, finding);
  const stretches = joined(spots.map((spot) => (isSameLine(spot, finding) ? reported : lineAt(spot))));
  return stretches.map((stretch) => ({
    file: printable(stretch.file),
    rows: excerpts.of(stretch, stretch.file === finding.file ? markOf(finding) : undefined).map((line): Row => {
      const here = { file: stretch.file, line: line.number };
      const notes = finding.trace.flatMap((place, index): [number, string][] =>
        isSameLine(place, here) ? [[index + 1, printable(place.note)]] : [],
      );
      return { ...line, ...(isSameLine(finding, here) && { isReported: true }), ...(notes.length > 0 && { notes }) };
    }),
  }));
}
