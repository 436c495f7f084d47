// Which files import a file, found from their text, so that only those have to be parsed.
import path from "node:path";
import { declarationsBeside, isRelative, locate } from "../../symbols/locate.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { tsconfigOf } from "../../symbols/tsconfig.js";
import { groupBy } from "../../syntax/collections.js";

const SPECIFIER = /(?:from|import|require)\s*\(?\s*["'`]([^"'`\s]+)["'`]/g;
/** A package, a subpath of one or a short alias can stand for a file of any name. A longer path ends in its file's. */
const NAMES_ANY_FILE = /^(?:@[^/]+\/)?[^./][^/]*(?:\/[^/]+)?$/;

export interface Import {
  importer: string;
  specifier: string;
}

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
  #byTarget: Map<string, Import[]> | undefined;

  constructor(texts: ReadonlyMap<string, string>) {
    const imports = [...texts].flatMap(([importer, text]) =>
      Array.from(text.matchAll(SPECIFIER), ([, specifier = ""]) => ({ importer, specifier })),
    );
    this.#byStem = groupBy(imports, stemOfImport);
    this.#short = imports.filter(({ specifier }) => NAMES_ANY_FILE.test(specifier));
  }

  /** For a file that is new or gone, an import of its name may lead elsewhere now than it did. */
  of(file: string, isNewOrGone: boolean): Import[] {
    const named = this.#byStem.get(stemOf(file)) ?? [];
    const sure = named.filter((found) => {
      const targets = targetsOf(found);
      return (
        targets.includes(file) ||
        (isNewOrGone && targets.every((target) => path.dirname(target) === path.dirname(file)))
      );
    });
    return [...sure, ...((this.#byTarget ??= this.#locateShort()).get(file) ?? [])];
  }

  /** One file asks for all that share its package and its tsconfig. */
  #locateShort(): Map<string, Import[]> {
    const byTarget = new Map<string, Import[]>();
    const alike = groupBy(
      this.#short,
      ({ importer, specifier }) => `${specifier}\0${tsconfigOf(importer)}\0${manifestsOf(importer)[0]?.folder}`,
    );
    for (const imports of alike.values())
      for (const target of new Set(targetsOf(imports[0] as Import)))
        byTarget.set(target, [...(byTarget.get(target) ?? []), ...imports]);
    return byTarget;
  }
}
