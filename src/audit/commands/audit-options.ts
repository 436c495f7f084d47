import fs from "node:fs";
import path from "node:path";
import { checkCacheLocation } from "../cache/store.js";
import { UserError } from "../failures.js";
import { readArguments } from "../input/arguments.js";
import type { OptionsOf } from "../input/arguments.js";
import { shownPath } from "../input/paths.js";
import { checkTarget } from "../output/write.js";

const OPTIONS = {
  baseline: "value",
  cache: "flag",
  "cache-location": "value",
  config: "value",
  fix: "flag",
  format: "value",
  ignore: "list",
  "max-findings": "value",
  "no-error-on-unmatched-pattern": "flag",
  output: "value",
  preset: "value",
  "prune-baseline": "flag",
  rule: "list",
  since: "value",
  threads: "value",
  "write-baseline": "value",
} as const;
export type Options = OptionsOf<typeof OPTIONS>;
type Name = keyof Options;

const EXCLUSIVE: readonly [Name, Name][] = [
  ["baseline", "write-baseline"],
  ["since", "write-baseline"],
  ["since", "prune-baseline"],
];
const NEEDS: readonly [Name, Name][] = [
  ["prune-baseline", "baseline"],
  ["cache-location", "cache"],
];
const WRITTEN = ["output", "write-baseline", "cache-location"] as const;

/** Git knows a file by its real path, so behind a link every file would count as new. */
const withoutLinks = (given: string): string => (fs.existsSync(given) ? shownPath(fs.realpathSync(given)) : given);

export function readAuditOptions(args: string[]): { options: Options; paths: string[] } {
  const { options, paths } = readArguments(args, OPTIONS);
  for (const [one, other] of EXCLUSIVE)
    if (options[one] && options[other]) throw new UserError(`Give either --${one} or --${other}, not both.`);
  for (const [one, other] of NEEDS)
    if (options[one] && !options[other]) throw new UserError(`--${one} needs --${other}.`);
  const cache = options["cache-location"];
  if (cache !== undefined) checkCacheLocation(cache);
  if (paths.length === 0) return { options, paths: ["."] };
  return { options, paths: options.since === undefined ? paths : paths.map(withoutLinks) };
}

/** Refuses, before the work starts, to write over anything that the run needs. */
export function checkWrittenFiles(options: Options, configFile: string | undefined): void {
  const files = { ...options, config: configFile };
  for (const written of WRITTEN) {
    const file = files[written];
    if (file === undefined) continue;
    checkTarget(file);
    for (const other of ["config", "baseline", ...WRITTEN] as const) {
      const otherFile = files[other];
      if (other !== written && otherFile && path.resolve(otherFile) === path.resolve(file))
        throw new UserError(`--${written} and --${other} name the same file, ${file}.`);
    }
  }
}
