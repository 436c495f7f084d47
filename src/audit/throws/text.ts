import type { Channel } from "../../failure/effects.js";
import { groupBy } from "../../syntax/collections.js";
import { counted, placeOf } from "../formats/wording.js";
import { printable } from "../output/terminal.js";
import type { Style } from "../output/terminal.js";
import type { Answer } from "./answer.js";
import type { Failure, Gap, Place } from "./ledger.js";

export interface Look {
  style: Style;
  /** Nothing is cut short. */
  showsAll: boolean;
}

/** Once this many failures of callees are shown, no further callee is. */
const SHOWN_FAILURES = 12;
const SHOWN_GAPS = 4;
const SHOWN_LINKS = 4;
const MESSAGE_LENGTH = 120;
const VERBS: Record<Channel, string> = { throws: "throws", rejects: "rejects", yields: "when advanced, throws" };

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

/** A place in the answer's own file needs only its base name. */
function locationOf({ file, line }: Pick<Place, "file" | "line">, home?: string): string {
  return printable(
    placeOf({ file: file === home ? file.slice(file.lastIndexOf("/") + 1) : file, line: line ?? undefined }),
  );
}

function quoted(message: string, { showsAll }: Look): string {
  const text = message.replace(/\s+/g, " ").trim();
  return ` "${printable(showsAll || text.length <= MESSAGE_LENGTH ? text : `${text.slice(0, MESSAGE_LENGTH)}…`)}"`;
}

function failureLine(failure: Failure, home: string, look: Look): string {
  const { error, message, channel, origin, code, factory, mayBeCaught } = failure;
  const what = error ?? (origin === "throw" ? code : undefined);
  const words = [
    VERBS[channel],
    what === undefined ? "" : `${channel === "rejects" ? " with" : ""} ${look.style("red", printable(what))}`,
    message === null ? "" : quoted(message, look),
    factory === null || error === null || factory === error ? "" : ` from ${printable(factory)}()`,
    origin === "outside" || origin === "builtin" ? ` if ${look.style("cyan", printable(code))} fails` : "",
    origin === "documented" ? `, says the @throws of ${printable(code)}` : "",

    mayBeCaught ? " (may be caught)" : "",
  ];
  return `${words.join("")}  ${look.style("dim", locationOf(failure, home))}`;
}

/** Empty for a failure of the function's own. */
function wayTo({ through, calledAt }: Failure, { showsAll }: Look): string {
  const isLong = !showsAll && through.length > SHOWN_LINKS;
  const names = isLong ? [...through.slice(0, SHOWN_LINKS - 2), "…", ...through.slice(-1)] : through;
  return names.length === 0
    ? ""
    : `${calledAt === null ? "its wrapper runs" : `line ${calledAt} calls`} ${printable(names.join(" > "))}`;
}

const byPlace = (a: Failure, b: Failure): number => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0);

/** The function's own failures are all shown, and those of its callees as far as they are nearest. */
function failureLines(failures: readonly Failure[], home: string, look: Look): string[] {
  const linesOf = (group: readonly Failure[]): string[] =>
    group.toSorted(byPlace).map((failure) => failureLine(failure, home, look));
  const ways = groupBy(failures, (failure) => wayTo(failure, look) || undefined);
  const shown: [way: string, group: Failure[]][] = [];
  const hidden: Failure[] = [];
  let count = 0;
  for (const [way, group] of ways) {
    if (count >= SHOWN_FAILURES && !look.showsAll) hidden.push(...group);
    else shown.push([way, group]);
    count += group.length;
  }
  shown.sort(([, [a]], [, [b]]) => (a?.calledAt ?? 0) - (b?.calledAt ?? 0));
  const lines = [
    ...linesOf(failures.filter(({ through }) => through.length === 0)),
    ...shown.flatMap(([way, group]) => [look.style("dim", way), ...indented(linesOf(group))]),
  ];
  if (hidden.length === 0) return lines;
  const classes = [...new Set(hidden.flatMap(({ error }) => error ?? []))];
  const among =
    classes.length === 0
      ? ""
      : ` (${printable(classes.slice(0, SHOWN_GAPS).join(", "))}${classes.length > SHOWN_GAPS ? ", …" : ""})`;
  return [...lines, `and ${counted(hidden.length, "more place")} further down${among}, which --all lists`];
}

function gapLines(gaps: readonly Gap[], home: string, { style, showsAll }: Look): string[] {
  const byCode = [...groupBy(gaps, ({ code }) => code).values()].map(([first]) => first as Gap);
  const shown = showsAll ? gaps : byCode.slice(0, SHOWN_GAPS);
  const lines = shown.map((gap) => {
    const words = gap.reason.includes(gap.code) ? gap.reason : `${gap.code}: ${gap.reason}`;
    return `${printable(words)}  ${style("dim", locationOf(gap, home))}`;
  });
  return shown.length < gaps.length ? [...lines, `and ${counted(gaps.length - shown.length, "more place")}`] : lines;
}

/** The gaps that tell a reader something new, the likeliest to fail first. */
function gapsToShow({ failures, gaps }: Answer): Gap[] {
  const listed = new Set(failures.map(({ file, line, code }) => `${file}:${line} ${code}`));
  const onLine = groupBy(gaps, ({ file, line }) => `${file}:${line}`);
  const isNew = ({ kind, file, line, code }: Gap): boolean =>
    (kind === "unfollowed" || kind === "rare") &&
    !listed.has(`${file}:${line} ${code}`) &&
    // The last link of `a.b().c()` stands for the chain.
    !onLine.get(`${file}:${line}`)?.some((other) => other.code.startsWith(`${code}()`));
  const rankOf = ({ kind, awaited }: Gap): number => (kind === "rare" ? 2 : awaited ? 0 : 1);
  return gaps.filter(isNew).sort((a, b) => rankOf(a) - rankOf(b));
}

function verdictLines(answer: Answer, look: Look): string[] {
  const { failures, gaps, exhaustive, file } = answer;
  const { style } = look;
  if (exhaustive)
    return [`${style("green", "complete")}: ${failures.length === 0 ? "lets no error out" : "nothing else can fail"}`];
  const shown = gapsToShow(answer);
  if (shown.length === 0) return [`${style("yellow", "incomplete")}: the code of some calls above is out of sight`];
  const heading = gaps.some(({ kind }) => kind === "unfollowed")
    ? `${style("yellow", "incomplete")}: other errors may come from`
    : `nothing ${failures.length === 0 ? "" : "else "}can fail, ${style("yellow", "except rarely")}:`;
  return [heading, ...indented(gapLines(shown, file, look))];
}

function bodyOf(answer: Answer, look: Look): string[] {
  const { failures, wrapped, file } = answer;
  return [
    ...failureLines(failures, file, look),
    ...verdictLines(answer, look),
    ...(wrapped
      ? [`inside ${printable(wrapped.name)}, the function that it is given`, ...indented(bodyOf(wrapped, look))]
      : []),
  ];
}

export function renderAnswers(file: string, answers: readonly Answer[], look: Look): string {
  if (answers.length === 0)
    return `${printable(file)} exports no functions and has no routes. Name a local function as FILE:FUNCTION or FILE:LINE.\n`;
  const blocks = answers.map((answer) => [
    `${look.style("bold", printable(answer.name))}  ${look.style("dim", locationOf(answer))}`,
    ...indented(bodyOf(answer, look)),
  ]);
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}
