// Where does this code run?
import { isBuiltin } from "node:module";
import path from "node:path";
import {
  ALSO_FOR_CLIENTS,
  COMMAND_FILE,
  COMMAND_PACKAGE,
  COMPONENT_FILE,
  DESKTOP_SHELL,
  DEVICE_PACKAGE,
  FULL_STACK_PACKAGE,
  MIGRATION_FILE,
  NODE_GLOBAL,
  NODE_PACKAGE,
  PAGE_FILE,
  PAGE_FOLDER,
  PAGE_FUNCTIONS,
  PAGE_GLOBALS,
  PAGE_IMPORT,
  PAGE_PACKAGE,
  SERVER_FILE,
  SERVER_ONLY,
  SERVER_PACKAGE,
  TERMINAL_RENDERER,
  VIEW_FILE,
  WORKER_GLOBAL,
} from "../catalog/purposes.js";
import type { Analysis } from "../failure/analysis.js";
import { field, readConfig, stringsIn } from "../symbols/config-files.js";
import { manifestsOf, pathsWithinPackages } from "../symbols/manifests.js";
import type { Manifest } from "../symbols/manifests.js";
import { bindingOf } from "../symbols/scopes.js";
import { importsAny } from "../syntax/imports.js";
import { memoized } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import type { Tree } from "../syntax/tree.js";
import { purposeOf } from "./purpose.js";

/** Where code runs. An unhandled failure ends a `server` or a `command`, and only shows in the console of a `page`. */
export type Host = "server" | "command" | "page" | "unknown";

const serves = (name: string): boolean => SERVER_PACKAGE.test(name);

const hasPages = memoized(
  ({ dependencies }: Manifest): boolean =>
    !dependencies.has(TERMINAL_RENDERER) && [...dependencies.keys()].some((name) => PAGE_IMPORT.test(name)),
);

const isFullStack = memoized(({ dependencies }: Manifest): boolean =>
  [...dependencies.keys()].some((name) => FULL_STACK_PACKAGE.test(name)),
);

/** A package of pages, with at most a server that hands them out. */
const isFrontEnd = memoized(
  (manifest: Manifest): boolean =>
    PAGE_PACKAGE.test(path.basename(manifest.folder)) &&
    !manifest.hasCommand &&
    hasPages(manifest) &&
    !isFullStack(manifest) &&
    !manifest.dependencies.has(DESKTOP_SHELL),
);

function liesAmongPages(tree: Tree, file: string, manifest: Manifest | undefined): boolean {
  if (PAGE_FILE.test(file) || COMPONENT_FILE.test(file)) return true;
  if (!manifest || SERVER_FILE.test(file) || !hasPages(manifest)) return false;
  return PAGE_FOLDER.test(file) || (isFrontEnd(manifest) && file.startsWith("src/") && !NODE_GLOBAL.test(tree.text));
}

const needsNode = (name: string): boolean => isBuiltin(name) || (serves(name) && name !== DESKTOP_SHELL);

/** A script that loads no module, and calls a global such as jQuery. */
const isLoadedByTag = (tree: Tree): boolean =>
  tree
    .unordered("CallExpression")
    .some(
      ({ callee }) => callee.type === "Identifier" && PAGE_FUNCTIONS.has(callee.name) && !bindingOf(tree, callee),
    ) && !importsAny(tree, () => true);

function isPage(tree: Tree, file: string, manifest: Manifest | undefined): boolean {
  if (liesAmongPages(tree, file, manifest) && !importsAny(tree, needsNode)) return true;
  if (SERVER_FILE.test(file) || manifest?.dependencies.has(TERMINAL_RENDERER)) return false;
  return (
    VIEW_FILE.test(tree.path) ||
    isLoadedByTag(tree) ||
    tree.unordered("JSXElement").length > 0 ||
    tree.unordered("ImportDeclaration").some(({ source }) => PAGE_IMPORT.test(source.value)) ||
    tree.unordered("MemberExpression").some((member) => {
      const { object } = member;
      if (object.type !== "Identifier") return false;
      return (PAGE_GLOBALS.has(object.name) || WORKER_GLOBAL.test(pathOf(member) ?? "")) && !bindingOf(tree, object);
    })
  );
}

/** A server's command only starts it, as its `start` script does. A package can also lie in a server's folder. */
function isStarted(manifest: Manifest): boolean {
  const json = readConfig(path.join(manifest.folder, "package.json"));
  const isTool = stringsIn(field(json, "name")).some((name) => COMMAND_PACKAGE.test(name));
  return !isTool && (manifest.hasStart || SERVER_FILE.test(`${path.basename(manifest.folder)}/`));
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

const isOnlyInNode = (name: string): boolean => name.startsWith("node:") || NODE_PACKAGE.test(name);

export const hostOf = memoized((analysis: Analysis): Host => {
  const { tree } = analysis;
  if (purposeOf(analysis) === "script") return "command";
  if (tree.text.startsWith("#!")) return importsAny(tree, serves) ? "server" : "command";
  const file = pathsWithinPackages(tree.path)[0]?.join("/") ?? "";
  const [manifest] = manifestsOf(tree.path);
  if (SERVER_ONLY.test(tree.text)) return "server";
  if (isPage(tree, file, manifest)) return "page";
  if (MIGRATION_FILE.test(file) && manifest && hostOfPackage(manifest) !== "page") return "command";
  if (SERVER_FILE.test(file) || importsAny(tree, serves)) return "server";
  if (COMMAND_FILE.test(file)) return "command";
  if (!manifest) return "unknown";
  const host = hostOfPackage(manifest);
  return host === "page" && isFullStack(manifest) && importsAny(tree, isOnlyInNode) ? "server" : host;
});
