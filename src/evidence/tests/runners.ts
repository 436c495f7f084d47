// The runner that a file's tests are written for.
import { JASMINE, RUNNERS } from "../../catalog/test-runners.js";
import type { Runner } from "../../catalog/test-runners.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { lastName, rootOf, staticString } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The runner that a file imports, in any way. */
export function importedRunnerOf(tree: Tree): Runner | undefined {
  const specifiers = [
    ...tree.all("ImportDeclaration").map(({ source }) => source),
    ...tree.all("ImportExpression").map(({ source }) => source),
    ...tree.unordered("CallExpression").flatMap((call) => (lastName(call.callee) === "require" ? call.arguments : [])),
  ].map(staticString);
  return RUNNERS.find(({ modules }) => specifiers.some((specifier) => modules.has(specifier ?? "")));
}

function globalsCalledIn(tree: Tree): Set<string> {
  const roots = tree.unordered("CallExpression").map(rootOf);
  return new Set(roots.flatMap((root) => (root.type === "Identifier" && !bindingOf(tree, root) ? root.name : [])));
}

function listedRunnerOf(file: string): Runner | undefined {
  for (const { dependencies } of manifestsOf(file)) {
    const listed = RUNNERS.find(({ packages = [] }) => [...packages].some((name) => dependencies.has(name)));
    if (listed) return listed;
  }
  return undefined;
}

/** By its imports, or else its globals, or else its package. Only Jasmine still has a global `fail`. */
export const runnerOf = memoized((tree: Tree): Omit<Runner, "modules"> => {
  const imported = importedRunnerOf(tree);
  if (imported) return imported;
  const called = globalsCalledIn(tree);
  return (
    RUNNERS.find(({ globals = [] }) => [...globals].some((name) => called.has(name))) ??
    listedRunnerOf(tree.path) ??
    (called.has("fail") ? JASMINE : {})
  );
});
