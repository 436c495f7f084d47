// Where a bare specifier leads in a project that is neither installed nor built: the guesses that a resolver will not make.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import {
  entriesOf,
  field,
  foldersAbove,
  orNothing,
  readConfig,
  remembered,
  stringsIn,
  textOf,
} from "./config-files.js";
import type { Json } from "./config-files.js";

const MAX_PACKAGE_DEPTH = 4;
const MAX_EXTENDS = 10;
const BUILD_FOLDER = /^(?:\.\/)?(?:dist|build|lib|out|esm|cjs)\/(?:(?:esm|cjs|es|types|src)\/)?/;
const EXTENSION = /(?:\.d)?\.[cm]?[jt]sx?$/;

/** The targets of the most specific key that matches, in a table such as `paths` or `exports`. */
function targetsIn(table: Json, name: string): string[] {
  const exact = field(table, name);
  if (exact) return stringsIn(exact);
  for (const [pattern, targets] of entriesOf(table).sort(([a], [b]) => b.indexOf("*") - a.indexOf("*"))) {
    const [before = "", after] = pattern.split("*");
    if (after === undefined || !name.startsWith(before) || !name.endsWith(after)) continue;
    const matched = name.slice(before.length, name.length - after.length);
    return stringsIn(targets).map((target) => target.replace("*", () => matched));
  }
  return [];
}

/** A compiler option with the folder of the file that sets it. Bases that are packages are left out. */
function compilerOption(file: string, name: string, depth = 0): { value: Json; folder: string } | undefined {
  const config = readConfig(file);
  const folder = path.dirname(file);
  const value = field(field(config, "compilerOptions"), name);
  if (value !== undefined) return { value, folder };
  const bases = depth < MAX_EXTENDS ? stringsIn(field(config, "extends")).filter((base) => base.startsWith(".")) : [];
  return bases
    .map((base) => compilerOption(path.resolve(folder, base.replace(/(?:\.json)?$/, ".json")), name, depth + 1))
    .findLast(Boolean);
}

function aliasedPaths(importer: string, specifier: string): string[] {
  const { paths, root } = remembered(`aliases ${path.dirname(importer)}`, () => {
    const config = foldersAbove(importer)
      .flatMap((folder) => [path.join(folder, "tsconfig.json"), path.join(folder, "jsconfig.json")])
      .find(readConfig);
    const baseUrl = config === undefined ? undefined : compilerOption(config, "baseUrl");
    return {
      paths: config === undefined ? undefined : compilerOption(config, "paths"),
      root: baseUrl && path.resolve(baseUrl.folder, ...stringsIn(baseUrl.value)),
    };
  });
  const aliased = paths ? targetsIn(paths.value, specifier).map((to) => path.resolve(root ?? paths.folder, to)) : [];
  return root ? [...aliased, path.resolve(root, specifier)] : aliased;
}

function workspaceGlobs(folder: string): string[] {
  const workspaces = field(readConfig(path.join(folder, "package.json")), "workspaces");
  const listed = /^packages:(.*(?:\r?\n(?:[ \t#-].*)?)*)/m.exec(textOf(path.join(folder, "pnpm-workspace.yaml")) ?? "");
  const ofPnpm = listed?.[1]?.replace(/#.*|^\s*- /gm, "").match(/[^\s"',[\]]+/g) ?? [];
  const globs = [...stringsIn(field(workspaces, "packages") ?? workspaces), ...ofPnpm];
  return globs.map((glob) => glob.replace(/^(!?)\.\/|\/$/g, "$1"));
}

function foldersBelow(root: string, relative: string, depth: number): string[] {
  const entries = depth > 0 ? orNothing(() => fs.readdirSync(path.join(root, relative), { withFileTypes: true })) : [];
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

function workspacePaths(importer: string, specifier: string): string[] {
  const [, name, subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(specifier) ?? [];
  const folder = foldersAbove(importer)
    .map((root) => packagesOf(root).get(name ?? ""))
    .find(Boolean);
  if (!folder) return [];
  const manifest = readConfig(path.join(folder, "package.json"));
  const exported = field(manifest, "exports");
  const hasSubpaths = entriesOf(exported).some(([key]) => key.startsWith("."));
  const entries = [
    ...targetsIn(hasSubpaths ? exported : { ".": exported }, `.${subpath}`),
    ...(subpath ? [`.${subpath}`] : ["source", "module", "main"].flatMap((key) => stringsIn(field(manifest, key)))),
  ];
  const sources = entries.map((entry) => entry.replace(BUILD_FOLDER, "src/").replace(EXTENSION, ""));
  return [...sources, ...entries, `src${subpath || "/index"}`, `.${subpath || "/index"}`].map((entry) =>
    path.join(folder, entry),
  );
}

/** The paths that a specifier may stand for, best first, by tsconfig `paths` and by the names of workspace packages. */
export const guessPaths = (importer: string, specifier: string): string[] =>
  remembered(`guess ${path.dirname(importer)}\0${specifier}`, () => [
    ...aliasedPaths(importer, specifier),
    ...workspacePaths(importer, specifier),
  ]);
