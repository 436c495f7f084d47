// Whether code belongs to a program with users of its own.
import path from "node:path";
import {
  ENTRY_FIELDS,
  IS_PRIVATE,
  PAGE_ENTRY,
  PUBLISHING_FIELDS,
  SOURCE_ENTRY,
  TYPES_FIELDS,
} from "../catalog/purposes.js";
import type { Analysis } from "../failure/analysis.js";
import { field, readConfig, stringsIn, textOf } from "../symbols/config-files.js";
import { manifestsOf } from "../symbols/manifests.js";
import type { Manifest } from "../symbols/manifests.js";
import { memoized } from "../syntax/memo.js";
import { hostOf } from "./host.js";

/** Who calls a package's code, as far as its manifest tells. */
function callersOf(manifest: Manifest, workspace: Manifest | undefined): "own" | "strangers" | "unknown" {
  const { folder, hasCommand, hasStart } = manifest;
  const isInWorkspace = !!workspace;
  const file = path.join(folder, "package.json");
  const json = readConfig(file);
  const has = (name: string): boolean => field(json, name) !== undefined;
  const isImported = ENTRY_FIELDS.some(has);
  const isBuilt = manifest.scripts.has("build");
  if (IS_PRIVATE.test(textOf(file) ?? ""))
    return hasStart || isBuilt || (isInWorkspace && isImported) ? "own" : "unknown";
  const entries = ENTRY_FIELDS.flatMap((name) => stringsIn(field(json, name)));
  if (entries.length > 0 && entries.every((entry) => PAGE_ENTRY.test(entry))) return "own";
  if (isInWorkspace && entries.length > 0 && entries.every((entry) => SOURCE_ENTRY.test(entry))) return "own";
  if (isImported && workspace?.hasStart && !PUBLISHING_FIELDS.some(has)) return "own";
  // `npm init` gives every package a `main`.
  const isOffered = isImported && [...PUBLISHING_FIELDS, ...TYPES_FIELDS, "exports"].some(has);
  if (hasStart) return isOffered ? "unknown" : "own";
  return TYPES_FIELDS.some(has) && !hasCommand && !isInWorkspace ? "strangers" : "unknown";
}

/**
 * A server, a command or a page, or a private part of one. It decides for itself which failures it can do without, so a
 * finding there must show a harm. A library, or a file on its own, makes that choice for callers that it cannot see.
 */
export const isApplication = memoized((analysis: Analysis): boolean => {
  const [own, outer] = manifestsOf(analysis.tree.path);
  if (!own) return false;
  const callers = callersOf(own, outer);
  return callers === "unknown" ? hostOf(analysis) !== "unknown" : callers === "own";
});

/** Whether the code decides for callers that it cannot see. A package that is built and offers no entry, as a plug-in is, has none. */
export const dropsForStrangers = memoized((analysis: Analysis): boolean => {
  if (isApplication(analysis)) return false;
  const [own] = manifestsOf(analysis.tree.path);
  const json = own && readConfig(path.join(own.folder, "package.json"));
  return !own?.scripts.has("build") || ENTRY_FIELDS.some((name) => field(json, name) !== undefined);
});
