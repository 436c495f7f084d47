// SARIF 2.1.0, as GitHub code scanning reads it.
import { pathToFileURL } from "node:url";
import type { Place } from "../../../evidence/witness.js";
import { jsonText } from "../../output/json.js";
import { tell } from "../../output/terminal.js";
import type { Finding, Problem, Report } from "../../report.js";
import { TOOL } from "../../tool.js";
import { gravestFirst } from "../order.js";
import { grouped } from "../wording.js";
import { ruleOf } from "./rules.js";

const ROOT = "%SRCROOT%";
/** GitHub shows no more results of a run than the first number, and refuses a run with more than the second. */
const SHOWN_RESULTS = 5_000;
const MAX_RESULTS = 25_000;

function locationOf({ file, line, column, endLine, endColumn }: Pick<Problem, "file"> & Partial<Finding>): object {
  return {
    physicalLocation: {
      artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT },
      region: line === undefined ? undefined : { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}

/** In a message, `[text](target)` is a link. */
const messageOf = (text: string): object => ({
  text: text.includes("](") ? text.replace(/[[\]\\]/g, "\\$&") : text,
});

function codeFlowOf(trace: readonly Place[]): object {
  const locations = trace.map((place) => ({ location: { ...locationOf(place), message: messageOf(place.note) } }));
  return { threadFlows: [{ locations }] };
}

function resultOf(finding: Finding, { rules, baseline }: Report): object {
  return {
    ruleId: finding.rule,
    ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
    level: finding.severity,
    message: messageOf(finding.message),
    locations: [locationOf(finding)],
    codeFlows: finding.trace.length > 0 ? [codeFlowOf(finding.trace)] : undefined,
    partialFingerprints: { "fallible/v1": finding.fingerprint },
    baselineState: baseline && "new",
    properties: { grade: finding.grade },
  };
}

function warningOfLimits(count: number): string | undefined {
  if (count <= SHOWN_RESULTS) return undefined;
  const cut = `the SARIF log holds only the gravest ${grouped(MAX_RESULTS)}, as GitHub refuses more, and `;
  return (
    `Of ${grouped(count)} findings, ${count > MAX_RESULTS ? cut : ""}GitHub shows only ${grouped(SHOWN_RESULTS)}. ` +
    "Narrow the audit with --preset bugs or a baseline, or use --format json."
  );
}

/** A file that cannot be audited does not spoil the results of the others, and an upload of a failed run can be refused. */
function invocationOf({ files, problems, notices }: Report, warning: string | undefined): object {
  const executionSuccessful = files.length > 0 || problems.length === 0;
  const notificationOf = (problem: Omit<Problem, "kind">, level: string): object => ({
    level,
    message: messageOf(`${problem.file}: ${problem.message}`),
    locations: [locationOf(problem)],
  });
  return {
    executionSuccessful,
    toolExecutionNotifications: [
      // To a reader of SARIF, one notification of the level `error` means that the run failed.
      ...problems.map((problem) => notificationOf(problem, executionSuccessful ? "warning" : "error")),
      ...(warning === undefined ? [] : [{ level: "warning", message: messageOf(warning) }]),
      ...notices.map((notice) => notificationOf(notice, "note")),
    ],
  };
}

export function render(report: Report): string {
  const { findings, baseline, since } = report;
  const warning = warningOfLimits(findings.length);
  if (warning !== undefined) tell(warning);
  const reporting = new Set(findings.map(({ rule }) => rule));
  const rules = report.rules.map((rule) => ruleOf(rule, reporting.has(rule.id)));
  const run = {
    tool: { driver: { ...TOOL, semanticVersion: TOOL.version, rules } },
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(process.cwd()).href.replace(/\/?$/, "/") } },
    columnKind: "utf16CodeUnits",
    invocations: [invocationOf(report, warning)],
    results: gravestFirst(findings)
      .slice(0, MAX_RESULTS)
      .map((finding) => resultOf(finding, report)),
    properties: (baseline ?? since) && { baseline, since },
  };
  return jsonText({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}
