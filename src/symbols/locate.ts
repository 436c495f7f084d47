// Remembers where each import leads, and what could change that.
import path from "node:path";
import { forgetLayout, restsOn } from "./config-files.js";
import { findFile, forgetResolvers } from "./find-file.js";
import { manifestsOf } from "./manifests.js";
import { isFrozen } from "./overlay.js";
import { isInstalled, isRelative } from "./paths.js";
import { guessPaths } from "./project-layout.js";
import type { Loader } from "./project-layout.js";
import { configsOf } from "./tsconfig.js";

export type Unresolved = [importer: string, specifier: string, loader: Loader];
/** As JSON, since a specifier is a slice of its file's text, and would keep all of that alive. */
const unresolved = new Set<string>();
export const unresolvedImports = (): Unresolved[] => Array.from(unresolved, (json) => JSON.parse(json) as Unresolved);
const located = new Map<string, string | undefined>();

/** A folder changes when a file appears in it, which can take the place of the one that was found. */
function watch(importer: string, specifier: string, found: string | undefined): void {
  if (found !== undefined) restsOn(path.dirname(found));
  if (isRelative(specifier)) {
    restsOn(path.dirname(path.resolve(importer, "..", specifier)));
  } else if (!isInstalled(importer)) {
    for (const config of configsOf(importer)) restsOn(config);
    for (const { folder } of manifestsOf(importer)) restsOn(path.join(folder, "node_modules"));
    for (const guess of found === undefined ? guessPaths(importer, specifier, "import") : [])
      restsOn(path.dirname(guess));
  }
}

/** The project file, or the installed package's declaration file, that a specifier leads to. */
export function locate(importer: string, specifier: string, loader: Loader = "import"): string | undefined {
  // A tsconfig's `files` and `include` can give two files of one folder different `paths`.
  const key = `${isRelative(specifier) ? path.dirname(importer) : importer}\0${specifier}\0${loader}`;
  if (!located.has(key)) {
    const found = findFile(importer, specifier, loader);
    located.set(key, found);
    if (!isFrozen()) watch(importer, specifier, found);
    if (found === undefined) unresolved.add(JSON.stringify([importer, specifier, loader]));
  }
  return located.get(key);
}

/** Gives back the memory of answers that can be worked out again. */
export function shedLocations(): void {
  located.clear();
  forgetResolvers();
}

/** Makes the next look-ups see files and settings that were added, moved or changed. */
export function forgetLocations(): void {
  shedLocations();
  unresolved.clear();
  forgetLayout();
}
