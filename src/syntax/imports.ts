// What a file imports or requires.
import { lastName, staticString } from "./nodes.js";
import type { Tree } from "./tree.js";

export const importsAny = (tree: Tree, matches: (specifier: string) => boolean): boolean =>
  tree.unordered("ImportDeclaration").some(({ source }) => matches(source.value)) ||
  (tree.text.includes("require(") &&
    tree
      .unordered("CallExpression")
      .some((call) => lastName(call.callee) === "require" && matches(staticString(call.arguments[0]) ?? "")));
