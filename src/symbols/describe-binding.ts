import type { TSESTree } from "@typescript-eslint/utils";
import { invocationWith, isFunction, keyName, methodName, receiverOf, staticString } from "../syntax/nodes.js";
import type { ClassNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describeClass } from "./describe-class.js";
import { describeFunction } from "./describe-function.js";
import { describeAnnotation } from "./describe-type.js";
import { ARRAY, describe, importOf, once } from "./describe.js";
import { describeDocParameter, describeDocVariable } from "./doc-types.js";
import { describeNamespace } from "./exports.js";
import { asConstructor, withAssignedMembers } from "./prototypes.js";
import { referencesTo, soleValueOf } from "./references.js";
import type { Binding, Space } from "./scopes.js";
import { either, itemOf, member, UNKNOWN } from "./values.js";
import type { Ref } from "./values.js";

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

/** A written type is the better guide, unless the value shows the very function or class. */
export function typedValue(type: Ref, value: Ref): Ref {
  return value.kind === "function" || value.kind === "class" || value.kind === "new"
    ? either(value, type)
    : either(type, value);
}

/** What a part of a pattern receives, from its written type or from the value that is taken apart. */
function describePattern(tree: Tree, pattern: Node, withValue: boolean): Ref {
  const written = describeAnnotation(tree, pattern);
  const parent = pattern.parent as Node;
  switch (parent.type) {
    case "VariableDeclarator":
      return typedValue(written, withValue && parent.init ? describe(tree, parent.init) : UNKNOWN);
    case "Property":
      return member(describePattern(tree, parent.parent, withValue), keyName(parent));
    case "AssignmentPattern":
      return either(written, describePattern(tree, parent, withValue));
    case "RestElement":
      return parent.parent.type === "ObjectPattern" ? UNKNOWN : ARRAY;
    default:
      return written;
  }
}

/** The variable of a `for…of`, or the first parameter of a callback to `map` and its kin. */
function describeItem(tree: Tree, { kind, id, scope }: Binding): Ref {
  if (scope.type === "ForOfStatement") return kind === "const" ? itemOf(describe(tree, scope.right)) : UNKNOWN;
  const call = isFunction(scope) && scope.params[0] === id ? invocationWith(scope) : undefined;
  const list =
    call && /^(?:every|filter|find|flatMap|forEach|map|some)$/.test(methodName(call) ?? "") && receiverOf(call);
  return list ? itemOf(describe(tree, list)) : UNKNOWN;
}

function describeVariable(tree: Tree, binding: Binding): Ref {
  if (binding.kind === "parameter") {
    const written = either(
      describePattern(tree, binding.id, false),
      describeDocParameter(tree, binding.scope, binding.name),
    );
    return written.kind === "unknown" ? describeItem(tree, binding) : written;
  }
  if (binding.id.parent.type !== "VariableDeclarator") {
    const keepsItsValue = binding.kind === "const" || referencesTo(tree, binding).writes.length === 0;
    return describePattern(tree, binding.id, keepsItsValue);
  }
  const value = soleValueOf(tree, binding);
  const type = either(describeAnnotation(tree, binding.id), describeDocVariable(tree, binding.id.parent));
  const ref = value ? describe(tree, value) : describeItem(tree, binding);
  return typedValue(
    type,
    ref.kind === "function" ? asConstructor(tree, binding, ref) : withAssignedMembers(tree, binding, ref),
  );
}

export function describeBinding(tree: Tree, binding: Binding): Ref {
  const [declaration] = binding.declarations;
  if (binding.kind === "class") return describeClass(tree, declaration as ClassNode);
  if (binding.kind === "function") return asConstructor(tree, binding, describeFunction(tree, binding.declarations));
  return once(tree, binding, () => {
    if (binding.kind === "import") return describeImport(tree, declaration, "value");
    if (binding.kind === "namespace") return describeNamespace(tree, declaration as TSESTree.TSModuleDeclaration);
    return binding.kind === "catch" || binding.kind === "enum" ? UNKNOWN : describeVariable(tree, binding);
  });
}
