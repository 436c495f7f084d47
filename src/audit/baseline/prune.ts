// An entry that a run does not find may only be below its grade, or behind an option. It is fixed if `strict` does not find it either.
import fs from "node:fs";
import path from "node:path";
import type { Config } from "../config/config.js";
import type { Pool } from "../worker/pool.js";
import { pairedAmong } from "./compare.js";
import type { Entry } from "./file.js";

export async function stillFound(pool: Pool, config: Config, unmatched: readonly Entry[]): Promise<Set<Entry>> {
  const files = [...new Set(unmatched.map(({ file }) => path.resolve(file)))].filter((file) => fs.existsSync(file));
  if (files.length === 0) return new Set();
  const layers = config.layers.map((layer) => ({
    ...layer,
    preset: undefined,
    settings: { ...layer.settings, grade: "style" },
  }));
  const reported = new Set(
    (await pool.map("audit", files)).flatMap(({ findings }) => findings.map(({ fingerprint }) => fingerprint)),
  );
  await pool.configure({ ...config, preset: "strict", layers, only: [...new Set(unmatched.map(({ rule }) => rule))] });
  const all = (await pool.map("audit", files)).flatMap(({ findings }) => findings);
  return pairedAmong(
    unmatched,
    all.filter(({ fingerprint }) => !reported.has(fingerprint)),
  );
}
