import path from "node:path";
import { compareWith, entriesToRecord } from "../baseline/compare.js";
import { readBaseline, readBaselineIfAny, writeBaseline } from "../baseline/file.js";
import { EXIT, UserError } from "../failures.js";
import { FORMAT_NAMES, loadFormat } from "../formats/index.js";
import { counted } from "../formats/wording.js";
import { oneOf, readArguments } from "../input/arguments.js";
import { progressOn } from "../output/progress.js";
import { printable, styleFor } from "../output/terminal.js";
import { checkTarget, deliver } from "../output/write.js";
import type { Report } from "../report.js";
import { runJob } from "../worker/start.js";

const OPTIONS = ["preset", "config", "format", "output", "max-findings", "baseline", "write-baseline"] as const;
type Options = Partial<Record<(typeof OPTIONS)[number], string>>;

function limitOf({ "max-findings": limit = "0" }: Options): number {
  if (!/^\d+$/.test(limit)) throw new UserError(`--max-findings must be a whole number, 0 or more, but is "${limit}".`);
  return Number(limit);
}

function checkFiles(options: Options): void {
  if (options.baseline && options["write-baseline"])
    throw new UserError("Give either --baseline or --write-baseline, not both.");
  for (const written of ["output", "write-baseline"] as const) {
    const file = options[written];
    if (file === undefined) continue;
    checkTarget(file);
    for (const other of ["config", "baseline", "write-baseline"] as const) {
      const otherFile = options[other];
      if (other !== written && otherFile && path.resolve(otherFile) === path.resolve(file))
        throw new UserError(`--${written} and --${other} name the same file, ${file}.`);
    }
  }
}

function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

function exitCodeOf({ findings, problems }: Report, limit: number): number {
  if (problems.length > 0) return EXIT.failed;
  return findings.filter(({ severity }) => severity === "error").length > limit ? EXIT.findings : EXIT.clean;
}

export async function auditCommand(args: string[]): Promise<number> {
  const { options, paths } = readArguments(args, OPTIONS);
  const { output, "write-baseline": recordTo } = options;
  const format = oneOf(options.format ?? "text", FORMAT_NAMES, "--format");
  const limit = limitOf(options);
  checkFiles(options);
  const baseline = options.baseline ? readBaseline(options.baseline) : undefined;
  const earlier = recordTo ? readBaselineIfAny(recordTo) : [];

  const request = { paths: paths.length > 0 ? paths : ["."], configFile: options.config, preset: options.preset };
  const found = await runJob("audit", request, progressOn(process.stderr));
  const report = baseline ? compareWith(baseline, found) : found;
  const render = await loadFormat(format);
  deliver(render(report, styleFor(output ? undefined : process.stdout)), output);

  // The cause of exit code 2 must not be buried in a file, or in what a program reads.
  if (output || format !== "text") for (const { file, message } of report.problems) tell(`${file}: ${message}`);
  if (output && process.stderr.isTTY) tell(`Wrote ${counted(report.findings.length, "finding")} to ${output}.`);
  if (!recordTo) return exitCodeOf(report, limit);

  if (report.problems.length > 0)
    throw new UserError(`${recordTo} was not written, as some files could not be audited. Mend or ignore them first.`);
  const entries = entriesToRecord(earlier, report);
  writeBaseline(recordTo, entries);
  tell(`Recorded ${counted(entries.length, "finding")} in ${recordTo}.`);
  return EXIT.clean;
}
