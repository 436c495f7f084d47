// Finds the source files under the given paths.
import fs from "node:fs";
import path from "node:path";
import { reasonOf, UserError } from "../failures.js";
import { entriesIn, git } from "../git/run.js";
import { compareText } from "../report.js";
import type { Problem } from "../report.js";
import { anyMatcherOf, gitignoresAbove, gitignoresIn, isGitignored } from "./ignores.js";
import type { Gitignore, Globs, Matcher } from "./ignores.js";
import { isProjectFile, isWithin, repositoryOf, shownPath, SOURCE_NAME } from "./paths.js";

const DECLARATIONS = /\.d\.(?:[cm]?ts|[^.]+\.ts)$/i;
/** What package managers and Git put in a project, and macOS in an archive. */
const FOREIGN = /^(?:node_modules|\.git|\.yarn|\.pnp\..*|\._.*)$/;

const isSource = (name: string): boolean => SOURCE_NAME.test(name) && !DECLARATIONS.test(name);

const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();

interface Discovery {
  /** Absolute, and sorted. */
  files: string[];
  problems: Problem[];
  /** The files that were named, and are of no kind that the audit reads. */
  unknown: string[];
}

class Search {
  /** By real path, so that a file counts once however many links lead to it. */
  readonly files = new Map<string, string>();
  readonly problems: Problem[] = [];
  readonly unknown: string[] = [];
  readonly #isIgnored: Matcher;
  readonly #isWanted: (name: string) => boolean;
  #hasMetGitignored = false;

  constructor(ignores: readonly Globs[], isWanted: (name: string) => boolean) {
    this.#isIgnored = anyMatcherOf(ignores);
    this.#isWanted = isWanted;
  }

  addNamed(given: string): void {
    const target = path.resolve(given);
    try {
      const stats = fs.statSync(target);
      if (this.#isIgnored(target, stats.isDirectory())) return;
      if (stats.isDirectory()) this.#addTree(target);
      else if (stats.isFile() && this.#isWanted(path.basename(target))) this.#addFile(target);
      else if (!SOURCE_NAME.test(target)) this.unknown.push(shownPath(target));
    } catch (error) {
      throw new UserError(`Cannot audit ${given}: ${reasonOf(error)}.`, { cause: error });
    }
  }

  /** Git keeps a file that it tracks, whatever its ignore files say. */
  #addTree(folder: string): void {
    this.#hasMetGitignored = false;
    this.#addFolder(folder, fs.realpathSync.native(folder), gitignoresAbove(folder));
    if (!this.#hasMetGitignored || !repositoryOf(folder)) return;
    for (const name of entriesIn(
      git(folder, ["ls-files", "-z", "--cached", "--ignored", "--exclude-standard"]).output,
    )) {
      const file = path.join(folder, name);
      const isOwn = this.#isWanted(path.basename(name)) && !name.split("/").some((part) => FOREIGN.test(part));
      if (isOwn && !this.#isIgnored(file, false) && isFile(file)) this.#addFile(file);
    }
  }

  #addFile(file: string, real = fs.realpathSync.native(file)): void {
    if (real === file || !this.files.has(real)) this.files.set(real, file);
  }

  #addFolder(folder: string, real: string, inherited: readonly Gitignore[]): void {
    const gitignores = gitignoresIn(folder, inherited);
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      // As in Git and ESLint, a link is never entered as a folder, so none can loop.
      const isFolder = entry.isDirectory();
      if (FOREIGN.test(entry.name) || !(isFolder || this.#isWanted(entry.name))) continue;
      const child = path.join(folder, entry.name);
      const isHidden = isGitignored(gitignores, child, isFolder);
      this.#hasMetGitignored ||= isHidden;
      if (isHidden || this.#isIgnored(child, isFolder)) continue;
      try {
        if (isFolder) this.#addFolder(child, path.join(real, entry.name), gitignores);
        else if (entry.isFile()) this.#addFile(child, path.join(real, entry.name));
        else if (isFile(child)) this.#addFile(child);
      } catch (error) {
        this.problems.push({
          file: shownPath(child),
          kind: "unreadable",
          message: `Cannot read it: ${reasonOf(error)}.`,
        });
      }
    }
  }
}

/** With `allowsMissing`, a path that does not exist is passed over, as a hook can name a deleted file. */
export function discover(paths: readonly string[], ignores: readonly Globs[], allowsMissing: boolean): Discovery {
  const search = new Search(ignores, isSource);
  for (const given of paths) if (!allowsMissing || fs.existsSync(given)) search.addNamed(given);
  return { files: [...search.files.values()].sort(compareText), problems: search.problems, unknown: search.unknown };
}

/** Whether a file would be audited if it were on the disk. */
export function wouldAudit(paths: readonly string[], ignores: readonly Globs[]): (file: string) => boolean {
  const isIgnored = anyMatcherOf(ignores);
  return (file) =>
    isSource(path.basename(file)) &&
    paths.some((given) => isWithin(path.resolve(given), file)) &&
    !isIgnored(file, false);
}

/** The sources, declarations and manifests of the repository that holds a folder, or else of the folder. */
export function projectFilesAround(folder: string): string[] {
  const search = new Search([], isProjectFile);
  search.addNamed(repositoryOf(folder) ?? folder);
  return [...search.files.values()];
}
