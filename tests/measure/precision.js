// npm run measure:precision -- [--size N] [--preset NAME] FOLDER...   audits each application, and prints a sample as lines of JSON
// npm run measure:precision -- --labels FILE                          adds up a sample in which each line has gained a `label`
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { AUDIT, commandLine, percent, printTable, refuse, wholeNumber } from "./command.js";
import { draw, tally } from "./sample.js";

const MOST_OF_A_RULE_IN_AN_APPLICATION = 5;

function audit(folder, preset) {
  const args = [...AUDIT, "--format", "json", "--preset", preset];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", maxBuffer: Infinity });
  if (!stdout) refuse(`The audit of ${folder} failed: ${stderr}`);
  const { findings, problems, summary } = JSON.parse(stdout);
  const application = path.basename(path.resolve(folder));
  const crashes = problems.filter(({ kind }) => kind === "crash").length;
  console.error(`${application}: ${summary.lines} lines, ${findings.length} findings, ${crashes} crashes`);
  return findings.map(({ file, line, rule, grade, message }) => ({ application, file, line, rule, grade, message }));
}

function rowOf(title, findings) {
  const counts = tally(findings);
  return {
    Findings: title,
    Drawn: findings.length,
    ...counts,
    "Worth acting on": percent(counts.defect + counts.worthwhile, findings.length),
  };
}

function printTally(file) {
  const findings = fs
    .readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const rowsBy = (key) =>
    [...new Set(findings.map((finding) => finding[key]))].sort().map((value) =>
      rowOf(
        value,
        findings.filter((finding) => finding[key] === value),
      ),
    );
  printTable([...rowsBy("rule"), ...rowsBy("grade"), rowOf("all", findings)]);
}

const { values, positionals } = commandLine({
  labels: { type: "string" },
  preset: { type: "string", default: "recommended" },
  size: { type: "string", default: "150" },
});
if (values.labels) printTally(values.labels);
else if (positionals.length === 0) refuse("Name the folders of some applications, or give --labels FILE.");
else {
  const findings = positionals.flatMap((folder) => audit(folder, values.preset));
  for (const finding of draw(findings, wholeNumber(values.size, "size"), MOST_OF_A_RULE_IN_AN_APPLICATION))
    console.log(JSON.stringify(finding));
}
