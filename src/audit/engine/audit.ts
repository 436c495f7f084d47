import path from "node:path";
import { TREATMENTS } from "../../evidence/fate/census.js";
import { FileError, reasonOf, UserError } from "../failures.js";
import { loadConfig } from "../input/config.js";
import type { Config } from "../input/config.js";
import { discover } from "../input/discover.js";
import { RULES } from "../input/levels.js";
import { shownPath } from "../input/paths.js";
import { readSource } from "../input/source.js";
import { compareText } from "../report.js";
import type { Finding, Problem, Report, RuleInfo } from "../report.js";
import { auditFile } from "./audit-file.js";

export interface AuditRequest {
  paths: string[];
  configFile: string | undefined;
  preset: string | undefined;
}

function problemOf(file: string, error: unknown): Problem {
  if (error instanceof FileError) return { file, kind: error.kind, message: error.message, ...error.position };
  if (error instanceof RangeError && error.message.includes("call stack"))
    return { file, kind: "size", message: "Its code nests too deeply to be read." };
  return { file, kind: "crash", message: `The audit crashed on it: ${reasonOf(error)}` };
}

function addFile(report: Report, absolute: string, config: Config): void {
  const file = shownPath(absolute);
  const text = readSource(absolute);
  if (text === undefined) {
    report.minified.push(file);
    return;
  }
  const { lines, findings, problems, treatments } = auditFile(absolute, text, config);
  report.files.push({ file, lines });
  report.problems.push(...problems);
  for (const finding of findings) report.findings.push(finding);
  for (const treatment of treatments) report.handlers[treatment]++;
}

function rulesOf({ levels }: Config, findings: readonly Finding[]): RuleInfo[] {
  const reporting = new Set(findings.map(({ rule }) => rule));
  return [...RULES]
    .filter(([id]) => levels.get(id)?.severity !== undefined || reporting.has(id))
    .map(([id, { meta }]) => ({
      id,
      description: meta.docs?.description ?? "",
      rationale: meta.docs?.rationale ?? "",
    }));
}

export function audit(
  { paths, configFile, preset }: AuditRequest,
  onProgress: (done: number, total: number) => void,
): Report {
  const config = loadConfig(configFile, preset);
  const { files, problems } = discover(paths, config.ignores);
  const report: Report = {
    paths: paths.map((given) => shownPath(path.resolve(given))),
    preset: config.preset,
    rules: [],
    files: [],
    minified: [],
    findings: [],
    problems,
    handlers: Object.fromEntries(TREATMENTS.map((treatment) => [treatment, 0])) as Report["handlers"],
  };
  for (const [index, file] of files.entries()) {
    onProgress(index, files.length);
    try {
      addFile(report, file, config);
    } catch (error) {
      problems.push(problemOf(shownPath(file), error));
    }
  }

  if (report.files.length === 0 && problems.length === 0)
    throw new UserError(
      `No source files to audit in ${paths.join(", ")}. The audit reads JavaScript, TypeScript, Vue and Svelte files, ` +
        "and skips those that are ignored, minified, declarations or in node_modules.",
    );
  problems.sort((a, b) => compareText(a.file, b.file));
  return { ...report, rules: rulesOf(config, report.findings) };
}
