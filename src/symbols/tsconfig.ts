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

/** Where the file that an `extends` names can be, best first: at a path, or in a package of the workspace or of node_modules. */
export function placesOfConfig(config: string, base: string): string[] {
  const isPath = base.startsWith(".") || path.isAbsolute(base);
  const inWorkspace = isPath ? undefined : workspacePackageOf(config, base);
  const places = isPath
    ? [path.resolve(path.dirname(config), base)]
    : inWorkspace
      ? [path.join(inWorkspace.folder, inWorkspace.subpath)]
      : foldersAbove(config).map((folder) => path.join(folder, "node_modules", base));
  return places.flatMap((place) => [place.replace(/(?:\.json)?$/, ".json"), path.join(place, "tsconfig.json")]);
}

export const baseConfigOf = (config: string, base: string): string | undefined =>
  placesOfConfig(config, base).find(restsOn);

export const referencesIn = (config: string, json: Json): string[] =>
  stringsIn(field(json, "references")).map((to) => path.resolve(config, "..", to));

export const referencedBy = (config: string): string[] =>
  referencesIn(config, readConfig(config)).flatMap((to) => baseConfigOf(config, to) ?? []);

const basesOf = (config: string): string[] =>
  stringsIn(field(readConfig(config), "extends")).flatMap((base) => baseConfigOf(config, base) ?? []);

/** A compiler option of a tsconfig file, with the folder of the file that sets it. */
export function compilerOption(config: string, name: string, depth = 0): { value: Json; folder: string } | undefined {
  const value = field(field(readConfig(config), "compilerOptions"), name);
  if (value !== undefined) return { value, folder: path.dirname(config) };
  return (depth < MAX_EXTENDS ? basesOf(config) : [])
    .map((base) => compilerOption(base, name, depth + 1))
    .findLast(Boolean);
}

/** All that the native resolver reads for a file's `paths`. */
export function configsOf(file: string): string[] {
  const config = tsconfigOf(file);
  if (config === undefined) return [];
  return remembered(`configs ${config}`, () => {
    const configs = new Set([config, ...referencedBy(config)]);
    for (const each of configs) for (const base of basesOf(each)) configs.add(base);
    return [...configs];
  });
}
