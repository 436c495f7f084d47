// Finds the source files under the given paths.
import fs from "node:fs";
import path from "node:path";
import { reasonOf, UserError } from "../failures.js";
import { compareText } from "../report.js";
import type { Problem } from "../report.js";
import { gitignoreOf, gitignoresAbove, ignorerOf, isGitignored } from "./ignores.js";
import type { Gitignore, Ignorer } from "./ignores.js";
import { shownPath, SOURCE_NAME } from "./paths.js";

const DECLARATIONS = /\.d\.(?:[cm]?ts|[^.]+\.ts)$/i;
/** What package managers and Git put in a project, and macOS in an archive. */
const FOREIGN = /^(?:node_modules|\.git|\.yarn|\.pnp\..*|\._.*)$/;

const isSource = (name: string): boolean => SOURCE_NAME.test(name) && !DECLARATIONS.test(name);

export interface Discovery {
  /** Absolute, and sorted. */
  files: string[];
  problems: Problem[];
}

class Search {
  /** By real path, so that a file counts once however many links lead to it. */
  readonly files = new Map<string, string>();
  readonly problems: Problem[] = [];
  readonly #isIgnored: Ignorer;

  constructor(ignores: readonly string[]) {
    this.#isIgnored = ignorerOf(ignores);
  }

  addNamed(given: string): void {
    const target = path.resolve(given);
    try {
      const stats = fs.statSync(target);
      if (this.#isIgnored(target, stats.isDirectory())) return;
      if (stats.isDirectory()) this.#addFolder(target, gitignoresAbove(target));
      else if (stats.isFile() && isSource(path.basename(target))) this.#addFile(target);
    } catch (error) {
      throw new UserError(`Cannot audit ${given}: ${reasonOf(error)}.`, { cause: error });
    }
  }

  #addFile(file: string): void {
    const real = fs.realpathSync.native(file);
    if (real === file || !this.files.has(real)) this.files.set(real, file);
  }

  #addFolder(folder: string, inherited: readonly Gitignore[]): void {
    const gitignores = [...inherited, ...gitignoreOf(folder)];
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      // As in Git and ESLint, a link is never entered as a folder, so none can loop.
      const isFolder = entry.isDirectory();
      if (FOREIGN.test(entry.name) || !(isFolder || isSource(entry.name))) continue;
      const child = path.join(folder, entry.name);
      if (isGitignored(gitignores, child, isFolder) || this.#isIgnored(child, isFolder)) continue;
      try {
        if (isFolder) this.#addFolder(child, gitignores);
        else if (entry.isFile() || (fs.existsSync(child) && fs.statSync(child).isFile())) this.#addFile(child);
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

export function discover(paths: readonly string[], ignores: readonly string[]): Discovery {
  const search = new Search(ignores);
  for (const given of paths) search.addNamed(given);
  return { files: [...search.files.values()].sort(compareText), problems: search.problems };
}
