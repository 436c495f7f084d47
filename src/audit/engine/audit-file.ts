import { treatmentsIn } from "../../evidence/fate/census.js";
import type { Treatment } from "../../evidence/fate/census.js";
import { analysisOf } from "../../plugin/context.js";
import type { Tree } from "../../syntax/tree.js";
import { reasonOf } from "../failures.js";
import type { Config } from "../input/config.js";
import { Lines } from "../input/lines.js";
import { parseSource } from "../input/parse.js";
import { shownPath } from "../input/paths.js";
import { compareText } from "../report.js";
import type { Finding, Problem } from "../report.js";
import { Directives } from "./directives.js";
import { excerptOf } from "./excerpt.js";
import { contextFor, runRules } from "./host.js";
import type { Message } from "./host.js";
import { hashOf, identityAt } from "./identity.js";

export interface FileResult {
  lines: number;
  findings: Finding[];
  problems: Problem[];
  treatments: Treatment[];
}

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
      excerpt: excerptOf(lines, message),
    };
  });
}

export function auditFile(path: string, text: string, config: Config): FileResult {
  const file = shownPath(path);
  const parsed = parseSource(path, text);
  const lines = new Lines(text);
  const directives = new Directives(parsed.comments, lines, config.levels);
  const context = contextFor(parsed, lines, config.settings);
  const analysis = analysisOf(context);
  const { messages, crashes } = runRules(context, analysis.tree, lines, directives.levels);
  const reported = messages.filter(({ rule, start }) => !directives.suppresses(rule, start));
  return {
    lines: lines.count,
    // A slice of a string keeps all of it alive, and a copy does not.
    findings: structuredClone(findingsOf(file, analysis.tree, lines, reported)),
    problems: Array.from(crashes, ([rule, error]) => ({
      file,
      kind: "crash",
      message: `The rule ${rule} crashed on it: ${reasonOf(error)}`,
    })),
    treatments: treatmentsIn(analysis),
  };
}
