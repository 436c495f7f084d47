// Finds the file that an import names.
import { createRequire } from "node:module";
import path from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";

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
  const source =
    (isRelative(specifier) ? undefined : withTsconfig.resolveFileSync(importer, specifier).path) ??
    plain.sync(path.dirname(importer), specifier).path;
  if (isRelative(specifier) || (source && !isInstalled(source))) return source;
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
  resolvers?.plain.clearCache();
}
