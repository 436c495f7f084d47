// What a thread's findings rest on, beyond the files of the project.
import { configsRead } from "../../symbols/config-files.js";
import { locate, unresolvedImports } from "../../symbols/locate.js";
import type { Unresolved } from "../../symbols/locate.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { sourcesRead } from "../../symbols/source-files.js";
import { groupBy } from "../../syntax/collections.js";

export interface Dependencies {
  /** Every file that was read, such as the declarations of an installed package. */
  files: string[];
  /** The imports that led nowhere. An install or a build can change that. */
  unresolved: Unresolved[];
}

/** One importer stands for all of its package that name the same package. */
export function withoutRepeats(imports: Iterable<Unresolved>): Unresolved[] {
  const alike = groupBy(
    imports,
    ([importer, specifier, loader]) =>
      `${specifier.startsWith(".") ? importer : manifestsOf(importer)[0]?.folder}\0${specifier}\0${loader}`,
  );
  return Array.from(alike.values(), ([first]) => first as Unresolved);
}

export const dependenciesSoFar = (): Dependencies => ({
  files: [...sourcesRead(), ...configsRead()],
  unresolved: withoutRepeats(unresolvedImports()),
});

export const stillUnresolved = (imports: Unresolved[]): boolean =>
  imports.every((found) => locate(...found) === undefined);
