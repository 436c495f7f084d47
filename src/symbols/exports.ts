import type { TSESTree } from "@typescript-eslint/utils";
import { memoized } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { memberName, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describeBinding, exportedName } from "./describe-binding.js";
import { describeTypeBinding } from "./describe-type.js";
import { describe, importOf } from "./describe.js";
import { lookUp, namesIn } from "./scopes.js";
import { UNKNOWN } from "./values.js";
import type { ModuleSummary, Ref } from "./values.js";

type Exports = ModuleSummary["exports"];

function exportLocal(tree: Tree, exports: Exports, at: Node, local: string, exported = local): void {
  const value = lookUp(tree, local, at);
  const type = lookUp(tree, local, at, "type");
  if (value) exports.value.set(exported, describeBinding(tree, value));
  if (type) exports.type.set(exported, describeTypeBinding(tree, type));
}

function exportFrom(tree: Tree, exports: Exports, specifier: string, imported: string, exported: string): void {
  for (const space of ["value", "type"] as const)
    exports[space].set(exported, importOf(tree, specifier, imported, space));
}

function namesDeclaredBy(node: Node | null): string[] {
  if (node?.type === "VariableDeclaration")
    return node.declarations.flatMap(({ id }) => namesIn(id)).map(({ name }) => name);
  return node && "id" in node && node.id?.type === "Identifier" ? [node.id.name] : [];
}

function addNamedExports(tree: Tree, exports: Exports, node: TSESTree.ExportNamedDeclaration): void {
  for (const name of namesDeclaredBy(node.declaration)) exportLocal(tree, exports, node, name);
  for (const { local, exported } of node.specifiers) {
    if (node.source) exportFrom(tree, exports, node.source.value, exportedName(local), exportedName(exported));
    else exportLocal(tree, exports, node, exportedName(local), exportedName(exported));
  }
}

export function describeNamespace(tree: Tree, node: TSESTree.TSModuleDeclaration): Ref {
  const exports: Exports = { value: new Map(), type: new Map() };
  for (const statement of node.body?.body ?? []) {
    if (statement.type === "ExportNamedDeclaration") addNamedExports(tree, exports, statement);
    // An ambient namespace exports all that it declares.
    else if (node.declare) for (const name of namesDeclaredBy(statement)) exportLocal(tree, exports, statement, name);
  }
  return { kind: "module", module: { path: tree.path, exports, stars: [], whole: undefined } };
}

function addCommonJsExports(tree: Tree, module: ModuleSummary): void {
  for (const { left, right, parent } of tree.own(tree.program, "AssignmentExpression")) {
    const path = pathOf(left);
    if (path === "module.exports") {
      // In `const api = (module.exports = {})`, members are added through the variable.
      module.whole = describe(
        tree,
        parent.type === "VariableDeclarator" && parent.id.type === "Identifier" ? parent.id : right,
      );
      const object = unwrap(right);
      for (const spread of object.type === "ObjectExpression" ? object.properties : []) {
        const source = spread.type === "SpreadElement" ? describe(tree, spread.argument) : UNKNOWN;
        if (source.kind === "import" && source.name === "=") module.stars.push(source.specifier);
      }
    } else if (left.type === "MemberExpression" && /^(?:module\.)?exports\.[^.]+$/.test(path ?? "")) {
      module.exports.value.set(memberName(left) as string, describe(tree, right));
    }
  }
}

/** The statements of a declaration file that is all one `declare module "name"`. */
function ambientModuleOf({ program }: Tree): Node[] | undefined {
  const [only, another] = program.body;
  return only?.type === "TSModuleDeclaration" && only.id.type === "Literal" && !another ? only.body?.body : undefined;
}

/** What a file exports, as ESM or as CommonJS. */
export const describeModule = memoized((tree: Tree): ModuleSummary => {
  const exports: Exports = { value: new Map(), type: new Map() };
  const module: ModuleSummary = { path: tree.path, exports, stars: [], whole: undefined };
  const ambient = ambientModuleOf(tree);
  for (const node of ambient ?? tree.topLevel) {
    if (node.type === "ExportNamedDeclaration") {
      addNamedExports(tree, exports, node);
    } else if (node.type === "ExportAllDeclaration") {
      if (node.exported) exportFrom(tree, exports, node.source.value, "*", exportedName(node.exported));
      else module.stars.push(node.source.value);
    } else if (node.type === "ExportDefaultDeclaration") {
      const { declaration } = node;
      const [name] =
        declaration.type === "Identifier"
          ? [declaration.name]
          : declaration.type.endsWith("Expression")
            ? []
            : namesDeclaredBy(declaration);
      if (name) exportLocal(tree, exports, node, name, "default");
      else for (const space of ["value", "type"] as const) exports[space].set("default", describe(tree, declaration));
    } else if (node.type === "TSExportAssignment") {
      module.whole = describe(tree, node.expression);
    } else if (ambient) {
      for (const name of namesDeclaredBy(node)) exportLocal(tree, exports, node, name);
    }
  }
  addCommonJsExports(tree, module);
  return module;
});
