// What is this code for?
import path from "node:path";
import {
  BUNDLER_OUTPUT,
  CHORE_FILE,
  CHORE_FOLDER,
  COPIED_LIBRARY,
  CORDOVA,
  EXPORTS,
  FOREIGN_FOLDERS,
  GENERATED_FILE,
  GENERATED_HEADER,
  IS_PRIVATE,
  OUTER_SCRIPT_FOLDERS,
  PRODUCT_FOLDERS,
  ROOT_SCRIPT_FOLDERS,
  SCRIPT_FILE,
  SCRIPT_FOLDERS,
  TESTING_FILE,
  TESTING_FOLDER,
  USES_PROCESS,
} from "../catalog/purposes.js";
import { RUNNERS } from "../catalog/test-runners.js";
import type { Analysis } from "../failure/analysis.js";
import { field, readConfig, stringsIn, textOf } from "../symbols/config-files.js";
import { manifestsOf, pathsWithinPackages } from "../symbols/manifests.js";
import type { Manifest } from "../symbols/manifests.js";
import { importsAny } from "../syntax/imports.js";
import { memoized } from "../syntax/memo.js";
import { endOf, startOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

/** A `script` is run by hand or by a build. `foreign` code is generated or vendored. */
type Purpose = "product" | "test" | "script" | "foreign";

const HEAD_LENGTH = 2000;

function isBuiltByCordova(file: string): boolean {
  const end = file.lastIndexOf(path.sep + CORDOVA.output + path.sep);
  return end >= 0 && textOf(path.join(file.slice(0, end), CORDOVA.config)) !== undefined;
}

function isForeign({ path: file, text, comments, program }: Tree, folders: readonly string[]): boolean {
  const firstCode = program.body[0] ? startOf(program.body[0]) : Infinity;
  return (
    GENERATED_FILE.test(file) ||
    BUNDLER_OUTPUT.test(text.slice(0, HEAD_LENGTH)) ||
    folders.some((folder) => FOREIGN_FOLDERS.has(folder)) ||
    isBuiltByCordova(file) ||
    comments.some((comment) => endOf(comment) <= firstCode && GENERATED_HEADER.test(comment.value))
  );
}

/** Below the product's own folders, `fixtures` or `ab-tests` can be a feature. */
const isForTests = (folders: readonly string[]): boolean =>
  TESTING_FOLDER.test(folders.find((folder) => PRODUCT_FOLDERS.has(folder) || TESTING_FOLDER.test(folder)) ?? "") ||
  folders.some((folder) => folder.startsWith("__") && TESTING_FOLDER.test(folder)) ||
  folders.some((folder, index) => TESTING_FOLDER.test(folder) && TESTING_FOLDER.test(folders[index + 1] ?? ""));

const isRunner = (specifier: string): boolean => RUNNERS.some(({ modules }) => modules.has(specifier));

/** A repository need have no manifest above its packages, and then only the name tells. */
const isTestPackage = memoized(({ folder }: Manifest): boolean => {
  const file = path.join(folder, "package.json");
  const [name = ""] = stringsIn(field(readConfig(file), "name"));
  return TESTING_FOLDER.test(path.posix.basename(name)) && IS_PRIVATE.test(textOf(file) ?? "");
});

function isScriptOfPackage(own: readonly string[], manifest: Manifest | undefined): boolean {
  const [top = ""] = own;
  if (own.length === 1) return SCRIPT_FILE.test(top);
  return (
    ROOT_SCRIPT_FOLDERS.has(top) ||
    OUTER_SCRIPT_FOLDERS.has(top) ||
    (!manifest?.hasCommand && CHORE_FILE.test(own.join("/")))
  );
}

const isChore = ({ text }: Tree, own: readonly string[], manifest: Manifest | undefined): boolean =>
  own.includes(CHORE_FOLDER) && !manifest?.hasCommand && USES_PROCESS.test(text) && !EXPORTS.test(text);

export const purposeOf = memoized((analysis: Analysis): Purpose => {
  if (analysis.isTest) return "test";
  const { tree } = analysis;
  const paths = pathsWithinPackages(tree.path);
  const [own = []] = paths;
  // A package can itself be an example, or a copy of another, within a workspace.
  const folders = (paths.at(-1) ?? own).slice(0, -1);
  if (isForeign(tree, folders) || COPIED_LIBRARY.test(own.join("/"))) return "foreign";
  if (TESTING_FILE.test(own.at(-1) ?? "") || importsAny(tree, isRunner)) return "test";
  const [manifest] = manifestsOf(tree.path);
  if (isForTests(folders) || isForTests(own.slice(0, -1)) || (manifest && isTestPackage(manifest))) return "test";
  const firstTelling = folders.find((folder) => PRODUCT_FOLDERS.has(folder) || OUTER_SCRIPT_FOLDERS.has(folder));
  const isScript =
    folders.some((folder) => SCRIPT_FOLDERS.has(folder)) ||
    OUTER_SCRIPT_FOLDERS.has(firstTelling ?? "") ||
    isScriptOfPackage(own, manifest) ||
    isChore(tree, own, manifest);
  return isScript ? "script" : "product";
});
