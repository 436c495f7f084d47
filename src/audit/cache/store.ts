// The cache on disk: a checksum, then JSON. It is no stored format: one that does not fit in every way is thrown away.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Unresolved } from "../../symbols/locate.js";
import { stampOf, unlessUnreadable } from "../../symbols/stamps.js";
import type { Config } from "../config/config.js";
import { UserError } from "../failures.js";
import type { Digest } from "../impact/outline.js";
import { isProjectFile } from "../input/paths.js";
import { tell } from "../output/terminal.js";
import { writeAtomically } from "../output/write.js";
import type { FileResult } from "../report.js";
import { TOOL } from "../tool.js";

const HEADER = "fallible-cache";
export const DEFAULT_CACHE = ".fallible-cache";

export interface CachedFile {
  stamp: string | undefined;
  hash: string;
  /** Both are kept only of a file that was audited. */
  digests?: Digest[] | undefined;
  result?: FileResult | undefined;
}

export interface Cache {
  /** The project's sources and manifests. */
  files: Record<string, CachedFile>;
  /** The stamps of the other files that were read. */
  others: Record<string, string | undefined>;
  unresolved: Unresolved[];
}

export const hashOf = (content: string | Buffer): string => createHash("sha1").update(content).digest("base64");

/** The checksum covers all else that a result depends on: this build of the tool, the working folder and the configuration. */
function checksumOf(config: Config, json: string): string {
  const build = [TOOL.version, stampOf(fileURLToPath(import.meta.url))];
  return `${HEADER} ${hashOf(JSON.stringify([build, process.cwd(), { ...config, document: undefined }]) + json)}`;
}

/** Refuses a file of the user's. A damaged cache is still known by its name, or by what is left of its start. */
export function checkCacheLocation(file: string): void {
  const start = unlessUnreadable(() => fs.readFileSync(file))?.toString("latin1", 0, HEADER.length) ?? "";
  if (isProjectFile(file) || !(HEADER.startsWith(start) || path.basename(file) === DEFAULT_CACHE))
    throw new UserError(`Will not use ${file} as the cache, as it is another kind of file.`);
}

export function readCache(file: string, config: Config): Cache | undefined {
  const [checksum, json = ""] = unlessUnreadable(() => fs.readFileSync(file, "utf8"))?.split("\n") ?? [];
  return checksum === checksumOf(config, json) ? (JSON.parse(json) as Cache) : undefined;
}

export function writeCache(file: string, config: Config, cache: Cache): void {
  const json = JSON.stringify(cache);
  try {
    writeAtomically(file, `${checksumOf(config, json)}\n${json}`, { flush: false });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    tell(`${error.message} The results were not cached.`);
  }
}
