import type { TSESTree } from "@typescript-eslint/utils";
import { GIVES_ITEM_TO_CALLBACK } from "../../catalog/iteration.js";
import { invocationWith, isFunction, keyName, lastName, methodName, receiverOf } from "../../syntax/nodes.js";
import type { ClassNode, Node } from "../../syntax/nodes.js";
import { referencesTo, soleValueOf } from "../references.js";
import type { Binding } from "../scopes.js";
import { either, itemOf, member, UNKNOWN } from "../values.js";
import type { Ref } from "../values.js";
import { ARRAY, describeFunction, describeImport, typedValue } from "./atoms.js";
import { describeClass } from "./classes.js";
import { once } from "./describer.js";
import type { Describer } from "./describer.js";
import { describeDocParameter, describeDocVariable } from "./doc-types.js";
import { describeNamespace } from "./exports.js";
import { asConstructor, withAssignedMembers } from "./prototypes.js";
import { describeAnnotation, describeType } from "./types.js";

/** The `T` of `const [value] = useState<T>()`. */
function typeOfState(declarator: Node): Node | undefined {
  const call = declarator.type === "VariableDeclarator" ? declarator.init : undefined;
  return call?.type === "CallExpression" && lastName(call.callee) === "useState"
    ? call.typeArguments?.params[0]
    : undefined;
}

/** What a part of a pattern receives, from its written type or from the value that is taken apart. */
function describePattern(file: Describer, pattern: Node, withValue: boolean): Ref {
  const written = describeAnnotation(file, pattern);
  const parent = pattern.parent as Node;
  switch (parent.type) {
    case "VariableDeclarator":
      return typedValue(written, withValue && parent.init ? file.expression(parent.init) : UNKNOWN);
    case "Property":
      return member(describePattern(file, parent.parent, withValue), keyName(parent));
    case "AssignmentPattern":
      return either(written, describePattern(file, parent, withValue));
    case "ArrayPattern":
      return parent.elements[0] === pattern ? describeType(file, typeOfState(parent.parent)) : written;
    case "RestElement":
      return parent.parent.type === "ObjectPattern" ? UNKNOWN : ARRAY;
    default:
      return written;
  }
}

/** The variable of a `for…of`, or the first parameter of a callback to `map` and its kin. */
function describeItem(file: Describer, { kind, id, scope }: Binding): Ref {
  if (scope.type === "ForOfStatement") return kind === "const" ? itemOf(file.expression(scope.right)) : UNKNOWN;
  const call = isFunction(scope) && scope.params[0] === id ? invocationWith(scope) : undefined;
  const list = call && GIVES_ITEM_TO_CALLBACK.has(methodName(call) ?? "") && receiverOf(call);
  return list ? itemOf(file.expression(list)) : UNKNOWN;
}

function describeVariable(file: Describer, binding: Binding): Ref {
  if (binding.kind === "parameter") {
    const written = either(
      describePattern(file, binding.id, false),
      describeDocParameter(file, binding.scope, binding.name),
    );
    return written.kind === "unknown" ? describeItem(file, binding) : written;
  }
  if (binding.id.parent.type !== "VariableDeclarator") {
    const keepsItsValue = binding.kind === "const" || referencesTo(file.tree, binding).writes.length === 0;
    return describePattern(file, binding.id, keepsItsValue);
  }
  const value = soleValueOf(file.tree, binding);
  const type = either(describeAnnotation(file, binding.id), describeDocVariable(file, binding.id.parent));
  const ref = value ? file.expression(value) : describeItem(file, binding);
  return typedValue(
    type,
    ref.kind === "function" ? asConstructor(file, binding, ref) : withAssignedMembers(file, binding, ref),
  );
}

export function describeBinding(file: Describer, binding: Binding): Ref {
  const [declaration] = binding.declarations;
  if (binding.kind === "class") return describeClass(file, declaration as ClassNode);
  if (binding.kind === "function")
    return asConstructor(file, binding, describeFunction(file.tree, binding.declarations));
  return once(file.tree, binding, () => {
    if (binding.kind === "import") return describeImport(file.tree, declaration, "value");
    if (binding.kind === "namespace") return describeNamespace(file, declaration as TSESTree.TSModuleDeclaration);
    return binding.kind === "catch" || binding.kind === "enum" ? UNKNOWN : describeVariable(file, binding);
  });
}
