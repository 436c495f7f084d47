// What is this code for?
import path from "node:path";
import {
  BUILT_BY_CORDOVA,
  BUNDLER_OUTPUT,
  CHORE_FILE,
  COPIED_LIBRARY,
  GENERATED_FILE,
  GENERATED_FOLDERS,
  GENERATED_HEADER,
  HASHED_BUNDLE,
  IS_PRIVATE,
  OUTER_SCRIPT_FOLDERS,
  OWN_ALIAS,
  PRODUCT_FOLDERS,
  ROOT_SCRIPT_FOLDERS,
  SCRIPT_FILE,
  SCRIPT_FOLDERS,
  SERVED_FOLDERS,
  TEST_HELPER_FOLDER,
  TESTING_FILE,
  TESTING_FOLDER,
  TOOL_FOLDER,
  VENDOR_FOLDERS,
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
import { isChore } from "./purpose/chores.js";

/** A `script` is run by hand or by a build. `foreign` code is generated or vendored. */
type Purpose = "product" | "test" | "script" | "foreign";

const HEAD_LENGTH = 2000;

/** A copy imports nothing from the project around it. */
function isVendored(tree: Tree, folders: readonly string[]): boolean {
  const index = folders.findIndex((folder) => VENDOR_FOLDERS.has(folder));
  if (index < 0) return false;
  const wayOut = "../".repeat(folders.length - index);
  return !importsAny(tree, (name) => name.startsWith(wayOut) || OWN_ALIAS.test(name));
}

/** A package that has been put among the files which another one serves. */
const isServedCopy = ([own = [], outer = []]: readonly string[][]): boolean =>
  outer.slice(0, Math.max(0, outer.length - own.length - 1)).some((folder) => SERVED_FOLDERS.has(folder));

function isForeign(tree: Tree, folders: readonly string[]): boolean {
  const { path: file, text, comments, program } = tree;
  const firstCode = program.body[0] ? startOf(program.body[0]) : Infinity;
  return (
    GENERATED_FILE.test(file) ||
    HASHED_BUNDLE.test([...folders, path.basename(file)].join("/")) ||
    BUNDLER_OUTPUT.test(text.slice(0, HEAD_LENGTH)) ||
    folders.some((folder) => GENERATED_FOLDERS.has(folder)) ||
    isVendored(tree, folders) ||
    BUILT_BY_CORDOVA.test(`${folders.join("/")}/`) ||
    comments.some((comment) => endOf(comment) <= firstCode && GENERATED_HEADER.test(comment.value))
  );
}

/** Below the product's own folders, `fixtures` or `ab-tests` can be a feature. */
const isForTests = (folders: readonly string[]): boolean =>
  TESTING_FOLDER.test(folders.find((folder) => PRODUCT_FOLDERS.has(folder) || TESTING_FOLDER.test(folder)) ?? "") ||
  folders.some((folder) => TEST_HELPER_FOLDER.test(folder)) ||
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
    TOOL_FOLDER.test(top) ||
    OUTER_SCRIPT_FOLDERS.has(top) ||
    (!manifest?.hasCommand && CHORE_FILE.test(own.join("/")))
  );
}

export const purposeOf = memoized((analysis: Analysis): Purpose => {
  if (analysis.isTest) return "test";
  const { tree } = analysis;
  const paths = pathsWithinPackages(tree.path);
  const [own = []] = paths;
  // A package can itself be an example, or a copy of another, within a workspace.
  const folders = (paths.at(-1) ?? own).slice(0, -1);
  if (isForeign(tree, folders) || COPIED_LIBRARY.test(own.join("/")) || isServedCopy(paths)) return "foreign";
  if (TESTING_FILE.test(own.at(-1) ?? "") || importsAny(tree, isRunner)) return "test";
  const [manifest] = manifestsOf(tree.path);
  if (paths.some((within) => isForTests(within.slice(0, -1))) || (manifest && isTestPackage(manifest))) return "test";
  const firstTelling = folders.find((folder) => PRODUCT_FOLDERS.has(folder) || OUTER_SCRIPT_FOLDERS.has(folder));
  const isScript =
    folders.some((folder) => SCRIPT_FOLDERS.has(folder)) ||
    OUTER_SCRIPT_FOLDERS.has(firstTelling ?? "") ||
    isScriptOfPackage(own, manifest) ||
    (!!manifest && isChore(tree, own, manifest));
  return isScript ? "script" : "product";
});
