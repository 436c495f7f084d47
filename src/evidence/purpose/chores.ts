// Whether a file among the product's is a program of its own, which a maintainer runs by hand.
import path from "node:path";
import {
  BUILT_OR_SOURCE,
  CHORE_FOLDER,
  ENTRY_FIELDS,
  EXPORTS,
  PRODUCT_PROGRAM,
  RUNS_FILE,
  SERVER_PACKAGE,
  STAYS_UP,
  USES_PROCESS,
} from "../../catalog/purposes.js";
import { field, readConfig, stringsIn } from "../../symbols/config-files.js";
import type { Manifest } from "../../symbols/manifests.js";
import { importsAny } from "../../syntax/imports.js";
import { memoized } from "../../syntax/memo.js";
import type { Tree } from "../../syntax/tree.js";

/** A manifest often names what is built from a file, so both are cut down to what they share. */
const stemOf = (file: string): string => file.replaceAll(BUILT_OR_SOURCE, "");

/** What each file that a manifest names is run as. */
const programsOf = memoized(({ folder, scripts }: Manifest): Map<string, "chore" | "product"> => {
  const programs = new Map<string, "chore" | "product">();
  for (const [name, command] of scripts) {
    for (const [, file = ""] of command.matchAll(RUNS_FILE)) {
      if (programs.get(stemOf(file)) !== "product")
        programs.set(stemOf(file), PRODUCT_PROGRAM.test(name) ? "product" : "chore");
    }
  }
  const json = readConfig(path.join(folder, "package.json"));
  for (const file of ["bin", ...ENTRY_FIELDS].flatMap((name) => stringsIn(field(json, name))))
    programs.set(stemOf(file), "product");
  return programs;
});

export const servesNobody = (tree: Tree): boolean =>
  !STAYS_UP.test(tree.text) && !importsAny(tree, (name) => SERVER_PACKAGE.test(name));

/** `own` is the file's path within its package. A chore exports nothing, and serves nobody. */
export function isChore(tree: Tree, own: readonly string[], manifest: Manifest): boolean {
  const { text } = tree;
  if (EXPORTS.test(text)) return false;
  const file = stemOf(own.join("/"));
  const role = programsOf(manifest).get(file);
  if (role === "product") return false;
  // Any file of a command can be one of its subcommands.
  if (!role && manifest.hasCommand) return false;
  if (own.includes(CHORE_FOLDER) && (role || USES_PROCESS.test(text))) return true;
  if (!role || PRODUCT_PROGRAM.test(file)) return false;
  return servesNobody(tree);
}
