// Runs rules over one parsed file. They keep their own scopes and indexes, so they need little of ESLint's interface.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Edit } from "../../edits/edit.js";
import type { Grade, Place } from "../../evidence/witness.js";
import type { Context } from "../../plugin/context.js";
import type { GradedReport } from "../../plugin/create-rule.js";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Node, NodeType, Span } from "../../syntax/nodes.js";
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

type RuleContext = TSESLint.RuleContext<string, readonly unknown[]>;
type Descriptor = TSESLint.ReportDescriptor<string>;
type Listeners = Map<string, { rule: string; listen: (node: Node) => void }[]>;

const NO_LISTENERS = [] as const;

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

function addListeners(listeners: Listeners, rule: string, created: TSESLint.RuleListener): void {
  for (const [selector, listen] of Object.entries(created as Record<string, ((node: Node) => void) | undefined>)) {
    if (!listen) continue;
    for (const event of selector.split(/\s*,\s*/)) {
      if (!/^[A-Z]\w+(?::exit)?$/.test(event)) throw new Error(`The audit takes only node types, not "${selector}".`);
      listeners.set(event, [...(listeners.get(event) ?? []), { rule, listen }]);
    }
  }
}

function depthOf(node: Node): number {
  return node.parent ? depthOf(node.parent) + 1 : 0;
}

const outerFirst = (a: Node, b: Node): number =>
  startOf(a) - startOf(b) || endOf(b) - endOf(a) || depthOf(a) - depthOf(b);

/** Visits only the nodes that some rule listens for, which the tree has indexed, in the order of a walk. */
function visit(tree: Tree, listeners: Listeners, crashes: Run["crashes"]): void {
  const emit = (event: string, node: Node): void => {
    for (const { rule, listen } of listeners.get(event) ?? NO_LISTENERS) {
      try {
        if (crashes.size === 0 || !crashes.has(rule)) listen(node);
      } catch (error) {
        crashes.set(rule, error);
      }
    }
  };
  const types = new Set(Array.from(listeners.keys(), (event) => event.replace(":exit", "") as NodeType));
  const nodes = [...types].flatMap((type): readonly Node[] => tree.all(type)).sort(outerFirst);
  const toExit: Node[] = [];
  const exitUpTo = (offset: number): void => {
    for (let open = toExit.at(-1); open && endOf(open) <= offset; open = toExit.at(-1)) {
      toExit.pop();
      emit(`${open.type}:exit`, open);
    }
  };
  const exited = new Set([...types].filter((type) => listeners.has(`${type}:exit`)));
  for (const node of nodes) {
    exitUpTo(startOf(node));
    emit(node.type, node);
    if (exited.has(node.type)) toExit.push(node);
  }
  exitUpTo(Infinity);
}

export function runRules(shared: Context, tree: Tree, lines: Lines, levels: Levels): Run {
  const { cwd, filename, settings, sourceCode } = shared;
  const run: Run = { messages: [], crashes: new Map() };
  const listeners: Listeners = new Map();
  for (const [id, level] of levels) {
    const { rule, severity, options } = level;
    if (!severity) continue;
    const report = (descriptor: Descriptor): void => {
      const { grade, trace } = descriptor as GradedReport;
      run.messages.push({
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
      addListeners(listeners, id, rule.create({ cwd, filename, settings, sourceCode, options, report } as RuleContext));
    } catch (error) {
      run.crashes.set(id, error);
    }
  }
  visit(tree, listeners, run.crashes);
  return run;
}
