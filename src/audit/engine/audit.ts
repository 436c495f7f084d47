// One run of the audit, from the files that were found to its report.
import { auditWithCache } from "../cache/cached-audit.js";
import type { Config } from "../config/config.js";
import { compareWithBase } from "../git/base.js";
import { projectFilesAround, wouldAudit } from "../input/discover.js";
import type { Finding, Report } from "../report.js";
import type { Pool } from "../worker/pool.js";
import { assemble } from "./assemble.js";
import type { Scope } from "./assemble.js";
import { fixFiles } from "./fix.js";
import type { FixOutcome } from "./fix.js";
import { affectedSince, withoutOldFindings } from "./since.js";

interface Audit extends Omit<Scope, "preset" | "rules"> {
  config: Config;
  files: readonly string[];
  since: string | undefined;
  /** Where the cache is, if one is used. */
  cache: string | undefined;
  fixes: boolean;
}

export interface Outcome {
  report: Report;
  /** The findings that `since` left out of the report. */
  older: Finding[];
  fixed: FixOutcome | undefined;
}

export async function runAudit(pool: Pool, audit: Audit): Promise<Outcome> {
  const { config, since, cache, paths } = audit;
  if (since === undefined && cache === undefined) pool.prepareFor(audit.files.length);
  // The main thread compares the files while the first thread reads them.
  const [rules, , base] = await Promise.all([
    pool.configure(config),
    since !== undefined && pool.first.ask("readForImpact", audit.files),
    Promise.resolve().then(() => (since === undefined ? undefined : compareWithBase(since, audit.files))),
  ]);
  const files = base ? await affectedSince(pool, base, audit.files) : audit.files;
  const fixed = audit.fixes
    ? await fixFiles(pool, base ? files.filter((file) => base.changed.has(file)) : files)
    : undefined;

  const results = await (cache === undefined
    ? pool.map("audit", files)
    : auditWithCache(pool, { location: cache, config, audited: files, projectFiles: projectFilesAround(config.root) }));
  const problems = [...audit.problems, ...(fixed?.problems ?? [])];
  const report = assemble({ paths, preset: config.preset, rules, problems }, results);
  if (since === undefined || !base) return { report, older: [], fixed };
  const added = await withoutOldFindings(pool, base, report, wouldAudit(paths, config.ignores));
  const isNew = new Set(added.findings);
  const older = report.findings.filter((finding) => !isNew.has(finding));
  return { report: { ...added, since: { ref: since, commit: base.commit, changed: base.changed.size } }, older, fixed };
}
