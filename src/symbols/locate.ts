// Finds the file that an import names.
import { createRequire } from "node:module";
import path from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { forgetLayout, restsOn } from "./config-files.js";
import { manifestsOf } from "./manifests.js";
import { isFrozen, overlay } from "./overlay.js";
import { guessPaths } from "./project-layout.js";
import type { Loader } from "./project-layout.js";
import { tsconfigOf, watchTsconfigOf } from "./tsconfig.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".d.ts"];
const OPTIONS: NapiResolveOptions = {
  extensions: EXTENSIONS,
  extensionAlias: {
    ".js": [".ts", ".tsx", ".js", ".jsx", ".d.ts"],
    ".jsx": [".tsx", ".jsx"],
    ".mjs": [".mts", ".mjs", ".d.mts"],
    ".cjs": [".cts", ".cjs", ".d.cts"],
  },
  mainFields: ["source", "module", "main"],
};

interface Resolvers {
  withTsconfig: ResolverFactory;
  /** For when a tsconfig cannot be read, as one that extends a package which is not installed. */
  plain: ResolverFactory;
  declarations: ResolverFactory;
}

const BUILT = /[\\/](?:dist|build|lib|out)[\\/].*(?:\.[cm]?js|\.d\.[cm]?ts)$/;

let resolvers: Partial<Record<Loader, Resolvers>> = {};
export type Unresolved = [importer: string, specifier: string, loader: Loader];
const unresolved = new Map<string, Unresolved>();
export const unresolvedImports = (): Iterable<Unresolved> => unresolved.values();
const located = new Map<string, string | undefined>();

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

export const isRelative = (specifier: string): boolean => specifier.startsWith(".");
export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

/** The file at a path that may lack its extension, of those that the overlay has and the disk may not. */
function inOverlay(target: string): string | undefined {
  const stem = target.replace(/\.[cm]?jsx?$/, "");
  const candidates = [stem, path.join(target, "index")].flatMap((start) =>
    EXTENSIONS.map((extension) => start + extension),
  );
  return [target, ...candidates].find((file) => overlay.get(file) !== undefined);
}

/** The native resolver sees only the disk. Its answer stands unless the overlay takes that file away, or has other `paths`. */
function resolveThroughOverlay(importer: string, specifier: string, loader: Loader): string | undefined {
  const onDisk = resolve(importer, specifier, loader);
  if (overlay.size === 0 || isInstalled(importer)) return onDisk;
  const isThere = (file: string | undefined): boolean =>
    file !== undefined && (!overlay.has(file) || overlay.get(file) !== undefined);
  if (isThere(onDisk) && (isRelative(specifier) || !overlay.has(tsconfigOf(importer) ?? ""))) return onDisk;
  const folder = path.dirname(importer);
  const targets = isRelative(specifier) ? [path.resolve(folder, specifier)] : guessPaths(importer, specifier, loader);
  return [
    ...targets.map((target) => inOverlay(target) ?? resolvers[loader]?.plain.sync(folder, target).path),
    onDisk,
  ].find(isThere);
}

function resolve(importer: string, specifier: string, loader: Loader): string | undefined {
  const { plain, withTsconfig, declarations } = (resolvers[loader] ??= loadResolvers(loader));
  if (isInstalled(importer)) return declarations.resolveDtsSync(importer, specifier).path;
  const folder = path.dirname(importer);
  if (isRelative(specifier)) return plain.sync(folder, specifier).path;
  const source = withTsconfig.resolveFileSync(importer, specifier).path ?? plain.sync(folder, specifier).path;
  if (source && isInstalled(source)) return declarations.resolveDtsSync(importer, specifier).path;
  // A workspace package's source is better than its build, which can be stale and has lost its types.
  if (source && !BUILT.test(source)) return source;
  for (const guess of guessPaths(importer, specifier, loader)) {
    const found = plain.sync(folder, guess).path;
    if (found && !isInstalled(found)) return found;
  }
  if (source) return source;
  return declarations.resolveDtsSync(importer, specifier).path;
}

const resolveAsRequired = (importer: string, specifier: string): string | undefined =>
  manifestsOf(importer)[0]?.isModule ? undefined : resolve(importer, specifier, "require");

/** A folder changes when a file appears in it, which can take the place of the one that was found. */
function watch(importer: string, specifier: string, found: string | undefined): void {
  if (found !== undefined) restsOn(path.dirname(found));
  if (isRelative(specifier)) {
    restsOn(path.dirname(path.resolve(importer, "..", specifier)));
  } else if (!isInstalled(importer)) {
    watchTsconfigOf(importer);
    for (const { folder } of manifestsOf(importer)) restsOn(path.join(folder, "node_modules"));
    for (const guess of found === undefined ? guessPaths(importer, specifier, "import") : [])
      restsOn(path.dirname(guess));
  }
}

/** The project file, or the installed package's declaration file, that a specifier leads to. */
export function locate(importer: string, specifier: string, loader: Loader = "import"): string | undefined {
  // A tsconfig's `files` and `include` can give two files of one folder different `paths`.
  const key = `${isRelative(specifier) ? path.dirname(importer) : importer}\0${specifier}\0${loader}`;
  if (!located.has(key)) {
    // TypeScript can compile an `import` to `require`, and a package can have an entry for only one of the two.
    const mayFallBack = !isRelative(specifier) && loader === "import" && !/\.m[jt]s$/.test(importer);
    const found =
      resolveThroughOverlay(importer, specifier, loader) ??
      (mayFallBack ? resolveAsRequired(importer, specifier) : undefined);
    located.set(key, found);
    if (!isFrozen()) watch(importer, specifier, found);
    if (found === undefined) unresolved.set(key, [importer, specifier, loader]);
  }
  return located.get(key);
}

/** The declaration file that stands beside a project's JavaScript file. */
export const declarationsBeside = (file: string): string | undefined =>
  /\.[cm]?js$/.test(file) ? file.replace(/\.([cm]?)js$/, ".d.$1ts") : undefined;

/** Makes the next look-ups see files and settings that were added, moved or changed. */
export function forgetLocations(): void {
  located.clear();
  unresolved.clear();
  forgetLayout();
  // Clearing their cache would keep the tsconfigs that they have read.
  resolvers = {};
}
