// Runs rules over one parsed file, and collects their messages.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Edit } from "../../edits/edit.js";
import type { Grade, Place } from "../../evidence/witness.js";
import type { Context } from "../../plugin/context.js";
import type { GradedReport } from "../../plugin/create-rule.js";
import { runRule } from "../../plugin/run-rule.js";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Level, Levels } from "../config/levels.js";
import type { Setup } from "../config/setup.js";
import type { Position } from "../failures.js";
import type { Lines } from "../input/lines.js";
import type { Severity } from "../report.js";

export interface Message {
  rule: string;
  severity: Severity;
  start: Position;
  end: Position;
  text: string;
  grade: Grade;
  trace: Place[];
  /** The edits of its automatic fix. */
  fix: (() => Edit[]) | undefined;
}

export interface Run {
  messages: Message[];
  /** What each rule that crashed threw. The other rules went on. */
  crashes: Map<string, unknown>;
}

type Descriptor = TSESLint.ReportDescriptor<string>;

/** What all rules of a file share. */
export function contextFor(tree: Tree, lines: Lines, { root, settings }: Pick<Setup, "root" | "settings">): Context {
  const sourceCode = {
    ast: tree.program,
    text: tree.text,
    tree,
    getLocFromIndex(offset: number): TSESTree.Position {
      const { line, column } = lines.positionOf(offset);
      return { line, column: column - 1 };
    },
  };
  return { cwd: root, filename: tree.path, settings, sourceCode } as unknown as Context;
}

function rangeOf(descriptor: Descriptor, lines: Lines): Pick<Message, "start" | "end"> {
  const { loc } = descriptor;
  if (!loc) {
    const { node } = descriptor as { node: Span };
    return { start: lines.positionOf(startOf(node)), end: lines.positionOf(endOf(node)) };
  }
  const { start, end } = "start" in loc ? loc : { start: loc, end: loc };
  return { start: { line: start.line, column: start.column + 1 }, end: { line: end.line, column: end.column + 1 } };
}

function textOf({ rule }: Level, { messageId, data = {} }: Descriptor): string {
  return (rule.meta.messages[messageId] ?? messageId).replace(/\{\{\s*(\w+)\s*\}\}/g, (placeholder, key: string) =>
    key in data ? String(data[key]) : placeholder,
  );
}

/** Rules make their edits themselves, so they need none of ESLint's fixer. */
function fixOf({ fix }: Descriptor): Message["fix"] {
  return fix ? () => [(fix as unknown as () => Edit | Edit[] | null)() ?? []].flat() : undefined;
}

export function runRules(shared: Context, lines: Lines, levels: Levels): Run {
  const messages: Message[] = [];
  const crashes = new Map<string, unknown>();
  for (const [id, level] of levels) {
    const { rule, severity, options } = level;
    if (!severity) continue;
    const report = (descriptor: Descriptor): void => {
      const { grade, trace } = descriptor as GradedReport;
      messages.push({
        rule: id,
        severity,
        grade,
        trace,
        fix: fixOf(descriptor),
        ...rangeOf(descriptor, lines),
        text: textOf(level, descriptor),
      });
    };
    try {
      runRule(rule, shared, options, report);
    } catch (error) {
      crashes.set(id, error);
    }
  }
  return { messages, crashes };
}
