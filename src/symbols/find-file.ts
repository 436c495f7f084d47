// Finds the file that an import names, on the disk or in the overlay.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { BUILT_FILE, IMPLIED_EXTENSIONS, SOURCES_OF_EXTENSION } from "../catalog/layout.js";
import { manifestsOf } from "./manifests.js";
import { overlay } from "./overlay.js";
import { isInstalled, isRelative } from "./paths.js";
import { aliasedPaths, guessPaths } from "./project-layout.js";
import type { Loader } from "./project-layout.js";
import { unlessUnreadable } from "./stamps.js";
import { configsOf, referencedBy, tsconfigOf } from "./tsconfig.js";

const OPTIONS: NapiResolveOptions = {
  extensions: IMPLIED_EXTENSIONS,
  extensionAlias: SOURCES_OF_EXTENSION,
  mainFields: ["source", "module", "main"],
};

interface Resolvers {
  withTsconfig: ResolverFactory;
  /** For when a tsconfig cannot be read, as one that extends a package which is not installed. */
  plain: ResolverFactory;
  declarations: ResolverFactory;
}

let resolvers: Partial<Record<Loader, Resolvers>> = {};

function loadResolvers(loader: Loader): Resolvers {
  const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
  const options = { ...OPTIONS, conditionNames: ["source", loader, "node", "default"] };
  const plain = new oxc.ResolverFactory(options);
  return {
    plain,
    withTsconfig: plain.cloneWithOptions({ ...options, tsconfig: "auto" }),
    declarations: plain.cloneWithOptions({ conditionNames: ["types", loader, "node", "default"] }),
  };
}

/** The files that a path can stand for, in the order in which the resolver tries them. */
function candidatesAt(target: string): string[] {
  const implied = (stem: string): string[] => IMPLIED_EXTENSIONS.map((extension) => stem + extension);
  const [written, sources] = Object.entries(SOURCES_OF_EXTENSION).find(([end]) => target.endsWith(end)) ?? [];
  return written && sources
    ? sources.map((extension) => target.slice(0, -written.length) + extension)
    : [target, ...implied(target), ...implied(path.join(target, "index"))];
}

/** The paths that a specifier can stand for, best first. */
function targetsOf(importer: string, specifier: string, loader: Loader, onDisk: string | undefined): string[] {
  // `.` and `..` name only a folder.
  if (isRelative(specifier)) return [path.join(importer, "..", specifier.replace(/(?<=^|\/)\.\.?$/, "$&/"))];
  const config = tsconfigOf(importer);
  const referenced = (config ? referencedBy(config) : []).flatMap((each) => aliasedPaths(each, specifier));
  // Only the native resolver knows which of the referenced configs includes the importer.
  const taken = referenced.filter((target) => onDisk !== undefined && candidatesAt(target).includes(onDisk));
  return [...guessPaths(importer, specifier, loader), ...taken, ...referenced];
}

const isOnDisk = (file: string): boolean =>
  !!unlessUnreadable(() => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
const isThere = (file: string): boolean => (overlay.has(file) ? overlay.get(file) !== undefined : isOnDisk(file));

/**
 * An import leads to the first of its candidates that exists, and the native resolver sees only the disk.
 * So its answer stands unless the overlay adds a candidate, takes the answer away, or has another tsconfig.
 */
function resolveThroughOverlay(importer: string, specifier: string, loader: Loader): string | undefined {
  const onDisk = resolve(importer, specifier, loader);
  if (overlay.size === 0 || isInstalled(importer)) return onDisk;
  const targets = targetsOf(importer, specifier, loader, onDisk);
  const stands =
    onDisk !== undefined &&
    isThere(onDisk) &&
    !targets.flatMap(candidatesAt).some((file) => overlay.get(file) !== undefined && !isOnDisk(file)) &&
    (isRelative(specifier) || !configsOf(importer).some((config) => overlay.has(config)));
  if (stands) return onDisk;
  const files = targets.flatMap((target) => {
    const candidates = candidatesAt(target);
    // A link, or a folder's package.json, leads beyond the candidates.
    const beyond = resolvers[loader]?.plain.sync(path.dirname(importer), target).path;
    return beyond === undefined || candidates.includes(beyond) ? candidates : [beyond, ...candidates];
  });
  return [...files, onDisk].find((file) => file !== undefined && isThere(file));
}

function resolve(importer: string, specifier: string, loader: Loader): string | undefined {
  const { plain, withTsconfig, declarations } = (resolvers[loader] ??= loadResolvers(loader));
  if (isInstalled(importer)) return declarations.resolveDtsSync(importer, specifier).path;
  const folder = path.dirname(importer);
  if (isRelative(specifier)) return plain.sync(folder, specifier).path;
  const source = withTsconfig.resolveFileSync(importer, specifier).path ?? plain.sync(folder, specifier).path;
  if (source && isInstalled(source)) return declarations.resolveDtsSync(importer, specifier).path;
  // A workspace package's source is better than its build, which can be stale and has lost its types.
  if (source && !BUILT_FILE.test(source)) return source;
  for (const guess of guessPaths(importer, specifier, loader)) {
    const found = plain.sync(folder, guess).path;
    if (found && !isInstalled(found)) return found;
  }
  if (source) return source;
  return declarations.resolveDtsSync(importer, specifier).path;
}

const resolveAsRequired = (importer: string, specifier: string): string | undefined =>
  manifestsOf(importer)[0]?.isModule ? undefined : resolve(importer, specifier, "require");

export function findFile(importer: string, specifier: string, loader: Loader): string | undefined {
  // TypeScript can compile an `import` to `require`, and a package can have an entry for only one of the two.
  const mayFallBack = !isRelative(specifier) && loader === "import" && !/\.m[jt]s$/.test(importer);
  return (
    resolveThroughOverlay(importer, specifier, loader) ??
    (mayFallBack ? resolveAsRequired(importer, specifier) : undefined)
  );
}

/** Clearing a resolver's cache frees its memory at once, but keeps the tsconfigs that it has read. */
export function forgetResolvers(): void {
  for (const { plain } of Object.values(resolvers)) plain.clearCache();
  resolvers = {};
}
