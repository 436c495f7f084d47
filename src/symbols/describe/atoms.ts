// The descriptions that need no other: literals, imports, functions, and classes that are yet to be filled.
import type { TSESTree } from "@typescript-eslint/utils";
import { memoized } from "../../syntax/memo.js";
import { declaredName } from "../../syntax/names.js";
import { closest, isFunction, staticString } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Space } from "../scopes.js";
import { either, external, FunctionValue, UNKNOWN } from "../values.js";
import type { ClassValue, Primitive, Ref } from "../values.js";

export const ARRAY = external("Array#");

export function describeLiteral(node: TSESTree.Literal): Ref {
  if ("regex" in node && node.regex) return external("RegExp#");
  const { value } = node;
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") {
    return { kind: "primitive", type: typeof value as Primitive["type"], literal: value };
  }
  return { kind: "primitive", type: "bigint" in node && node.bigint ? "bigint" : "null" };
}

export const importOf = (
  tree: Tree,
  specifier: string | undefined,
  name: string,
  space: "value" | "type" = "value",
): Ref => (specifier === undefined ? UNKNOWN : { kind: "import", importer: tree.path, specifier, name, space });

export const exportedName = (node: TSESTree.Identifier | TSESTree.StringLiteral): string =>
  node.type === "Identifier" ? node.name : node.value;

export function describeImport(tree: Tree, node: Node | undefined, space: Space): Ref {
  switch (node?.type) {
    case "ImportSpecifier":
      return importOf(
        tree,
        staticString((node.parent as TSESTree.ImportDeclaration).source),
        exportedName(node.imported),
        space,
      );
    case "ImportDefaultSpecifier":
      return importOf(tree, node.parent.source.value, "default", space);
    case "ImportNamespaceSpecifier":
      return importOf(tree, node.parent.source.value, "*", space);
    case "TSImportEqualsDeclaration":
      return node.moduleReference.type === "TSExternalModuleReference"
        ? importOf(tree, staticString(node.moduleReference.expression), "=", space)
        : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

/** An object literal of nothing but functions, whose bodies say more than an interface does. */
const isTableOfFunctions = (value: Ref): boolean =>
  value.kind === "object" &&
  !value.open &&
  value.members.size > 0 &&
  [...value.members.values()].every(({ kind }) => kind === "function");

/** A written type is the better guide, unless the value shows the very functions or class. */
export function typedValue(type: Ref, value: Ref): Ref {
  return value.kind === "function" || value.kind === "class" || value.kind === "new" || isTableOfFunctions(value)
    ? either(value, type)
    : either(type, value);
}

const describedClasses = memoized<Tree, Map<Node, ClassValue>>(() => new Map());

/** Registers an empty class first, as its members can refer to it. */
export function describeClassLike(tree: Tree, node: Node, fill: (value: ClassValue) => void): ClassValue {
  let value = describedClasses(tree).get(node);
  if (value) return value;
  value = {
    kind: "class",
    name: declaredName(node),
    file: tree.path,
    isInterface: node.type === "TSInterfaceDeclaration",
    isInFunction: !!closest(node, isFunction),
    bases: [],
    interfaces: [],
    construct: undefined,
    members: new Map(),
    statics: new Map(),
  };
  describedClasses(tree).set(node, value);
  fill(value);
  return value;
}

/** The functions of a file that have been described so far, by their implementation. */
export const describedFunctions = memoized<Tree, Map<Node, FunctionValue>>(() => new Map());

function isOverridable({ parent }: Node): boolean {
  if (parent?.type !== "MethodDefinition") return false;
  return parent.kind !== "constructor" && parent.accessibility !== "private" && parent.key.type !== "PrivateIdentifier";
}

/** One function, from its implementation and its overloads. */
export function describeFunction(tree: Tree, declarations: readonly Node[]): FunctionValue {
  const node = declarations.findLast(isFunction) ?? (declarations[0] as Node);
  const described = describedFunctions(tree);
  let value = described.get(node);
  if (!value) {
    const overloads = declarations.filter((declaration) => !isFunction(declaration));
    value = new FunctionValue(
      { tree, node, signatures: overloads.length > 0 ? overloads : [node] },
      declaredName(node),
      isOverridable(node),
    );
    described.set(node, value);
  }
  return value;
}
