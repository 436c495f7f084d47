// Where a bare specifier leads in a project that is neither installed nor built: the guesses that a resolver will not make.
import path from "node:path";
import { FRAMEWORK_ALIASES } from "../catalog/aliases.js";
import { BUILD_FOLDER } from "../catalog/layout.js";
import { withoutExtension } from "../syntax/dialects.js";
import { bundlerPaths } from "./bundler-aliases.js";
import { entriesOf, field, foldersAbove, readConfig, remembered, stringsIn } from "./config-files.js";
import type { Json } from "./config-files.js";
import { manifestsOf } from "./manifests.js";
import { compilerOption, tsconfigOf } from "./tsconfig.js";
import { workspacePackageOf } from "./workspaces.js";

/** How a file is loaded, which is also the condition that holds in `exports` and `imports`. */
export type Loader = "import" | "require";

/** The paths in a target, less those for the other loader. */
function pathsFor(target: Json, loader: Loader): string[] {
  const other: Loader = loader === "import" ? "require" : "import";
  return typeof target === "string"
    ? [target]
    : entriesOf(target).flatMap(([key, inner]) => (key === other ? [] : pathsFor(inner, loader)));
}

/** The targets of the most specific key that matches, in a table such as `paths` or `exports`. */
function targetsIn(table: Json, name: string, loader: Loader = "import"): string[] {
  const exact = field(table, name);
  if (exact) return pathsFor(exact, loader);
  for (const [pattern, targets] of entriesOf(table).sort(([a], [b]) => b.indexOf("*") - a.indexOf("*"))) {
    const [before = "", after] = pattern.split("*");
    if (after === undefined || !name.startsWith(before) || !name.endsWith(after)) continue;
    const matched = name.slice(before.length, name.length - after.length);
    return pathsFor(targets, loader).map((target) => target.replace("*", () => matched));
  }
  return [];
}

export function aliasedPaths(config: string | undefined, specifier: string): string[] {
  if (config === undefined) return [];
  const { paths, baseUrl } = remembered(`aliases ${config}`, () => ({
    paths: compilerOption(config, "paths"),
    baseUrl: compilerOption(config, "baseUrl"),
  }));
  const resolve = (folder: string, to: string): string =>
    path.resolve(
      folder,
      to.replace("${configDir}", () => path.dirname(config)),
    );
  const root = baseUrl && resolve(baseUrl.folder, stringsIn(baseUrl.value).join(""));
  const aliased = paths ? targetsIn(paths.value, specifier).map((to) => resolve(root ?? paths.folder, to)) : [];
  return root ? [...aliased, path.resolve(root, specifier)] : aliased;
}

function frameworkPaths(importer: string, specifier: string): string[] {
  const [prefix = "", ...rest] = specifier.split("/");
  return FRAMEWORK_ALIASES.filter(({ prefixes }) => prefixes.includes(prefix)).flatMap(({ dependency, folders }) => {
    const root = manifestsOf(importer).find(({ dependencies }) => dependencies.has(dependency))?.folder;
    return root === undefined ? [] : folders.map((folder) => path.join(root, folder, ...rest));
  });
}

/** Deno's import map, where a key that ends in a slash stands for all below it. */
function importMapPaths(importer: string, specifier: string): string[] {
  const configs = remembered(`deno ${path.dirname(importer)}`, () =>
    foldersAbove(importer)
      .flatMap((folder) => ["deno.json", "deno.jsonc"].map((name) => path.join(folder, name)))
      .filter(readConfig),
  );
  return configs.flatMap((config) =>
    entriesOf(field(readConfig(config), "imports"))
      .filter(([key]) => (key.endsWith("/") ? specifier.startsWith(key) : specifier === key))
      .sort(([a], [b]) => b.length - a.length)
      .flatMap(([key, target]) =>
        stringsIn(target)
          .filter((to) => to.startsWith("."))
          .map((to) => path.resolve(path.dirname(config), to + specifier.slice(key.length))),
      ),
  );
}

/** The source that a package's entries are built from, and then the entries themselves. */
const withSources = (entries: readonly string[]): string[] => [
  ...entries.map((entry) => withoutExtension(entry.replace(BUILD_FOLDER, "src/"))),
  ...entries,
];

function subpathImportPaths(importer: string, specifier: string, loader: Loader): string[] {
  const folder = specifier.startsWith("#") ? manifestsOf(importer)[0]?.folder : undefined;
  if (folder === undefined) return [];
  const targets = targetsIn(field(readConfig(path.join(folder, "package.json")), "imports"), specifier, loader);
  return withSources(targets.filter((target) => target.startsWith("."))).map((entry) => path.join(folder, entry));
}

function workspacePaths(importer: string, specifier: string, loader: Loader): string[] {
  const found = workspacePackageOf(importer, specifier);
  if (!found) return [];
  const { folder, subpath } = found;
  const manifest = readConfig(path.join(folder, "package.json"));
  const exported = field(manifest, "exports");
  const hasSubpaths = entriesOf(exported).some(([key]) => key.startsWith("."));
  const entries = [
    ...targetsIn(hasSubpaths ? exported : { ".": exported }, `.${subpath}`, loader),
    ...(subpath ? [`.${subpath}`] : ["source", "module", "main"].flatMap((key) => stringsIn(field(manifest, key)))),
  ];
  return [...withSources(entries), `src${subpath || "/index"}`, `.${subpath || "/index"}`].map((entry) =>
    path.join(folder, entry),
  );
}

/** The paths that a specifier may stand for, best first. */
export const guessPaths = (importer: string, specifier: string, loader: Loader): string[] => [
  ...aliasedPaths(tsconfigOf(importer), specifier),
  ...subpathImportPaths(importer, specifier, loader),
  ...bundlerPaths(importer, specifier),
  ...frameworkPaths(importer, specifier),
  ...importMapPaths(importer, specifier),
  ...workspacePaths(importer, specifier, loader),
];
