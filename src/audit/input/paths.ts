import fs from "node:fs";
import path from "node:path";
import { foldersAbove } from "../../symbols/config-files.js";

export const SOURCE_NAME = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/i;

const LAYOUT_NAME =
  /(?:^|[\\/])(?:package\.json|fallible\.config\.json|[jt]sconfig[^\\/]*\.json|deno\.jsonc?|pnpm-workspace\.yaml)$/;

/** A source file, or one that says where imports lead and what the code runs on. */
export const isProjectFile = (file: string): boolean =>
  (SOURCE_NAME.test(file) || LAYOUT_NAME.test(file)) && !/(?:^|[\\/])node_modules[\\/]/.test(file);

export const relativeTo = (folder: string, file: string): string =>
  path.relative(folder, file).replaceAll(path.sep, "/");

/** A path as reports spell it: relative to the working folder, with forward slashes. */
export const shownPath = (file: string): string => relativeTo(process.cwd(), file) || ".";

/** Whether a path is the folder, or lies in it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = relativeTo(folder, file);
  return !/^\.\.(?:\/|$)/.test(relative) && !path.isAbsolute(relative);
}

/** A folder and all above it, nearest first. */
export const foldersFrom = (folder: string): string[] => [folder, ...foldersAbove(folder)];

/** The root of the Git repository or worktree that holds a folder. */
export const repositoryOf = (folder: string): string | undefined =>
  foldersFrom(folder).find((above) => fs.existsSync(path.join(above, ".git")));
