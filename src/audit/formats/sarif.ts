// SARIF 2.1.0, as GitHub code scanning reads it.
import { pathToFileURL } from "node:url";
import { jsonText } from "../output/json.js";
import type { Finding, Problem, Report, RuleInfo } from "../report.js";
import { TOOL } from "../tool.js";

const ROOT = "%SRCROOT%";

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

function ruleOf({ id, description, rationale }: RuleInfo): object {
  const name = id.slice(id.indexOf("/") + 1);
  const page = `docs/rules/${name}.md`;
  return {
    id,
    name: name.replace(/(?:^|-)(.)/g, (_match, letter: string) => letter.toUpperCase()),
    shortDescription: { text: description },
    fullDescription: { text: rationale },
    help: {
      text: `${description}. ${rationale} Examples and options are in ${page} of eslint-plugin-fallible.`,
      markdown: `**${description}.**\n\n${rationale}\n\nExamples and options are in \`${page}\` of eslint-plugin-fallible.`,
    },
    properties: { tags: ["reliability", "error-handling"] },
  };
}

export function render({ rules, findings, problems, baseline }: Report): string {
  const run = {
    tool: { driver: { ...TOOL, semanticVersion: TOOL.version, rules: rules.map(ruleOf) } },
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(process.cwd()).href.replace(/\/?$/, "/") } },
    columnKind: "utf16CodeUnits",
    invocations: [
      {
        executionSuccessful: problems.length === 0,
        toolExecutionNotifications: problems.map((problem) => ({
          level: "error",
          message: messageOf(`${problem.file}: ${problem.message}`),
          locations: [locationOf(problem)],
        })),
      },
    ],
    results: findings.map((finding) => ({
      ruleId: finding.rule,
      ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
      level: finding.severity,
      message: messageOf(finding.message),
      locations: [locationOf(finding)],
      partialFingerprints: { "fallible/v1": finding.fingerprint },
      baselineState: baseline && "new",
    })),
    properties: baseline && { baseline },
  };
  return jsonText({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}
