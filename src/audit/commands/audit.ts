import { compareWith, entriesToRecord } from "../baseline/compare.js";
import { readBaseline, readBaselineIfAny, writeBaseline } from "../baseline/file.js";
import type { Baseline } from "../baseline/file.js";
import { stillFound } from "../baseline/prune.js";
import { DEFAULT_CACHE } from "../cache/store.js";
import { loadConfig } from "../config/config.js";
import { runAudit } from "../engine/audit.js";
import { EXIT, UserError } from "../failures.js";
import { FORMAT_NAMES, loadFormat } from "../formats/index.js";
import { counted, placeOf } from "../formats/wording.js";
import { oneOf, wholeNumber } from "../input/arguments.js";
import { discover } from "../input/discover.js";
import { progressOn } from "../output/progress.js";
import { styleFor, tell } from "../output/terminal.js";
import { deliver } from "../output/write.js";
import type { Report } from "../report.js";
import { Pool } from "../worker/pool.js";
import { checkWrittenFiles, readAuditOptions } from "./audit-options.js";
import type { Options } from "./audit-options.js";

function exitCodeOf({ findings, problems }: Report, limit: number): number {
  if (problems.length > 0) return EXIT.failed;
  return findings.filter(({ severity }) => severity === "error").length > limit ? EXIT.findings : EXIT.clean;
}

function refuseEmptyAudit(paths: readonly string[]): never {
  throw new UserError(
    `No source files to audit in ${paths.join(", ")}. The audit reads JavaScript, TypeScript, Vue, Svelte and Astro files, ` +
      "and skips those that are ignored, minified, declarations or in node_modules.",
  );
}

async function present(
  report: Report,
  format: (typeof FORMAT_NAMES)[number],
  output: string | undefined,
): Promise<void> {
  const render = await loadFormat(format);
  deliver(render(report, styleFor(output ? undefined : process.stdout)), output);
  for (const notice of report.notices) tell(`${placeOf(notice)}: ${notice.message}`);
  // The cause of exit code 2 must not be buried in a file, or in what a program reads.
  if (output || format !== "text")
    for (const problem of report.problems) tell(`${placeOf(problem)}: ${problem.message}`);
  if (output && process.stderr.isTTY) tell(`Wrote ${counted(report.findings.length, "finding")} to ${output}.`);
}

function save(baseline: Baseline, { problems }: Report): void {
  if (problems.length > 0)
    throw new UserError(
      `${baseline.file} was not written, as some files could not be audited or fixed. Mend or ignore them first.`,
    );
  writeBaseline(baseline);
}

async function audit(pool: Pool, options: Options, paths: string[]): Promise<number> {
  const { "write-baseline": recordTo, "no-error-on-unmatched-pattern": allowsNone = false, since } = options;
  const format = oneOf(options.format ?? "text", FORMAT_NAMES, "--format");
  const limit = wholeNumber(options["max-findings"] ?? "0", 0, "--max-findings");
  const config = loadConfig(options);
  checkWrittenFiles(options, config.document?.file);
  const { files, problems, unknown } = discover(paths, config.ignores, allowsNone);
  for (const file of unknown)
    tell(`${file} was not audited, as it is not a JavaScript, TypeScript, Vue, Svelte or Astro file.`);
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline, files);
  const earlier = recordTo === undefined ? undefined : readBaselineIfAny(recordTo, files);

  const cache = options.cache && (options["cache-location"] ?? DEFAULT_CACHE);
  const {
    report: found,
    older,
    fixed,
  } = await runAudit(pool, {
    config,
    paths,
    files,
    problems,
    since,
    cache,
    fixes: !!options.fix,
  });
  const isEmpty = since === undefined ? found.files.length === 0 : files.length === 0;
  if (isEmpty && found.problems.length === 0 && !allowsNone) refuseEmptyAudit(paths);
  const compared = baseline && compareWith(baseline.entries, found, older);
  await present(compared?.report ?? found, format, options.output);
  if (fixed) tell(`Fixed ${counted(fixed.findings, "finding")} in ${counted(fixed.files, "file")}.`);

  if (baseline && compared && options["prune-baseline"]) {
    const kept = await stillFound(pool, config, compared.fixed);
    const dropped = new Set(compared.fixed.filter((entry) => !kept.has(entry)));
    if (dropped.size > 0)
      save({ ...baseline, entries: baseline.entries.filter((entry) => !dropped.has(entry)) }, found);
    tell(`Dropped ${counted(dropped.size, "fixed finding")} from ${baseline.file}.`);
  }
  if (!earlier) return exitCodeOf(compared?.report ?? found, limit);
  const entries = entriesToRecord(earlier.entries, found, {
    onlyTheseRules: config.only.length > 0,
    onlyTheseFiles: !!options.ignore,
  });
  save({ ...earlier, entries }, found);
  tell(`Recorded ${counted(entries.length, "finding")} in ${earlier.file}.`);
  return EXIT.clean;
}

export async function auditCommand(args: string[]): Promise<number> {
  const { options, paths } = readAuditOptions(args);
  const threads = options.threads === undefined ? undefined : wholeNumber(options.threads, 1, "--threads");
  const pool = new Pool(threads, progressOn(process.stderr));
  try {
    return await audit(pool, options, paths);
  } finally {
    pool.release();
  }
}
