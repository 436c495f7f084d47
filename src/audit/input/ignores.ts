// What `.gitignore` files and the configuration's `ignores` leave out.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Ignore } from "ignore";
import { textOf } from "../../symbols/config-files.js";
import { foldersFrom, isWithin, relativeTo, repositoryOf } from "./paths.js";

export interface Gitignore {
  folder: string;
  patterns: Ignore;
}

// To import a CommonJS package, Node first compiles a lexer.
const require = createRequire(import.meta.url);

const noPatterns = (): Ignore =>
  (require("ignore") as typeof import("ignore"))({ ignorecase: false, allowRelativePaths: true });

/** The ignore file of a folder, if it has one. */
function gitignoreOf(folder: string, file = path.join(folder, ".gitignore")): Gitignore[] {
  if (!fs.existsSync(file) || !fs.statSync(file).isFile()) return [];
  const patterns = noPatterns().add(textOf(file) ?? "");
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

/** The ignore files for what lies in a folder that is not ignored. An outer one that a nearer one overruled must not hide its contents. */
export function gitignoresIn(folder: string, inherited: readonly Gitignore[]): Gitignore[] {
  const entering = (outer: Gitignore): Gitignore => {
    const relative = `${relativeTo(outer.folder, folder)}/`;
    if (relative === "/" || !outer.patterns.ignores(relative)) return outer;
    return {
      ...outer,
      patterns: noPatterns()
        .add(outer.patterns)
        .add(`!/${relative.replace(/[\\*?[]/g, "\\$&")}`),
    };
  };
  return [...inherited.map(entering), ...gitignoreOf(folder)];
}

/** A worktree's `.git` is a file that leads to its own folder, and that to the one which all worktrees share. */
function excludeFileOf(repository: string): string {
  const link = /^gitdir: (.*)/.exec(textOf(path.join(repository, ".git")) ?? "")?.[1];
  const own = path.resolve(repository, link?.trim() ?? ".git");
  return path.resolve(own, textOf(path.join(own, "commondir"))?.trim() ?? ".", "info/exclude");
}

/** The ignore files above a folder, outermost first: up to its repository's root, or else to the working folder. */
export function gitignoresAbove(start: string): Gitignore[] {
  const repository = repositoryOf(start);
  const above = foldersFrom(start)
    .slice(1)
    .filter((folder) => isWithin(repository ?? process.cwd(), folder));
  let gitignores = repository ? gitignoreOf(repository, excludeFileOf(repository)) : [];
  for (const [index, folder] of [...above.toReversed(), start].entries()) {
    // Whoever names an ignored folder wants it audited.
    if (index > 0 && isGitignored(gitignores, folder, true)) return [];
    if (folder !== start) gitignores = gitignoresIn(folder, gitignores);
  }
  return gitignores;
}

export interface Globs {
  /** The folder at which they start. */
  root: string;
  globs: readonly string[];
}

export type Matcher = (file: string, isFolder: boolean) => boolean;

/** As ESLint's global ignores: the last match wins, and a folder stands for all that it holds. */
export function matcherOf({ root, globs }: Globs): Matcher {
  if (globs.length === 0) return () => false;
  const picomatch = require("picomatch") as typeof import("picomatch");
  const patterns = globs.map((glob) => ({
    includes: !glob.startsWith("!"),
    onlyFolders: glob.endsWith("/"),
    matches: picomatch(glob.normalize().replace(/^!|\/$/g, ""), { dot: true }),
  }));
  const isNamed = (file: string, isFolder: boolean): boolean =>
    patterns.findLast(({ onlyFolders, matches }) => (isFolder || !onlyFolders) && matches(file))?.includes ?? false;
  return (file, isFolder) => {
    // macOS can spell an accented letter as two characters.
    const names = (relativeTo(root, file) || ".").normalize().split("/");
    return names.some((_, index) => isNamed(names.slice(0, index + 1).join("/"), isFolder || index < names.length - 1));
  };
}

export function anyMatcherOf(lists: readonly Globs[]): Matcher {
  const matchers = lists.map(matcherOf);
  return (file, isFolder) => matchers.some((matches) => matches(file, isFolder));
}
