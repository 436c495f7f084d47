// What is this code for?
import { isBuiltin } from "node:module";
import path from "node:path";
import {
  ALSO_FOR_CLIENTS,
  BUNDLER_OUTPUT,
  CHORE_FILE,
  CHORE_FOLDER,
  COMMAND_FILE,
  COMMAND_PACKAGE,
  COPIED_LIBRARY,
  CORDOVA,
  DEVICE_PACKAGE,
  EXPORTS,
  FOREIGN_FOLDERS,
  GENERATED_FILE,
  GENERATED_HEADER,
  IS_PRIVATE,
  OUTER_SCRIPT_FOLDERS,
  PAGE_FILE,
  PAGE_FOLDER,
  PAGE_GLOBALS,
  PAGE_IMPORT,
  PRODUCT_FOLDERS,
  ROOT_SCRIPT_FOLDERS,
  SCRIPT_FILE,
  SCRIPT_FOLDERS,
  SERVER_FILE,
  SERVER_PACKAGE,
  STARTING_SCRIPTS,
  TERMINAL_RENDERER,
  TESTING_FILE,
  TESTING_FOLDER,
  USES_PROCESS,
  VIEW_FILE,
  WORKER_GLOBAL,
} from "../catalog/purposes.js";
import { RUNNERS } from "../catalog/test-runners.js";
import type { Analysis } from "../failure/analysis.js";
import { field, readConfig, stringsIn, textOf } from "../symbols/config-files.js";
import { manifestsOf } from "../symbols/manifests.js";
import type { Manifest } from "../symbols/manifests.js";
import { bindingOf } from "../symbols/scopes.js";
import { memoized } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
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

export const importsAny = (tree: Tree, matches: (specifier: string) => boolean): boolean =>
  tree.unordered("ImportDeclaration").some(({ source }) => matches(source.value)) ||
  (tree.text.includes("require(") &&
    tree
      .unordered("CallExpression")
      .some((call) => lastName(call.callee) === "require" && matches(staticString(call.arguments[0]) ?? "")));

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

const serves = (name: string): boolean => SERVER_PACKAGE.test(name);

const hasPages = memoized(
  ({ dependencies }: Manifest): boolean =>
    !dependencies.has(TERMINAL_RENDERER) && [...dependencies.keys()].some((name) => PAGE_IMPORT.test(name)),
);

function isPage(tree: Tree, file: string, manifest: Manifest | undefined): boolean {
  const isPlaced =
    PAGE_FILE.test(file) || (PAGE_FOLDER.test(file) && !SERVER_FILE.test(file) && !!manifest && hasPages(manifest));
  if (isPlaced && !importsAny(tree, (name) => isBuiltin(name) || serves(name))) return true;
  if (SERVER_FILE.test(file) || manifest?.dependencies.has(TERMINAL_RENDERER)) return false;
  return (
    VIEW_FILE.test(tree.path) ||
    tree.unordered("JSXElement").length > 0 ||
    tree.unordered("ImportDeclaration").some(({ source }) => PAGE_IMPORT.test(source.value)) ||
    tree.unordered("MemberExpression").some((member) => {
      const { object } = member;
      if (object.type !== "Identifier") return false;
      return (PAGE_GLOBALS.has(object.name) || WORKER_GLOBAL.test(pathOf(member) ?? "")) && !bindingOf(tree, object);
    })
  );
}

export const hasStart = ({ scripts }: Manifest): boolean => STARTING_SCRIPTS.some((name) => scripts.has(name));

/** A server's command only starts it, as its `start` script does. */
function isStarted(manifest: Manifest): boolean {
  const json = readConfig(path.join(manifest.folder, "package.json"));
  const isTool = stringsIn(field(json, "name")).some((name) => COMMAND_PACKAGE.test(name));
  return !isTool && hasStart(manifest);
}

const hostOfPackage = memoized((manifest: Manifest): Host => {
  const { dependencies, hasCommand, shipped } = manifest;
  const names = [...dependencies.keys()];
  const isOnDevice = !hasCommand && names.some((name) => DEVICE_PACKAGE.test(name) && shipped.has(name));
  if (isOnDevice) return "page";
  const isServing = names.some(
    (name) => serves(name) && (!ALSO_FOR_CLIENTS.has(name) || (shipped.has(name) && !hasPages(manifest))),
  );
  if (isServing && (!hasCommand || isStarted(manifest))) return "server";
  if (hasCommand || dependencies.has(TERMINAL_RENDERER)) return "command";
  return hasPages(manifest) ? "page" : "unknown";
});

export const hostOf = memoized((analysis: Analysis): Host => {
  const { tree } = analysis;
  if (purposeOf(analysis) === "script") return "command";
  if (tree.text.startsWith("#!")) return importsAny(tree, serves) ? "server" : "command";
  const file = pathsWithinPackages(tree.path)[0]?.join("/") ?? "";
  const [manifest] = manifestsOf(tree.path);
  if (isPage(tree, file, manifest)) return "page";
  if (SERVER_FILE.test(file) || importsAny(tree, serves)) return "server";
  if (COMMAND_FILE.test(file)) return "command";
  return manifest ? hostOfPackage(manifest) : "unknown";
});
