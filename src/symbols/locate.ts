// Finds the file that an import names.
import { createRequire } from "node:module";
import path from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { forgetLayout } from "./config-files.js";
import { guessPaths } from "./project-layout.js";

const OPTIONS: NapiResolveOptions = {
  extensions: [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".d.ts"],
  extensionAlias: {
    ".js": [".ts", ".tsx", ".js", ".jsx", ".d.ts"],
    ".jsx": [".tsx", ".jsx"],
    ".mjs": [".mts", ".mjs", ".d.mts"],
    ".cjs": [".cts", ".cjs", ".d.cts"],
  },
  conditionNames: ["source", "import", "require", "node", "default"],
  mainFields: ["source", "module", "main"],
};

interface Resolvers {
  withTsconfig: ResolverFactory;
  /** For when a tsconfig cannot be read, as one that extends a package which is not installed. */
  plain: ResolverFactory;
  declarations: ResolverFactory;
}

const BUILT = /[\\/](?:dist|build|lib|out)[\\/].*(?:\.[cm]?js|\.d\.[cm]?ts)$/;

let resolvers: Resolvers | undefined;
const located = new Map<string, string | undefined>();

function loadResolvers(): Resolvers {
  const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
  const plain = new oxc.ResolverFactory(OPTIONS);
  return {
    plain,
    withTsconfig: plain.cloneWithOptions({ ...OPTIONS, tsconfig: "auto" }),
    declarations: plain.cloneWithOptions({ conditionNames: ["types", "import", "require", "node", "default"] }),
  };
}

export const isRelative = (specifier: string): boolean => specifier.startsWith(".");
export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

function resolve(importer: string, specifier: string): string | undefined {
  const { plain, withTsconfig, declarations } = (resolvers ??= loadResolvers());
  if (isInstalled(importer)) return declarations.resolveDtsSync(importer, specifier).path;
  const folder = path.dirname(importer);
  if (isRelative(specifier)) return plain.sync(folder, specifier).path;
  const source = withTsconfig.resolveFileSync(importer, specifier).path ?? plain.sync(folder, specifier).path;
  if (source && isInstalled(source)) return declarations.resolveDtsSync(importer, specifier).path;
  // A workspace package's source is better than its build, which can be stale and has lost its types.
  if (source && !BUILT.test(source)) return source;
  for (const guess of guessPaths(importer, specifier)) {
    const found = plain.sync(folder, guess).path;
    if (found && !isInstalled(found)) return found;
  }
  if (source) return source;
  return declarations.resolveDtsSync(importer, specifier).path;
}

/** The project file, or the installed package's declaration file, that a specifier leads to. */
export function locate(importer: string, specifier: string): string | undefined {
  const key = `${isRelative(specifier) ? path.dirname(importer) : importer}\0${specifier}`;
  if (!located.has(key)) located.set(key, resolve(importer, specifier));
  return located.get(key);
}

/** Makes the next look-ups see files and settings that were added, moved or changed. */
export function forgetLocations(): void {
  located.clear();
  forgetLayout();
  // Clearing their cache would keep the tsconfigs that they have read.
  resolvers = undefined;
}
