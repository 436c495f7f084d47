import type { TSESTree } from "@typescript-eslint/utils";
import { pathOf } from "../../syntax/names.js";
import { isOneOf, memberName, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { lookUp, namesIn } from "../scopes.js";
import { UNKNOWN } from "../values.js";
import type { ModuleSummary, Ref } from "../values.js";
import { exportedName, importOf } from "./atoms.js";
import type { Describer } from "./describer.js";
import { describeTypeBinding } from "./types.js";

type Exports = ModuleSummary["exports"];

function exportLocal(file: Describer, exports: Exports, at: Node, local: string, exported = local): void {
  const value = lookUp(file.tree, local, at);
  const type = lookUp(file.tree, local, at, "type");
  if (value) exports.value.set(exported, file.binding(value));
  if (type) exports.type.set(exported, describeTypeBinding(file, type));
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

function addNamedExports(file: Describer, exports: Exports, node: TSESTree.ExportNamedDeclaration): void {
  for (const name of namesDeclaredBy(node.declaration)) exportLocal(file, exports, node, name);
  for (const { local, exported } of node.specifiers) {
    if (node.source) exportFrom(file.tree, exports, node.source.value, exportedName(local), exportedName(exported));
    else exportLocal(file, exports, node, exportedName(local), exportedName(exported));
  }
}

export function describeNamespace(file: Describer, node: TSESTree.TSModuleDeclaration): Ref {
  const exports: Exports = { value: new Map(), type: new Map() };
  for (const statement of node.body?.body ?? []) {
    if (statement.type === "ExportNamedDeclaration") addNamedExports(file, exports, statement);
    // An ambient namespace exports all that it declares.
    else if (node.declare) for (const name of namesDeclaredBy(statement)) exportLocal(file, exports, statement, name);
  }
  return { kind: "module", module: { path: file.tree.path, exports, stars: [], whole: undefined } };
}

function addCommonJsExports(file: Describer, module: ModuleSummary): void {
  for (const { left, right, parent } of file.tree.own(file.tree.program, "AssignmentExpression")) {
    const path = pathOf(left);
    if (path === "module.exports") {
      // In `const api = (module.exports = {})`, members are added through the variable.
      module.whole = file.expression(
        parent.type === "VariableDeclarator" && parent.id.type === "Identifier" ? parent.id : right,
      );
      const object = unwrap(right);
      for (const spread of object.type === "ObjectExpression" ? object.properties : []) {
        const source = spread.type === "SpreadElement" ? file.expression(spread.argument) : UNKNOWN;
        if (source.kind === "import" && source.name === "=") module.stars.push(source.specifier);
      }
    } else if (left.type === "MemberExpression" && /^(?:module\.)?exports\.[^.]+$/.test(path ?? "")) {
      module.exports.value.set(memberName(left) as string, file.expression(right));
    }
  }
}

/** The statements of a declaration file that is all one `declare module "name"`. */
function ambientModuleOf({ program }: Tree): Node[] | undefined {
  const [only, another] = program.body;
  return only?.type === "TSModuleDeclaration" && only.id.type === "Literal" && !another ? only.body?.body : undefined;
}

/** What a file exports, as ESM or as CommonJS. */
export function describeExports(file: Describer): ModuleSummary {
  const exports: Exports = { value: new Map(), type: new Map() };
  const module: ModuleSummary = { path: file.tree.path, exports, stars: [], whole: undefined };
  const ambient = ambientModuleOf(file.tree);
  for (const node of ambient ?? file.tree.topLevel) {
    if (node.type === "ExportNamedDeclaration") {
      addNamedExports(file, exports, node);
    } else if (node.type === "ExportAllDeclaration") {
      if (node.exported) exportFrom(file.tree, exports, node.source.value, "*", exportedName(node.exported));
      else module.stars.push(node.source.value);
    } else if (node.type === "ExportDefaultDeclaration") {
      const { declaration } = node;
      const [name] =
        declaration.type === "Identifier"
          ? [declaration.name]
          : isOneOf(declaration, "FunctionExpression", "ClassExpression")
            ? []
            : namesDeclaredBy(declaration);
      if (name) exportLocal(file, exports, node, name, "default");
      else for (const space of ["value", "type"] as const) exports[space].set("default", file.expression(declaration));
    } else if (node.type === "TSExportAssignment") {
      module.whole = file.expression(node.expression);
    } else if (ambient) {
      for (const name of namesDeclaredBy(node)) exportLocal(file, exports, node, name);
    }
  }
  addCommonJsExports(file, module);
  return module;
}
