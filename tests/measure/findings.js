// npm run measure:findings -- [--list corpus|unseen] [--record] [--show N [--rule RULE]] [PACKAGE...]
// Compares the findings of `recommended` with recorded/LIST.tsv, and exits with 1 if they differ.
//   --record  writes today's findings there, and keeps the labels
//   --show    prints the code of up to N unlabelled findings per rule, evenly spread
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { AUDIT, commandLine, evenSample, percent, printTable, refuse, wholeNumber } from "./command.js";
import { lineCountOf, linesOf, packagesOf } from "./packages.js";
import { formatRecord, parseRecord, placeOf, reconcile, tally } from "./record.js";

const CONTEXT_LINES = 8;

function audit({ name, folder }) {
  const args = [...AUDIT, "--format", "json", "."];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (!stdout) refuse(`The audit of ${name} failed: ${stderr}`);
  if (status > 1) console.error(`The audit of ${name} is incomplete. To see why, run it in ${folder}`);
  return JSON.parse(stdout).findings.map(({ rule, file, line, message }) => ({
    package: name,
    file,
    line,
    rule: rule.replace("fallible/", ""),
    message,
    path: path.join(folder, file),
  }));
}

function showCode(finding) {
  console.log(`\n${placeOf(finding)}\n${finding.message}`);
  const first = Math.max(1, finding.line - CONTEXT_LINES);
  for (const [index, text] of linesOf(finding.path)
    .slice(first - 1, finding.line + CONTEXT_LINES)
    .entries()) {
    console.log(`${first + index === finding.line ? ">" : " "}${String(first + index).padStart(5)} ${text}`);
  }
}

function rowOf(title, findings, lineCount) {
  const { defect, worthwhile, wrong, labelled } = tally(findings);
  return {
    Rule: title,
    Findings: findings.length,
    "Per 1,000 lines": ((1000 * findings.length) / lineCount).toFixed(2),
    Labelled: labelled,
    Defect: defect,
    Worthwhile: worthwhile,
    Wrong: wrong,
    Precision: percent(labelled - wrong, labelled),
  };
}

const { values, positionals } = commandLine({
  list: { type: "string", default: "corpus" },
  record: { type: "boolean" },
  show: { type: "string" },
  rule: { type: "string" },
});
const sampleSize = values.show === undefined ? 0 : wholeNumber(values.show, "show");
const packages = packagesOf(values.list, positionals);
const recordFile = path.join(import.meta.dirname, "recorded", `${values.list}.tsv`);
const recorded = fs.existsSync(recordFile) ? parseRecord(fs.readFileSync(recordFile, "utf8")) : [];
const isLeftOut = (finding) => positionals.length > 0 && !positionals.includes(finding.package);

const { current, added, lost } = reconcile(
  recorded.filter((finding) => !isLeftOut(finding)),
  packages.flatMap(audit),
);
const rules = [...new Set(current.map(({ rule }) => rule))].sort();
const findingsOf = (wanted) => current.filter(({ rule }) => rule === wanted);

for (const finding of added) console.log(`+ ${placeOf(finding)}`);
for (const finding of lost) console.log(`- ${placeOf(finding)}\t${finding.label ?? ""}`);
for (const rule of values.rule ? [values.rule] : rules) {
  evenSample(
    findingsOf(rule).filter(({ label }) => !label),
    sampleSize,
  ).forEach(showCode);
}

const lineCount = packages.reduce((sum, { folder }) => sum + lineCountOf(folder), 0);
printTable([...rules.map((rule) => rowOf(rule, findingsOf(rule), lineCount)), rowOf("All", current, lineCount)]);
console.log(`${lineCount} lines in ${packages.length} packages. ${added.length} findings added, ${lost.length} lost.`);

if (values.record) {
  fs.mkdirSync(path.dirname(recordFile), { recursive: true });
  fs.writeFileSync(recordFile, formatRecord([...recorded.filter(isLeftOut), ...current]));
} else if (added.length + lost.length > 0) process.exitCode = 1;
