import { treatmentsIn } from "../../evidence/fate/census.js";
import type { Analysis } from "../../failure/analysis.js";
import { handlersIn } from "../../flow/handlers.js";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Setup } from "../config/setup.js";
import { FileError, reasonOf } from "../failures.js";
import type { Lines } from "../input/lines.js";
import { shownPath } from "../input/paths.js";
import { readSource } from "../input/source.js";
import { compareText } from "../report.js";
import type { FileResult, Finding, PlacedHandler, Problem } from "../report.js";
import type { Message } from "./host.js";
import { hashOf, identityAt } from "./identity.js";
import { lint } from "./lint.js";

const byPlace = (a: Message, b: Message): number =>
  a.start.line - b.start.line || a.start.column - b.start.column || compareText(a.rule, b.rule);

function findingsOf(file: string, tree: Tree, lines: Lines, messages: readonly Message[]): Finding[] {
  const copies = new Map<string, number>();
  return messages.toSorted(byPlace).map((message) => {
    const { rule, severity, start, end, text, grade, trace } = message;
    const identity = identityAt(tree, lines.offsetOf(start));
    const hash = hashOf([rule, file, identity.function, identity.node]);
    const copy = (copies.get(hash) ?? 0) + 1;
    copies.set(hash, copy);
    return {
      rule,
      severity,
      file,
      ...start,
      endLine: end.line,
      endColumn: end.column,
      message: text,
      grade,
      trace: trace.map((place) => ({ ...place, file: shownPath(place.file) })),
      identity,
      fingerprint: `${hash}:${copy}`,
    };
  });
}

function handlersOf(file: string, analysis: Analysis, lines: Lines): PlacedHandler[] {
  const treatments = treatmentsIn(analysis);
  return handlersIn(analysis.tree).flatMap(({ node }, index) => {
    const treatment = treatments[index];
    const endLine = lines.positionOf(endOf(node)).line;
    return treatment ? [{ file, ...lines.positionOf(startOf(node)), endLine, treatment }] : [];
  });
}

function problemOf(file: string, error: unknown): Problem {
  if (error instanceof FileError) return { file, kind: error.kind, message: error.message, ...error.position };
  if (error instanceof RangeError && error.message.includes("call stack"))
    return { file, kind: "size", message: "Its code nests too deeply to be read." };
  return { file, kind: "crash", message: `The audit crashed on it: ${reasonOf(error)}` };
}

export function auditText(path: string, text: string, setup: Setup): FileResult {
  const file = shownPath(path);
  const { analysis, lines, messages, crashes, directives } = lint(path, text, setup);
  return {
    file,
    state: "audited",
    lines: lines.count,
    findings: findingsOf(file, analysis.tree, lines, messages),
    problems: Array.from(crashes, ([rule, error]) => ({
      file,
      kind: "crash",
      message: `The rule ${rule} crashed on it: ${reasonOf(error)}`,
    })),
    notices: directives.notices.map((notice) => ({ file, ...notice })),
    handlers: handlersOf(file, analysis, lines),
  };
}

export function auditPath(path: string, setup: Setup): FileResult {
  const skipped = { file: shownPath(path), lines: 0, findings: [], problems: [], notices: [], handlers: [] };
  try {
    const text = readSource(path);
    return text === undefined ? { ...skipped, state: "minified" } : auditText(path, text, setup);
  } catch (error) {
    return { ...skipped, state: "failed", problems: [problemOf(skipped.file, error)] };
  }
}
