import path from "node:path";

export const SOURCE_NAME = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/i;

export const relativeTo = (folder: string, file: string): string =>
  path.relative(folder, file).replaceAll(path.sep, "/");

/** A path as reports spell it: relative to the working folder, with forward slashes. */
export const shownPath = (file: string): string => relativeTo(process.cwd(), file) || ".";

/** Whether a path is the folder, or lies in it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = relativeTo(folder, file);
  return !/^\.\.(?:\/|$)/.test(relative) && !path.isAbsolute(relative);
}
