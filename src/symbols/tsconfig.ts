// A file's compiler options, through every `extends`.
import path from "node:path";
import { field, foldersAbove, readConfig, remembered, restsOn, stringsIn } from "./config-files.js";
import type { Json } from "./config-files.js";
import { workspacePackageOf } from "./workspaces.js";

const MAX_EXTENDS = 10;

/** The nearest tsconfig.json or jsconfig.json above a file. */
export function tsconfigOf(file: string): string | undefined {
  const folder = path.dirname(file);
  const own = (): string | undefined =>
    ["tsconfig.json", "jsconfig.json"].map((name) => path.join(folder, name)).find(readConfig);
  return folder === file ? undefined : remembered(`tsconfig ${folder}`, () => own() ?? tsconfigOf(folder));
}

/** The file that an `extends` names: a path, or a package of the workspace or of node_modules. */
export function baseConfigOf(config: string, base: string): string | undefined {
  const isPath = base.startsWith(".") || path.isAbsolute(base);
  const inWorkspace = isPath ? undefined : workspacePackageOf(config, base);
  const places = isPath
    ? [path.resolve(path.dirname(config), base)]
    : inWorkspace
      ? [path.join(inWorkspace.folder, inWorkspace.subpath)]
      : foldersAbove(config).map((folder) => path.join(folder, "node_modules", base));
  return places
    .flatMap((place) => [place.replace(/(?:\.json)?$/, ".json"), path.join(place, "tsconfig.json")])
    .find(restsOn);
}

/** A compiler option of a tsconfig file, with the folder of the file that sets it. */
export function compilerOption(config: string, name: string, depth = 0): { value: Json; folder: string } | undefined {
  const json = readConfig(config);
  const value = field(field(json, "compilerOptions"), name);
  if (value !== undefined) return { value, folder: path.dirname(config) };
  return (depth < MAX_EXTENDS ? stringsIn(field(json, "extends")) : [])
    .flatMap((base) => baseConfigOf(config, base) ?? [])
    .map((base) => compilerOption(base, name, depth + 1))
    .findLast(Boolean);
}

/** Reads all that the native resolver reads for a file's `paths`, so that a change in it is noticed. */
export function watchTsconfigOf(file: string): void {
  const config = tsconfigOf(file);
  if (config === undefined) return;
  remembered(`watched ${config}`, () => {
    const referenced = stringsIn(field(readConfig(config), "references")).flatMap(
      (to) => baseConfigOf(config, path.resolve(config, "..", to)) ?? [],
    );
    for (const each of [config, ...referenced]) compilerOption(each, "paths");
  });
}
