// What `.gitignore` files and the configuration's `ignores` leave out.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import ignore from "ignore";
import type { Ignore } from "ignore";
import { decode } from "../../symbols/parse.js";
import { isWithin, relativeTo, shownPath } from "./paths.js";

export interface Gitignore {
  folder: string;
  patterns: Ignore;
}

/** The ignore file of a folder, if it has one. */
export function gitignoreOf(folder: string, name = ".gitignore"): Gitignore[] {
  const file = path.join(folder, name);
  if (!fs.existsSync(file) || !fs.statSync(file).isFile()) return [];
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(decode(fs.readFileSync(file)) ?? "");
  return [{ folder, patterns }];
}

/** The innermost file with something to say decides. */
export function isGitignored(gitignores: readonly Gitignore[], file: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of gitignores.toReversed()) {
    const { ignored, unignored } = patterns.test(relativeTo(folder, file) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The ignore files above a folder, outermost first: up to its repository's root, or else to the working folder. */
export function gitignoresAbove(start: string): Gitignore[] {
  const folders = [start];
  for (const folder of folders) if (path.dirname(folder) !== folder) folders.push(path.dirname(folder));
  const repository = folders.find((folder) => fs.existsSync(path.join(folder, ".git")));
  const above = folders.slice(1).filter((folder) => isWithin(repository ?? process.cwd(), folder));
  const gitignores = above.toReversed().flatMap((folder) => gitignoreOf(folder));
  // Whoever names an ignored folder wants it audited.
  if (isGitignored(gitignores, start, true)) return [];
  const excludes = repository ? gitignoreOf(repository, ".git/info/exclude") : [];
  return repository === start || !isGitignored(excludes, start, true) ? [...excludes, ...gitignores] : gitignores;
}

export type Ignorer = (file: string, isFolder: boolean) => boolean;

/** ESLint's global ignores: globs from the working folder, the last match wins, and a folder hides all that it holds. */
export function ignorerOf(globs: readonly string[]): Ignorer {
  if (globs.length === 0) return () => false;
  const picomatch = createRequire(import.meta.url)("picomatch") as typeof import("picomatch");
  const patterns = globs.map((glob) => ({
    ignores: !glob.startsWith("!"),
    onlyFolders: glob.endsWith("/"),
    matches: picomatch(glob.replace(/^!|\/$/g, ""), { dot: true }),
  }));
  const isNamed = (file: string, isFolder: boolean): boolean =>
    patterns.findLast(({ onlyFolders, matches }) => (isFolder || !onlyFolders) && matches(file))?.ignores ?? false;
  return (file, isFolder) => {
    const names = shownPath(file).split("/");
    return names.some((_, index) => isNamed(names.slice(0, index + 1).join("/"), isFolder || index < names.length - 1));
  };
}
