import type { TSESTree } from "@typescript-eslint/utils";
import { groupBy } from "../syntax/collections.js";
import { memoized } from "../syntax/memo.js";
import { declaredName } from "../syntax/names.js";
import { isNullish, keyName, memberName, unwrap } from "../syntax/nodes.js";
import type { ClassNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { typedValue } from "./describe-binding.js";
import { describeFunction } from "./describe-function.js";
import { describeAnnotation, describeTypeName } from "./describe-type.js";
import { describe } from "./describe.js";
import { namesIn } from "./scopes.js";
import { instanceOf, UNKNOWN } from "./values.js";
import type { ClassValue, Ref } from "./values.js";

export const describedClasses = memoized<Tree, Map<Node, ClassValue>>(() => new Map());

/** Registers an empty class first, as its members can refer to it. */
export function describeClassLike(tree: Tree, node: Node, fill: (value: ClassValue) => void): ClassValue {
  let value = describedClasses(tree).get(node);
  if (value) return value;
  value = {
    kind: "class",
    name: declaredName(node),
    file: tree.path,
    isInterface: node.type === "TSInterfaceDeclaration",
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

/** The class member whose `this` a node sees. */
export function enclosingMember(node: Node): TSESTree.ClassElement | undefined {
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) {
    if (ancestor.parent?.type === "ClassBody") return ancestor as TSESTree.ClassElement;
    const hasOwnThis = ancestor.type === "FunctionDeclaration" || ancestor.type === "FunctionExpression";
    if (hasOwnThis && ancestor.parent?.type !== "MethodDefinition") return undefined;
  }
  return undefined;
}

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

function addFields(tree: Tree, node: ClassNode, value: ClassValue): void {
  const assigned = assignedFields(tree, node);
  const soleValue = (name: string, initial: Node | null): Ref => {
    const values = [...(initial ? [initial] : []), ...(assigned.get(name) ?? []).map(({ right }) => right)];
    const [present, another] = values.filter((candidate) => !isNullish(candidate));
    return present && !another ? describe(tree, present) : UNKNOWN;
  };
  for (const element of node.body.body) {
    if (element.type === "MethodDefinition" && element.kind === "constructor") {
      for (const id of element.value.params
        .filter((parameter) => parameter.type === "TSParameterProperty")
        .flatMap(namesIn)) {
        value.members.set(id.name, describeAnnotation(tree, id));
      }
    } else if (
      element.type === "PropertyDefinition" ||
      element.type === "TSAbstractPropertyDefinition" ||
      element.type === "AccessorProperty"
    ) {
      const name = keyName(element);
      if (name === undefined) continue;
      (element.static ? value.statics : value.members).set(
        name,
        typedValue(describeAnnotation(tree, element), soleValue(name, element.value)),
      );
    }
  }
  // In TypeScript, a field that is assigned and not declared is a base class's, where its type is written.
  if (node.superClass && /\.[cm]?tsx?$/.test(tree.path)) return;
  for (const name of assigned.keys()) if (!value.members.has(name)) value.members.set(name, soleValue(name, null));
}

export function describeClass(tree: Tree, node: ClassNode): ClassValue {
  return describeClassLike(tree, node, (value) => {
    if (node.superClass) value.bases.push(describe(tree, node.superClass));
    // Only TypeScript's parsers give a class this list.
    for (const { expression } of (node.implements as ClassNode["implements"] | undefined) ?? [])
      value.interfaces.push(describeTypeName(tree, expression));
    addMethods(tree, node, value);
    addFields(tree, node, value);
  });
}

export function describeThis(tree: Tree, node: TSESTree.ThisExpression | TSESTree.Super): Ref {
  const element = enclosingMember(node);
  if (!element) return UNKNOWN;
  const owner = describeClass(tree, (element.parent as TSESTree.ClassBody).parent as ClassNode);
  if (node.type === "ThisExpression") return isStatic(element) ? owner : { kind: "instance", of: owner };
  const base = owner.bases[0] ?? UNKNOWN;
  return isStatic(element) || node.parent.type === "CallExpression" ? base : instanceOf(base);
}
