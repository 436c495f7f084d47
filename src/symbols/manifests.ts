// The package that a file belongs to.
import path from "node:path";
import { STARTING_SCRIPTS } from "../catalog/purposes.js";
import { CONFIG_NAME } from "../settings/settings.js";
import { entriesOf, field, readConfig, remembered, stringsIn, textOf } from "./config-files.js";
import type { Json } from "./config-files.js";

export interface Manifest {
  folder: string;
  /** Whether it installs a command. */
  hasCommand: boolean;
  /** Whether one of its scripts runs it as a service. */
  hasStart: boolean;
  /** Whether its `.js` files are ES modules. */
  isModule: boolean;
  /** Whether the audit's configuration stands beside it. */
  isConfigured: boolean;
  /** The range of each package that it depends on, in any way. */
  dependencies: ReadonlyMap<string, string>;
  /** Those of them that it ships with. */
  shipped: ReadonlySet<string>;
  /** The command of each of its scripts. */
  scripts: ReadonlyMap<string, string>;
}

const keysOf = (json: Json): string[] => entriesOf(json).map(([key]) => key);
const textsOf = (entries: [string, Json][]): Map<string, string> =>
  new Map(entries.map(([key, value]) => [key, stringsIn(value).join("")]));

export function manifestIn(folder: string): Manifest | undefined {
  const json = readConfig(path.join(folder, "package.json"));
  if (json === undefined) return undefined;
  const listed = ["peerDependencies", "devDependencies", "dependencies"].flatMap((key) => entriesOf(field(json, key)));
  const scripts = textsOf(entriesOf(field(json, "scripts")));
  return {
    folder,
    isModule: field(json, "type") === "module",
    isConfigured: textOf(path.join(folder, CONFIG_NAME)) !== undefined,
    hasCommand: field(json, "bin") !== undefined,
    hasStart: STARTING_SCRIPTS.some((name) => scripts.has(name)),
    dependencies: textsOf(listed),
    shipped: new Set(keysOf(field(json, "dependencies"))),
    scripts,
  };
}

/** A manifest that only sets the `type` of a folder's modules leaves that folder in the package around it. */
function manifestsFrom(folder: string): Manifest[] {
  const own = manifestIn(folder);
  const outer = manifestsOf(folder);
  if (!own) return outer;
  const [parent, ...rest] = outer;
  const keys = keysOf(readConfig(path.join(folder, "package.json")));
  const isMarker = keys.join() === "type" && !own.isConfigured;
  return isMarker && parent ? [{ ...parent, isModule: own.isModule }, ...rest] : [own, ...outer];
}

/** The packages that hold a file, nearest first. */
export function manifestsOf(file: string): Manifest[] {
  const folder = path.dirname(file);
  return folder === file ? [] : remembered(`manifests ${folder}`, () => manifestsFrom(folder));
}

/** A file's path within each package that holds it, up to one with a configuration of its own: folders above a project say nothing about it. */
export function pathsWithinPackages(file: string): string[][] {
  const packages = manifestsOf(file);
  const project = packages.findIndex(({ isConfigured }) => isConfigured);
  return packages
    .slice(0, project < 0 ? undefined : project + 1)
    .map(({ folder }) => path.relative(folder, file).split(path.sep));
}

/** The lowest major version of a dependency that the nearest package which lists it allows. */
export function majorVersionOf(file: string, dependency: string): number | undefined {
  const range = manifestsOf(file)
    .find(({ dependencies }) => dependencies.has(dependency))
    ?.dependencies.get(dependency);
  const major = /^[\^~>=v\s]*(\d+)/.exec(range ?? "")?.[1];
  return major === undefined ? undefined : Number(major);
}
