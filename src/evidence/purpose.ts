// What is this code for?
import { isBuiltin } from "node:module";
import path from "node:path";
import {
  COMMAND_FILE,
  COMMAND_PACKAGE,
  FOREIGN_FOLDERS,
  GENERATED_FILE,
  GENERATED_HEADER,
  OUTER_SCRIPT_FOLDERS,
  PAGE_FILE,
  PAGE_GLOBALS,
  PAGE_IMPORT,
  PRODUCT_FOLDERS,
  ROOT_SCRIPT_FOLDERS,
  SCRIPT_FILE,
  SCRIPT_FOLDERS,
  SERVER_FILE,
  SERVER_PACKAGE,
  STARTING_SCRIPTS,
  TESTING_FOLDER,
  VIEW_FILE,
} from "../catalog/purposes.js";
import type { Analysis } from "../failure/analysis.js";
import { field, readConfig, stringsIn } from "../symbols/config-files.js";
import { manifestsOf } from "../symbols/manifests.js";
import type { Manifest } from "../symbols/manifests.js";
import { bindingOf } from "../symbols/scopes.js";
import { memoized } from "../syntax/memo.js";
import { endOf, lastName, startOf, staticString } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

/** A `script` is run by hand or by a build. `foreign` code is generated or vendored. */
type Purpose = "product" | "test" | "script" | "foreign";

/** Where code runs. An unhandled failure ends a `server` or a `command`, and only shows in the console of a `page`. */
export type Host = "server" | "command" | "page" | "unknown";

/** A file's path within each package that holds it, up to one with a configuration of its own: folders above a project say nothing about it. */
function pathsWithinPackages(file: string): string[][] {
  const packages = manifestsOf(file);
  const project = packages.findIndex(({ isConfigured }) => isConfigured);
  return packages
    .slice(0, project < 0 ? undefined : project + 1)
    .map(({ folder }) => path.relative(folder, file).split(path.sep));
}

function isForeign({ path: file, comments, program }: Tree, folders: readonly string[]): boolean {
  const firstCode = program.body[0] ? startOf(program.body[0]) : Infinity;
  return (
    GENERATED_FILE.test(file) ||
    folders.some((folder) => FOREIGN_FOLDERS.has(folder)) ||
    comments.some((comment) => endOf(comment) <= firstCode && GENERATED_HEADER.test(comment.value))
  );
}

/** Below the product's own folders, `fixtures` or `ab-tests` can be a feature. */
const isForTests = (folders: readonly string[]): boolean =>
  TESTING_FOLDER.test(folders.find((folder) => PRODUCT_FOLDERS.has(folder) || TESTING_FOLDER.test(folder)) ?? "") ||
  folders.some((folder) => folder.startsWith("__") && TESTING_FOLDER.test(folder)) ||
  folders.some((folder, index) => TESTING_FOLDER.test(folder) && TESTING_FOLDER.test(folders[index + 1] ?? ""));

export const purposeOf = memoized((analysis: Analysis): Purpose => {
  if (analysis.isTest) return "test";
  const { tree } = analysis;
  const paths = pathsWithinPackages(tree.path);
  const [own = []] = paths;
  // A package can itself be an example, or a copy of another, within a workspace.
  const folders = (paths.at(-1) ?? own).slice(0, -1);
  if (isForeign(tree, folders)) return "foreign";
  if (isForTests(folders) || isForTests(own.slice(0, -1))) return "test";
  const firstTelling = folders.find((folder) => PRODUCT_FOLDERS.has(folder) || OUTER_SCRIPT_FOLDERS.has(folder));
  const isScript =
    folders.some((folder) => SCRIPT_FOLDERS.has(folder)) ||
    OUTER_SCRIPT_FOLDERS.has(firstTelling ?? "") ||
    (own.length === 1 ? SCRIPT_FILE.test(own[0] ?? "") : ROOT_SCRIPT_FOLDERS.has(own[0] ?? ""));
  return isScript ? "script" : "product";
});

const importsAny = (tree: Tree, matches: (specifier: string) => boolean): boolean =>
  tree.unordered("ImportDeclaration").some(({ source }) => matches(source.value)) ||
  (tree.text.includes("require(") &&
    tree
      .unordered("CallExpression")
      .some((call) => lastName(call.callee) === "require" && matches(staticString(call.arguments[0]) ?? "")));

const serves = (name: string): boolean => SERVER_PACKAGE.test(name);

function isPage(tree: Tree, file: string): boolean {
  if (PAGE_FILE.test(file) && !importsAny(tree, (name) => isBuiltin(name) || serves(name))) return true;
  if (SERVER_FILE.test(file)) return false;
  return (
    VIEW_FILE.test(tree.path) ||
    tree.unordered("JSXElement").length > 0 ||
    tree.unordered("ImportDeclaration").some(({ source }) => PAGE_IMPORT.test(source.value)) ||
    tree
      .unordered("MemberExpression")
      .some(({ object }) => object.type === "Identifier" && PAGE_GLOBALS.has(object.name) && !bindingOf(tree, object))
  );
}

/** A server's command only starts it, as its `start` script does. */
function isStarted({ folder }: Manifest): boolean {
  const json = readConfig(path.join(folder, "package.json"));
  const isTool = stringsIn(field(json, "name")).some((name) => COMMAND_PACKAGE.test(name));
  return !isTool && STARTING_SCRIPTS.some((name) => field(field(json, "scripts"), name) !== undefined);
}

const hostOfPackage = memoized((manifest: Manifest): Host => {
  const dependencies = [...manifest.dependencies.keys()];
  if (dependencies.some(serves) && (!manifest.hasCommand || isStarted(manifest))) return "server";
  if (manifest.hasCommand) return "command";
  return dependencies.some((name) => PAGE_IMPORT.test(name)) ? "page" : "unknown";
});

export const hostOf = memoized((analysis: Analysis): Host => {
  const { tree } = analysis;
  if (purposeOf(analysis) === "script") return "command";
  if (tree.text.startsWith("#!")) return importsAny(tree, serves) ? "server" : "command";
  const file = pathsWithinPackages(tree.path)[0]?.join("/") ?? "";
  if (isPage(tree, file)) return "page";
  if (SERVER_FILE.test(file) || importsAny(tree, serves)) return "server";
  if (COMMAND_FILE.test(file)) return "command";
  const [manifest] = manifestsOf(tree.path);
  return manifest ? hostOfPackage(manifest) : "unknown";
});
