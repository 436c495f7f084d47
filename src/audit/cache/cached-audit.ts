// Audits only the files whose findings can differ from those of the last run.
import fs from "node:fs";
import path from "node:path";
import { stampOf, unlessUnreadable } from "../../symbols/stamps.js";
import type { Config } from "../config/config.js";
import type { Earlier } from "../impact/affected.js";
import { withSharedConfigs } from "../impact/shared-configs.js";
import { shownPath } from "../input/paths.js";
import type { FileResult } from "../report.js";
import type { Pool } from "../worker/pool.js";
import { withoutRepeats } from "./dependencies.js";
import { hashOf, readCache, writeCache } from "./store.js";
import type { Cache, CachedFile } from "./store.js";

interface CachedAudit {
  location: string;
  config: Config;
  audited: readonly string[];
  /** All sources and manifests of the project, audited or not. */
  projectFiles: readonly string[];
}

/** A file is read only if its stamp has changed, and counts as changed only if its content has. */
function current(file: string, earlier: CachedFile | undefined): CachedFile {
  const stamp = stampOf(file);
  if (earlier && earlier.stamp === stamp) return earlier;
  const hash = hashOf(unlessUnreadable(() => fs.readFileSync(file)) ?? "");
  return earlier?.hash === hash ? { ...earlier, stamp } : { stamp, hash };
}

async function usableCache(pool: Pool, { location, config }: CachedAudit): Promise<Cache | undefined> {
  const cache = readCache(location, config);
  if (!cache || Object.entries(cache.others).some(([file, stamp]) => (stampOf(file) ?? "") !== stamp)) return undefined;
  return (await pool.first.ask("stillUnresolved", cache.unresolved)) ? cache : undefined;
}

/** A finding can name a line of another file, which moves with any edit above it. */
function namesAny({ findings }: FileResult, files: readonly string[]): boolean {
  return findings.some(({ message, trace }) =>
    files.some((file) => message.includes(path.basename(file)) || trace.some((place) => place.file === file)),
  );
}

async function dropStale(pool: Pool, before: Cache["files"], now: Cache["files"]): Promise<void> {
  const changes = new Map<string, Earlier>();
  for (const file of new Set([...Object.keys(before), ...Object.keys(now)])) {
    const earlier = before[file];
    if (earlier?.hash !== now[file]?.hash) changes.set(file, earlier && (earlier.digests ?? "unknown"));
  }
  if (changes.size === 0) return;
  const affected = new Set(await pool.first.ask("affected", { changes, files: Object.keys(now) }));
  const changed = [...changes.keys()].map(shownPath);
  for (const [file, entry] of Object.entries(now))
    if (entry.result && (affected.has(file) || namesAny(entry.result, changed)))
      now[file] = { ...entry, result: undefined };
}

export async function auditWithCache(pool: Pool, audit: CachedAudit): Promise<FileResult[]> {
  const { location, config, audited, projectFiles } = audit;
  const cache = await usableCache(pool, audit);
  const files = Object.fromEntries(
    withSharedConfigs([...projectFiles, ...audited]).map((file) => [file, current(file, cache?.files[file])]),
  );
  if (cache) await dropStale(pool, cache.files, files);

  const missing = audited.filter((file) => !files[file]?.result);
  for (const [index, { digests, ...result }] of (await pool.map("auditForCache", missing)).entries()) {
    const file = missing[index] as string;
    files[file] = { ...(files[file] as CachedFile), digests, result };
  }
  const results = audited.map((file) => files[file]?.result as FileResult);
  // Why a file cannot be audited may lie outside it, as its permissions do.
  for (const entry of Object.values(files)) if (entry.result?.problems.length) entry.result = undefined;

  const dependencies = await pool.askAll("dependencies", undefined);
  const others = dependencies.flatMap((read) => read.files).filter((file) => !files[file]);
  writeCache(location, config, {
    files,
    others: { ...cache?.others, ...Object.fromEntries(others.map((file) => [file, stampOf(file) ?? ""])) },
    unresolved: withoutRepeats([...(cache?.unresolved ?? []), ...dependencies.flatMap(({ unresolved }) => unresolved)]),
  });
  return results;
}
