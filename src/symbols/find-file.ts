// Finds the file that an import names, on the disk or in the overlay.
import { createRequire } from "node:module";
import path from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { BUILT_FILE, IMPLIED_EXTENSIONS, SOURCES_OF_EXTENSION } from "../catalog/layout.js";
import { manifestsOf } from "./manifests.js";
import { overlay } from "./overlay.js";
import { isInstalled, isRelative } from "./paths.js";
import { guessPaths } from "./project-layout.js";
import type { Loader } from "./project-layout.js";
import { tsconfigOf } from "./tsconfig.js";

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

/** The file at a path that may lack its extension, of those that the overlay has and the disk may not. */
function inOverlay(target: string): string | undefined {
  const stem = target.replace(/\.[cm]?jsx?$/, "");
  const candidates = [stem, path.join(target, "index")].flatMap((start) =>
    IMPLIED_EXTENSIONS.map((extension) => start + extension),
  );
  return [target, ...candidates].find((file) => overlay.get(file) !== undefined);
}

/** A file of the overlay comes before the index of a folder with the same name. */
function shadowOf(index: string | undefined, specifier: string): string | undefined {
  const folder = path.dirname(index ?? "");
  if (!specifier.endsWith(`/${path.basename(folder)}`) || path.parse(index ?? "").name !== "index") return undefined;
  return IMPLIED_EXTENSIONS.map((extension) => folder + extension).find((file) => overlay.get(file) !== undefined);
}

/** The native resolver sees only the disk. Its answer stands unless the overlay takes that file away, or has other `paths`. */
function resolveThroughOverlay(importer: string, specifier: string, loader: Loader): string | undefined {
  const onDisk = resolve(importer, specifier, loader);
  if (overlay.size === 0 || isInstalled(importer)) return onDisk;
  const shadow = shadowOf(onDisk, specifier);
  if (shadow !== undefined) return shadow;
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

/** Clearing the resolvers' cache would keep the tsconfigs that they have read. */
export function forgetResolvers(): void {
  resolvers = {};
}
