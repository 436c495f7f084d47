// The folder at which a baseline's paths start: the one that it was first recorded from, which need not be the working folder.
import fs from "node:fs";
import path from "node:path";
import { UserError } from "../failures.js";
import { foldersFrom, isWithin, repositoryOf } from "../input/paths.js";

/** The folders below which an audited file has one of the paths. */
function foldersHolding(paths: ReadonlySet<string>, audited: readonly string[]): string[] {
  const names = new Set(Array.from(paths, (file) => path.basename(file)));
  return audited
    .filter((file) => names.has(path.basename(file)))
    .flatMap((file) =>
      foldersFrom(path.dirname(file)).filter((folder) =>
        paths.has(path.relative(folder, file).replaceAll(path.sep, "/")),
      ),
    );
}

/** `recorded` is what the baseline says. One from 0.1 says nothing, and one that was moved is wrong, so the files have the last word. */
export function rootOfBaseline(
  file: string,
  recorded: string | undefined,
  paths: ReadonlySet<string>,
  audited: readonly string[],
): string {
  const cwd = process.cwd();
  const home = path.dirname(path.resolve(file));
  const found = (folder: string): number =>
    [...paths].filter((entry) => fs.existsSync(path.resolve(folder, entry))).length;
  const stated = recorded === undefined ? undefined : path.resolve(home, recorded);
  // A baseline that is kept outside the repository can serve any checkout of it.
  const isOtherCheckout =
    stated !== undefined &&
    repositoryOf(stated) !== repositoryOf(cwd) &&
    !isWithin(stated, cwd) &&
    !isWithin(repositoryOf(cwd) ?? home, home);
  if (stated !== undefined && !isOtherCheckout && (paths.size === 0 || found(stated) > 0)) return stated;
  if (paths.size === 0) return cwd;

  const candidates = [...new Set([...foldersFrom(cwd), home, ...foldersHolding(paths, audited)])].map((folder) => ({
    folder,
    count: found(folder),
  }));
  const most = Math.max(...candidates.map(({ count }) => count));
  const best = candidates.filter(({ count }) => count === most).map(({ folder }) => folder);
  if (most > 0 && best.length === 1) return best[0] as string;
  if (most === 0 && stated !== undefined && !isOtherCheckout) return stated;
  if (best.includes(cwd) && (isWithin(cwd, home) || (most > 0 && !best.includes(home)))) return cwd;
  throw new UserError(
    `Cannot tell which folder the paths in the baseline ${file} start at. Run this from the folder that it was recorded from.`,
  );
}
