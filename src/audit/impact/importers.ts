// Which files import a file, found from their text, so that only those have to be parsed.
import path from "node:path";
import { declarationsBeside, isRelative, locate } from "../../symbols/locate.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { tsconfigOf } from "../../symbols/tsconfig.js";
import { groupBy } from "../../syntax/collections.js";

/** The first group is the list of an import or export that takes only what it names. */
const SPECIFIER =
  /(?:(?:import|export)(?:\s+type)?\s*\{([^{}]*)\}\s*from|from|import|require)\s*\(?\s*["'`]([^"'`\s]+)["'`]/g;
/** A package, a subpath of one or a short alias can stand for a file of any name. A longer path ends in its file's. */
const NAMES_ANY_FILE = /^(?:@[^/]+\/)?[^./][^/]*(?:\/[^/]+)?$/;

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
  const name = path.basename(file).replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");
  return name === "index" ? path.basename(path.dirname(file)) : name;
}

const stemOfImport = ({ importer, specifier }: Import): string =>
  stemOf(isRelative(specifier) ? path.resolve(path.dirname(importer), specifier) : specifier);

const targetsOf = ({ importer, specifier }: Import): string[] =>
  (isRelative(specifier) ? (["import"] as const) : (["import", "require"] as const))
    .flatMap((loader) => locate(importer, specifier, loader) ?? [])
    .flatMap((file) => [file, declarationsBeside(file) ?? file]);

export class Importers {
  readonly #byStem: Map<string, Import[]>;
  readonly #short: Import[];
  readonly #all: Import[];
  readonly #ofFile = new Map<string, Import[]>();
  #byTarget: Map<string, Import[]> | undefined;
  #packagesUsing: Map<Package, Set<Package>> | undefined;

  constructor(texts: ReadonlyMap<string, string>) {
    const imports = [...texts].flatMap(([importer, text]) =>
      Array.from(text.matchAll(SPECIFIER), ([, names, specifier = ""]) => ({ importer, specifier, names })),
    );
    this.#all = imports;
    this.#byStem = groupBy(imports, stemOfImport);
    this.#short = imports.filter(({ specifier }) => NAMES_ANY_FILE.test(specifier));
  }

  /** For a file that is new or gone, an import of its name may lead elsewhere now than it did. */
  of(file: string, isNewOrGone: boolean): Import[] {
    const known = this.#ofFile.get(file);
    if (known) return known;
    const named = this.#byStem.get(stemOf(file)) ?? [];
    const sure = named.filter((found) => {
      const targets = targetsOf(found);
      return (
        targets.includes(file) ||
        (isNewOrGone && targets.every((target) => path.dirname(target) === path.dirname(file)))
      );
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

  #linkPackages(): Map<Package, Set<Package>> {
    const using = new Map<Package, Set<Package>>();
    // Imports from one folder into another, or below one alias, lead into the same package.
    const alike = groupBy(this.#all, ({ importer, specifier }) =>
      isRelative(specifier)
        ? `${packageOf(importer)}\0${path.dirname(path.resolve(importer, "..", specifier))}`
        : `${packageOf(importer)}\0${tsconfigOf(importer)}\0${specifier.split("/", 3).join("/")}`,
    );
    for (const [first] of alike.values()) {
      if (!first) continue;
      const targets = isRelative(first.specifier)
        ? [path.resolve(first.importer, "..", first.specifier), ...targetsOf(first)]
        : targetsOf(first);
      for (const used of targets.map(packageOf))
        using.set(used, (using.get(used) ?? new Set<Package>()).add(packageOf(first.importer)));
    }
    return using;
  }

  /** One file asks for all that share its package and its tsconfig. */
  #locateShort(): Map<string, Import[]> {
    const byTarget = new Map<string, Import[]>();
    const alike = groupBy(
      this.#short,
      ({ importer, specifier }) => `${specifier}\0${tsconfigOf(importer)}\0${packageOf(importer)}`,
    );
    for (const imports of alike.values())
      for (const target of new Set(targetsOf(imports[0] as Import)))
        byTarget.set(target, [...(byTarget.get(target) ?? []), ...imports]);
    return byTarget;
  }
}
