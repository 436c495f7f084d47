// The files whose findings can differ, given what some files were before.
import fs from "node:fs";
import path from "node:path";
import { NO_START_UP_NAME } from "../../catalog/start-up.js";
import { textOf } from "../../symbols/config-files.js";
import { decode, parse } from "../../symbols/parse.js";
import { fileAt, isImportable, treeOf } from "../../symbols/source-files.js";
import { unlessUnreadable } from "../../symbols/stamps.js";
import { dependentsOf, workspacePackageOf } from "../../symbols/workspaces.js";
import { groupBy } from "../../syntax/collections.js";
import { isWithin, SOURCE_NAME } from "../input/paths.js";
import { packageOf } from "./importers.js";
import { dependenciesIn, isBundlerConfig, layoutDigestOf } from "./layout.js";
import type { LayoutDigest } from "./layout.js";
import { digestOf, outlineOf, WHOLE } from "./outline.js";
import type { Digest } from "./outline.js";
import { Spread } from "./spread.js";

/** What a file was: its content, the digests of its parts, `"unknown"`, or nothing if it did not exist. */
export type Earlier = Uint8Array | Digest[] | "unknown" | undefined;

/** Beyond this share of the files, auditing all is quicker than finding out which. */
const MAX_SHARE = 0.7;
const ALWAYS_FOLLOWED = 50;

const decoded = (bytes: Uint8Array): string | undefined => decode(Buffer.from(bytes));

export function digestsOf(file: string): Digest[] | undefined {
  const tree = treeOf(fileAt(file));
  return tree && outlineOf(tree).map(digestOf);
}

function earlierDigests(file: string, earlier: Earlier): Digest[] | undefined {
  if (!(earlier instanceof Uint8Array)) return Array.isArray(earlier) ? earlier : undefined;
  const text = isImportable(file) ? decoded(earlier) : undefined;
  const tree = text === undefined ? undefined : parse(file, text);
  return tree && outlineOf(tree).map(digestOf);
}

/** Tells whether the change can alter what the process does on an unhandled failure. */
function addChanges(spread: Spread, file: string, earlier: Earlier): boolean {
  const [before, now] = [earlierDigests(file, earlier), digestsOf(file)];
  const missingFrom = (others: Digest[] = [], own: Digest[] = []): Digest[] => {
    const hashes = new Set(others.map(({ hash }) => hash));
    return own.filter(({ hash }) => !hashes.has(hash));
  };
  spread.add(file, { exports: isImportable(file) && (!before || !now) ? [WHOLE] : [] });
  // All that uses a new file has changed with it, or imports it by a name that now leads there.
  const parts = [...missingFrom(before, now), ...missingFrom(now, before)];
  for (const part of earlier === undefined ? [] : parts) spread.add(file, part);
  const listens =
    earlier === "unknown" || [...(before ?? []), ...(now ?? [])].some(({ affectsProgram }) => affectsProgram);
  return listens && !NO_START_UP_NAME.test(path.basename(file)) && (parts.length > 0 || earlier === "unknown");
}

/** The files of a listener's package, and of the packages that it ships with. */
function sharingProcessWith(listener: string, sources: readonly string[]): string[] {
  const program = packageOf(listener);
  return [...groupBy(sources, packageOf)].flatMap(([used, files]) =>
    used === program || (used !== undefined && dependentsOf(used).some((folder) => folder === program)) ? files : [],
  );
}

function layoutChange(file: string, earlier: Earlier): keyof LayoutDigest | undefined {
  if (earlier !== undefined && !(earlier instanceof Uint8Array)) return "everywhere";
  const [before, now] = [layoutDigestOf(file, earlier && decoded(earlier)), layoutDigestOf(file, textOf(file))];
  return (["everywhere", "below"] as const).find((reach) => before[reach] !== now[reach]);
}

/** A package.json tells what the code below it is for, and in which program the packages that it ships with run. */
function governedBy(manifest: string, earlier: Earlier, sources: readonly string[]): string[] {
  const texts = [textOf(manifest), earlier instanceof Uint8Array ? decoded(earlier) : undefined];
  const used = new Set(
    texts.flatMap(dependenciesIn).flatMap((name) => workspacePackageOf(manifest, name)?.folder ?? []),
  );
  return sources.filter((source) => isWithin(path.dirname(manifest), source) || used.has(packageOf(source) ?? ""));
}

const textAt = (file: string): string => unlessUnreadable(() => decode(fs.readFileSync(file))) ?? "";
const readAhead = new Map<string, string>();

/** Reads files for `affectedBy`, while another thread finds out which have changed. */
export function readForImpact(files: readonly string[]): void {
  for (const file of files) readAhead.set(file, textAt(file));
}

/** `files` are all of the project's, as a change can reach an audited file by way of any other. */
export function affectedBy(changes: ReadonlyMap<string, Earlier>, files: readonly string[]): readonly string[] {
  const sources = files.filter((file) => SOURCE_NAME.test(file));
  const below: string[] = [];
  for (const [file, earlier] of changes) {
    const reach = SOURCE_NAME.test(file) && !isBundlerConfig(file) ? undefined : layoutChange(file, earlier);
    if (reach === "everywhere") return sources;
    if (reach === "below") below.push(...governedBy(file, earlier, sources));
  }
  const changed = [...changes].filter(([file]) => SOURCE_NAME.test(file));
  if (changed.length === 0) return below;
  const texts = new Map(sources.map((file) => [file, readAhead.get(file) ?? textAt(file)]));
  readAhead.clear();
  const newOrGone = changed.filter(([file, earlier]) => earlier === undefined || !texts.has(file));
  const spread = new Spread(texts, new Set(newOrGone.map(([file]) => file)));
  for (const [file, earlier] of changed) {
    if (addChanges(spread, file, earlier)) below.push(...sharingProcessWith(file, sources));
  }
  const isSettled = spread.settle(Math.max(ALWAYS_FOLLOWED, sources.length * MAX_SHARE));
  return isSettled ? [...new Set([...spread.affected, ...below])] : sources;
}
