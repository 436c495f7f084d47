// What an audit found, which every format presents.
import type { Treatment } from "../evidence/fate/census.js";
import type { Grade, Place } from "../evidence/witness.js";
import { groupBy } from "../syntax/collections.js";
import type { Position, ProblemKind } from "./failures.js";

export type Severity = "error" | "warning";

/** What a finding is known by when its code moves or is reformatted. */
export interface Identity {
  /** The nearest named function around it, such as `Rocket.launch`; empty at the top level. */
  function: string;
  /** A hash of the statement that holds it. */
  statement: string;
  /** A hash of the reported node alone, which outlasts edits to the rest of the statement. */
  node: string;
}

export interface Finding extends Position {
  rule: string;
  severity: Severity;
  /** Relative to the working folder, with forward slashes. */
  file: string;
  endLine: number;
  endColumn: number;
  message: string;
  grade: Grade;
  /** From the source of the failure to its harm. Its files are spelled as `file` is. */
  trace: Place[];
  identity: Identity;
  /** Unique in a report, and the same from run to run. */
  fingerprint: string;
}

/** Why a file or folder was not audited, or only in part, or why its fixes were not written. */
export interface Problem extends Partial<Position> {
  file: string;
  kind: ProblemKind;
  message: string;
}

/** Something for the user to mend that changes no exit code. */
export interface Notice extends Position {
  file: string;
  message: string;
}

/** A `catch` clause or a promise's handler, and what it does with its error. */
export interface PlacedHandler extends Position {
  file: string;
  endLine: number;
  treatment: Treatment;
}

export interface FileResult {
  file: string;
  state: "audited" | "minified" | "failed";
  lines: number;
  findings: Finding[];
  problems: Problem[];
  notices: Notice[];
  handlers: PlacedHandler[];
}

interface AuditedFile {
  file: string;
  lines: number;
}

export interface RuleInfo {
  id: string;
  description: string;
  rationale: string;
}

export interface Report {
  /** The audited files and folders, spelled as `Finding.file` is. */
  paths: string[];
  preset: string;
  /** The rules that the configuration turns on, and any other that a comment did. */
  rules: RuleInfo[];
  files: AuditedFile[];
  minified: string[];
  /** With a baseline, only the new ones. */
  findings: Finding[];
  problems: Problem[];
  notices: Notice[];
  handlers: PlacedHandler[];
  baseline?: { known: number; fixed: number };
  /** With `--since`: the merge base, and how many files differ from it. `files` are then only those that a change can affect. */
  since?: { ref: string; commit: string; changed: number };
}

/** An order that is the same in every locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const linesIn = (files: readonly AuditedFile[]): number => files.reduce((sum, { lines }) => sum + lines, 0);

/** How many findings each key has, most first. */
export function countBy(findings: readonly Finding[], keyOf: (finding: Finding) => string): [string, number][] {
  return [...groupBy(findings, keyOf)]
    .map(([key, group]): [string, number] => [key, group.length])
    .sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
}
