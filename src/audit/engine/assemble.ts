// Puts the results of single files together.
import path from "node:path";
import { shownPath } from "../input/paths.js";
import { compareText } from "../report.js";
import type { FileResult, Problem, Report, RuleInfo } from "../report.js";

export interface Scope {
  paths: readonly string[];
  preset: string;
  rules: readonly (RuleInfo & { isOn: boolean })[];
  /** What could not be looked into. */
  problems: readonly Problem[];
}

export function assemble({ paths, preset, rules, problems }: Scope, results: readonly FileResult[]): Report {
  const findings = results.flatMap((result) => result.findings);
  const reporting = new Set(findings.map(({ rule }) => rule));
  return {
    paths: paths.map((given) => shownPath(path.resolve(given))),
    preset,
    rules: rules.flatMap(({ isOn, ...rule }) => (isOn || reporting.has(rule.id) ? [rule] : [])),
    files: results.filter(({ state }) => state === "audited").map(({ file, lines }) => ({ file, lines })),
    minified: results.filter(({ state }) => state === "minified").map(({ file }) => file),
    findings,
    problems: [...problems, ...results.flatMap((result) => result.problems)].sort((a, b) =>
      compareText(a.file, b.file),
    ),
    notices: results.flatMap((result) => result.notices),
    handlers: results.flatMap((result) => result.handlers),
  };
}
