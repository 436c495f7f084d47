// What is this code for?
import path from "node:path";
import {
  FOREIGN_FOLDERS,
  GENERATED_FILE,
  GENERATED_HEADER,
  OUTER_SCRIPT_FOLDERS,
  PAGE_GLOBALS,
  PAGE_IMPORT,
  PRODUCT_FOLDERS,
  ROOT_SCRIPT_FOLDERS,
  SCRIPT_FILE,
  SCRIPT_FOLDERS,
  SERVER_FILE,
  SERVER_PACKAGE,
} from "../catalog/purposes.js";
import type { Analysis } from "../failure/analysis.js";
import { manifestsOf } from "../symbols/manifests.js";
import { bindingOf } from "../symbols/scopes.js";
import { memoized } from "../syntax/memo.js";
import { endOf, startOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

/** A `script` is run by hand or by a build. `foreign` code is generated or vendored. */
export type Purpose = "product" | "test" | "script" | "foreign";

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

export const purposeOf = memoized((analysis: Analysis): Purpose => {
  if (analysis.isTest) return "test";
  const { tree } = analysis;
  const paths = pathsWithinPackages(tree.path);
  const [own = []] = paths;
  // A package can itself be an example, or a copy of another, within a workspace.
  const folders = (paths.at(-1) ?? own).slice(0, -1);
  if (isForeign(tree, folders)) return "foreign";
  const firstTelling = folders.find((folder) => PRODUCT_FOLDERS.has(folder) || OUTER_SCRIPT_FOLDERS.has(folder));
  const isScript =
    folders.some((folder) => SCRIPT_FOLDERS.has(folder)) ||
    OUTER_SCRIPT_FOLDERS.has(firstTelling ?? "") ||
    (own.length === 1 ? SCRIPT_FILE.test(own[0] ?? "") : ROOT_SCRIPT_FOLDERS.has(own[0] ?? ""));
  return isScript ? "script" : "product";
});

function isPage(tree: Tree): boolean {
  if (SERVER_FILE.test(pathsWithinPackages(tree.path)[0]?.join("/") ?? "")) return false;
  return (
    /\.(?:[jt]sx|vue|svelte)$/.test(tree.path) ||
    tree.unordered("JSXElement").length > 0 ||
    tree.unordered("ImportDeclaration").some(({ source }) => PAGE_IMPORT.test(source.value)) ||
    tree
      .unordered("MemberExpression")
      .some(({ object }) => object.type === "Identifier" && PAGE_GLOBALS.has(object.name) && !bindingOf(tree, object))
  );
}

export const hostOf = memoized((analysis: Analysis): Host => {
  const { tree } = analysis;
  if (tree.text.startsWith("#!") || purposeOf(analysis) === "script") return "command";
  if (isPage(tree)) return "page";
  const [manifest] = manifestsOf(tree.path);
  const dependencies = [...(manifest?.dependencies.keys() ?? [])];
  const serves = (name: string): boolean => SERVER_PACKAGE.test(name);
  if (tree.unordered("ImportDeclaration").some(({ source }) => serves(source.value))) return "server";
  if (SERVER_FILE.test(pathsWithinPackages(tree.path)[0]?.join("/") ?? "")) return "server";
  if (manifest?.hasCommand) return "command";
  if (dependencies.some(serves)) return "server";
  return dependencies.some((name) => PAGE_IMPORT.test(name)) ? "page" : "unknown";
});
