// A stored format: within a version, fields are only ever added.
import { jsonText } from "../output/json.js";
import { linesIn } from "../report.js";
import type { Report } from "../report.js";
import { TOOL } from "../tool.js";
import { countTreatments } from "../treatments.js";

export function render({
  preset,
  rules,
  files,
  minified,
  findings,
  problems,
  notices,
  handlers,
  baseline,
  since,
}: Report): string {
  return jsonText({
    format: "fallible-report",
    version: 1,
    tool: TOOL,
    preset,
    summary: { files: files.length, lines: linesIn(files), findings: findings.length, problems: problems.length },
    baseline: baseline ?? null,
    since: since ?? null,
    handlers: countTreatments(handlers),
    findings: findings.map(({ rule, severity, file, line, column, endLine, endColumn, message, ...rest }) => ({
      rule,
      severity,
      file,
      line,
      column,
      endLine,
      endColumn,
      message,
      function: rest.identity.function || null,
      fingerprint: rest.fingerprint,
      grade: rest.grade,
      trace: rest.trace,
    })),
    problems: problems.map(({ file, kind, message, line = null, column = null }) => ({
      file,
      kind,
      line,
      column,
      message,
    })),
    notices,
    minified,
    rules,
  });
}
