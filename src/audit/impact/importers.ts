// Which files import a file, found from their text, so that only those have to be parsed.
import { isBuiltin } from "node:module";
import path from "node:path";
import { locate } from "../../symbols/locate.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { declarationsBeside, isRelative } from "../../symbols/paths.js";
import { tsconfigOf } from "../../symbols/tsconfig.js";
import { groupBy } from "../../syntax/collections.js";
import { isWithin } from "../input/paths.js";

/** The first group is the list of an import or export that takes only what it names. */
const SPECIFIER =
  /(?:(?:import|export)(?:\s+type)?\s*\{([^{}]*)\}\s*from|from|import|require)\s*(?:\(\s*(?:\/\*.*?\*\/\s*)?)?["'`]([^"'`\s]+|[^"'`\s/]*\/[^"'`\n]+)["'`]/g;
/** A package, a subpath of one or a short alias can stand for a file of any name. A longer path ends in its file's. */
const NAMES_ANY_FILE = /^(?:@[^/]+\/)?[^./][^/]*(?:\/[^/]+)?$/;

const EXTENSION = /(?:\.d)?\.[cm]?[jt]sx?$/;
const FIRST_STEP = /^(?:@[^/]+\/)?[^/]*/;

export interface Import {
  importer: string;
  specifier: string;
  /** What stands between its braces, if it takes nothing else. */
  names: string | undefined;
}

/** The folder of a package.json. */
type Package = string | undefined;

export const packageOf = (file: string): Package => manifestsOf(file)[0]?.folder;

function stemOf(file: string): string {
  const name = path.basename(file).replace(EXTENSION, "");
  return name === "index" ? path.basename(path.dirname(file)) : name;
}

function stemOfImport({ importer, specifier }: Import): string {
  const last = specifier.slice(specifier.lastIndexOf("/") + 1).replace(EXTENSION, "");
  if (!/^(?:index|\.{0,2})$/.test(last)) return last;
  return stemOf(isRelative(specifier) ? path.resolve(importer, "..", specifier) : specifier);
}

function targetsOf({ importer, specifier }: Import): string[] {
  const imported = locate(importer, specifier);
  // Only a package's `exports` and `imports` can tell the two loaders apart.
  const mayDiffer = !isRelative(specifier) && (imported !== undefined || specifier.startsWith("#"));
  const files = [imported, mayDiffer ? locate(importer, specifier, "require") : undefined].filter(
    (file) => file !== undefined,
  );
  return files.flatMap((file) => [file, declarationsBeside(file) ?? file]);
}

export class Importers {
  readonly #byStem: Map<string, Import[]>;
  readonly #short: Import[];
  readonly #all: Import[];
  /** The innermost first. */
  readonly #packages: string[];
  readonly #ofFile = new Map<string, Import[]>();
  #byTarget: Map<string, Import[]> | undefined;
  #packagesUsing: Map<Package, Set<Package>> | undefined;

  constructor(texts: ReadonlyMap<string, string>) {
    const imports = [...texts].flatMap(([importer, text]) =>
      Array.from(text.matchAll(SPECIFIER), ([, names, specifier = ""]) => ({ importer, specifier, names })),
    );
    this.#all = imports;
    this.#packages = [...new Set(Array.from(texts.keys(), packageOf))]
      .filter((folder) => folder !== undefined)
      .sort((a, b) => b.length - a.length);
    this.#byStem = groupBy(imports, stemOfImport);
    this.#short = imports.filter(({ specifier }) => NAMES_ANY_FILE.test(specifier) && !isBuiltin(specifier));
  }

  /** For a file that is new or gone, an import of its name may lead elsewhere now than it did. */
  of(file: string, isNewOrGone: boolean): Import[] {
    const known = this.#ofFile.get(file);
    if (known) return known;
    const named = this.#byStem.get(stemOf(file)) ?? [];
    const sure = named.filter((found) => {
      const targets = targetsOf(found);
      return targets.includes(file) || (isNewOrGone && targets.every((target) => isWithin(path.dirname(file), target)));
    });
    const all = [...sure, ...((this.#byTarget ??= this.#locateShort()).get(file) ?? [])];
    this.#ofFile.set(file, all);
    return all;
  }

  /** The packages whose code can get hold of a value from a file: its own, and those that import from one that can. */
  packagesReaching(file: string): Set<Package> {
    const using = (this.#packagesUsing ??= this.#linkPackages());
    const reaching = new Set([packageOf(file)]);
    for (const reached of reaching) for (const user of using.get(reached) ?? []) reaching.add(user);
    return reaching;
  }

  /** As `packageOf`, from the packages that are known, and also for a path that names a package's folder. */
  #packageAt(target: string): Package {
    return this.#packages.find((folder) => target === folder || target.startsWith(folder + path.sep));
  }

  #linkPackages(): Map<Package, Set<Package>> {
    const using = new Map<Package, Set<Package>>();
    const link = (used: Package, user: Package): unknown =>
      using.set(used, (using.get(used) ?? new Set<Package>()).add(user));
    const seen = new Set<string>();
    for (const found of this.#all) {
      const { importer, specifier } = found;
      const user = this.#packageAt(importer);
      // A relative path shows where it leads, and all imports below one package's name or one alias lead to one place.
      const way = isRelative(specifier)
        ? path.join(importer, "..", specifier)
        : `${user}\0${FIRST_STEP.exec(specifier)?.[0]}`;
      if (seen.has(way)) continue;
      seen.add(way);
      for (const target of isRelative(specifier) ? [way] : targetsOf(found)) link(this.#packageAt(target), user);
    }
    return using;
  }

  /** One file asks for all that share its package and its tsconfig. */
  #locateShort(): Map<string, Import[]> {
    const byTarget = new Map<string, Import[]>();
    const contexts = new Map<string, string>();
    const contextOf = (importer: string): string => {
      if (!contexts.has(importer)) contexts.set(importer, `${tsconfigOf(importer)}\0${packageOf(importer)}`);
      return contexts.get(importer) as string;
    };
    const alike = groupBy(this.#short, ({ importer, specifier }) => `${specifier}\0${contextOf(importer)}`);
    for (const imports of alike.values())
      for (const target of new Set(targetsOf(imports[0] as Import)))
        byTarget.set(target, [...(byTarget.get(target) ?? []), ...imports]);
    return byTarget;
  }
}
