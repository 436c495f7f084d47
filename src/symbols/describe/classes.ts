import type { TSESTree } from "@typescript-eslint/utils";
import { KEYED_COLLECTIONS } from "../../catalog/language.js";
import { groupBy } from "../../syntax/collections.js";
import { isTypeScript } from "../../syntax/dialects.js";
import {
  closest,
  invocationWith,
  isFunction,
  isNullish,
  keyName,
  lastName,
  memberName,
  unwrap,
} from "../../syntax/nodes.js";
import type { ClassNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { bindingOf, namesIn } from "../scopes.js";
import { enclosingMember } from "../this.js";
import { either, instanceOf, UNKNOWN } from "../values.js";
import type { ClassValue, Ref } from "../values.js";
import { describeClassLike, describeFunction, typedValue } from "./atoms.js";
import type { Describer } from "./describer.js";
import { modelOfStatic } from "./models.js";
import { describeDocVariable } from "./doc-types.js";
import { addAssignedMembers, holderOf } from "./prototypes.js";
import { describeAnnotation, describeTypeName } from "./types.js";

const isStatic = (element: TSESTree.ClassElement): boolean => element.type === "StaticBlock" || !!element.static;

function addMethods(tree: Tree, node: ClassNode, value: ClassValue): void {
  const methods = node.body.body.filter(
    (element) => element.type === "MethodDefinition" || element.type === "TSAbstractMethodDefinition",
  );
  for (const overloads of groupBy(methods, (method) => `${method.static} ${method.kind} ${keyName(method)}`).values()) {
    const method = overloads[0] as TSESTree.MethodDefinition;
    const name = keyName(method);
    if (name === undefined || method.kind === "set") continue;
    const fn = describeFunction(
      tree,
      overloads.map((overload) => overload.value),
    );
    fn.owner = value;
    if (method.kind === "constructor") value.construct = fn;
    else
      (method.static ? value.statics : value.members).set(
        name,
        method.kind === "get" ? { kind: "getter", read: fn } : fn,
      );
  }
}

/** What the class assigns to each `this.name`. */
function assignedFields(tree: Tree, node: ClassNode): Map<string, TSESTree.AssignmentExpression[]> {
  return groupBy(tree.inside(node.body, "AssignmentExpression"), ({ left }) => {
    const target = unwrap(left);
    if (target.type !== "MemberExpression" || unwrap(target.object).type !== "ThisExpression") return undefined;
    return enclosingMember(target)?.parent === node.body ? memberName(target) : undefined;
  });
}

const runsCode = (tree: Tree, field: TSESTree.PropertyDefinition): boolean =>
  tree
    .actionsOf(field)
    .some((action) => action.type !== "NewExpression" || !KEYED_COLLECTIONS.has(lastName(action.callee) ?? ""));

function addFields(file: Describer, node: ClassNode, value: ClassValue): void {
  const assigned = assignedFields(file.tree, node);
  const soleValue = (name: string, initial: Node | null): Ref => {
    const documented = assigned.get(name)?.[0];
    const values = [...(initial ? [initial] : []), ...(assigned.get(name) ?? []).map(({ right }) => right)];
    const [present, another] = values.filter((candidate) => !isNullish(candidate));
    const type = documented ? describeDocVariable(file, documented) : UNKNOWN;
    return typedValue(type, present && !another ? file.expression(present) : UNKNOWN);
  };
  for (const element of node.body.body) {
    if (element.type === "MethodDefinition" && element.kind === "constructor") {
      for (const id of element.value.params
        .filter((parameter) => parameter.type === "TSParameterProperty")
        .flatMap(namesIn)) {
        value.members.set(id.name, describeAnnotation(file, id));
      }
    } else if (
      element.type === "PropertyDefinition" ||
      element.type === "TSAbstractPropertyDefinition" ||
      element.type === "AccessorProperty"
    ) {
      const name = keyName(element);
      if (element.type === "PropertyDefinition" && !element.static && runsCode(file.tree, element))
        value.initializes = true;
      if (name === undefined) continue;
      (element.static ? value.statics : value.members).set(
        name,
        typedValue(
          either(describeAnnotation(file, element), describeDocVariable(file, element)),
          soleValue(name, element.value),
        ),
      );
    }
  }
  // In TypeScript, a field that is assigned and not declared is a base class's, where its type is written.
  if (node.superClass && isTypeScript(file.tree)) return;
  for (const name of assigned.keys()) if (!value.members.has(name)) value.members.set(name, soleValue(name, null));
}

export function describeClass(file: Describer, node: ClassNode): ClassValue {
  return describeClassLike(file.tree, node, (value) => {
    if (node.superClass) value.bases.push(file.expression(node.superClass));
    // Only TypeScript's parsers give a class this list.
    for (const { expression } of (node.implements as ClassNode["implements"] | undefined) ?? [])
      value.interfaces.push(describeTypeName(file, expression));
    addMethods(file.tree, node, value);
    addFields(file, node, value);
    const binding = node.type === "ClassDeclaration" ? bindingOf(file.tree, node.id) : undefined;
    if (binding) addAssignedMembers(file, binding, value);
  });
}

/** `this` in a method of an object literal or of a prototype. */
function describeThisOutsideClass(file: Describer, node: Node): Ref {
  const fn = closest(
    node,
    (ancestor): ancestor is Node => isFunction(ancestor) && ancestor.type !== "ArrowFunctionExpression",
  );
  const model = fn && modelOfStatic(file.tree, fn);
  if (model) return file.expression(model);
  const holder = fn && holderOf(file.tree, fn);
  if (holder) {
    const value = file.binding(holder.binding);
    return holder.onPrototype ? instanceOf(value) : value;
  }
  // An object that is given to a function, as a component's options are, can have its methods moved elsewhere.
  const object = fn?.parent?.type === "Property" ? fn.parent.parent : undefined;
  return object && !invocationWith(object) ? file.expression(object) : UNKNOWN;
}

export function describeThis(file: Describer, node: TSESTree.ThisExpression | TSESTree.Super): Ref {
  const element = enclosingMember(node);
  if (!element) return node.type === "Super" ? UNKNOWN : describeThisOutsideClass(file, node);
  const owner = describeClass(file, (element.parent as TSESTree.ClassBody).parent as ClassNode);
  if (node.type === "ThisExpression") return isStatic(element) ? owner : { kind: "instance", of: owner };
  const base = owner.bases[0] ?? UNKNOWN;
  return isStatic(element) || node.parent.type === "CallExpression" ? base : instanceOf(base);
}
