// The packages of a workspace, whether or not they are installed.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { field, foldersAbove, readConfig, remembered, restsOn, stringsIn, textOf } from "./config-files.js";
import type { Json } from "./config-files.js";
import { unlessUnreadable } from "./stamps.js";

const MAX_PACKAGE_DEPTH = 4;

function workspaceGlobs(folder: string): string[] {
  const workspaces = field(readConfig(path.join(folder, "package.json")), "workspaces");
  const listed = /^packages:(.*(?:\r?\n(?:[ \t#-].*)?)*)/m.exec(textOf(path.join(folder, "pnpm-workspace.yaml")) ?? "");
  const ofPnpm = listed?.[1]?.replace(/#.*|^\s*- /gm, "").match(/[^\s"',[\]]+/g) ?? [];
  const globs = [...stringsIn(field(workspaces, "packages") ?? workspaces), ...ofPnpm];
  return globs.map((glob) => glob.replace(/^(!?)\.\/|\/$/g, "$1"));
}

function foldersBelow(root: string, relative: string, depth: number): string[] {
  restsOn(path.join(root, relative));
  const entries =
    depth > 0 ? unlessUnreadable(() => fs.readdirSync(path.join(root, relative), { withFileTypes: true })) : [];
  const inner = (entries ?? []).filter((entry) => entry.isDirectory() && !/^(?:node_modules$|\.)/.test(entry.name));
  return [relative, ...inner.flatMap(({ name }) => foldersBelow(root, path.posix.join(relative, name), depth - 1))];
}

/** The folder of each package in the workspace that has this root, by name. */
function packagesOf(root: string): Map<Json, string> {
  return remembered(`packages ${root}`, () => {
    const globs = workspaceGlobs(root);
    if (globs.length === 0) return new Map();
    const picomatch = createRequire(import.meta.url)("picomatch") as typeof import("picomatch");
    const ignore = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
    const folders = globs.flatMap((glob) => {
      const { base, glob: pattern, negated } = picomatch.scan(glob);
      const depth = pattern.includes("**") ? MAX_PACKAGE_DEPTH : pattern.split("/").filter(Boolean).length;
      const isPackage = picomatch(glob, { ignore });
      return negated ? [] : foldersBelow(root, base, depth).filter((folder) => isPackage(folder));
    });
    const nameOf = (folder: string): Json => field(readConfig(path.join(root, folder, "package.json")), "name");
    return new Map(folders.map((folder) => [nameOf(folder), path.join(root, folder)]));
  });
}

/** The folder of the workspace package that a specifier names, and the path within it: `""` or `/path`. */
export function workspacePackageOf(
  importer: string,
  specifier: string,
): { folder: string; subpath: string } | undefined {
  const [, name, subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(specifier) ?? [];
  const folder = foldersAbove(importer)
    .map((root) => packagesOf(root).get(name ?? ""))
    .find(Boolean);
  return folder === undefined ? undefined : { folder, subpath };
}

/** The folders of the packages that use this one, in its workspace. One that bundles it lists it for development. */
export function dependentsOf(folder: string): string[] {
  const manifestIn = (place: string): Json => readConfig(path.join(place, "package.json"));
  const [name] = stringsIn(field(manifestIn(folder), "name"));
  if (name === undefined) return [];
  return foldersAbove(folder)
    .flatMap((root) => [...packagesOf(root).values()])
    .filter((other) =>
      ["dependencies", "devDependencies"].some((list) => field(field(manifestIn(other), list), name) !== undefined),
    );
}
