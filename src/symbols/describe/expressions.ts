// Turns expressions into refs, within one file.
import type { TSESTree } from "@typescript-eslint/utils";
import { GIVES_ARGUMENT, GIVES_RESULT_OF_ARGUMENT, MAKES_STORE_HOOK } from "../../catalog/wrappers.js";
import { pathOf } from "../../syntax/names.js";
import {
  alternativesOf,
  isFunction,
  isWrapper,
  keyName,
  lastName,
  memberName,
  methodName,
  propertyOf,
  receiverOf,
  rootOf,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { isComparison } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { originOf, propertyAssignments } from "../references.js";
import { bindingOf } from "../scopes.js";
import { either, external, instanceOf, member, UNDEFINED, union, UNKNOWN } from "../values.js";
import type { Primitive, Ref } from "../values.js";
import { ARRAY, describeFunction, describeLiteral, importOf } from "./atoms.js";
import { describeClass, describeThis } from "./classes.js";
import { once } from "./describer.js";
import type { Describer } from "./describer.js";
import { staticsOfModel } from "./models.js";
import { describeType } from "./types.js";

const STRING: Primitive = { kind: "primitive", type: "string" };
const NUMBER: Primitive = { kind: "primitive", type: "number" };
const BOOLEAN: Primitive = { kind: "primitive", type: "boolean" };
function isRequire(tree: Tree, { callee }: Call): boolean {
  if (callee.type !== "Identifier" || callee.name !== "require") return false;
  const declaration = bindingOf(tree, callee)?.declarations[0];
  return (
    !declaration || (declaration.type === "VariableDeclarator" && /\bcreateRequire\b/.test(tree.textOf(declaration)))
  );
}

/** `create(…)`, or `create<State>()(…)`. */
function makesStoreHook(callee: Ref): boolean {
  const maker = callee.kind === "call" ? callee.callee : callee;
  return maker.kind === "import" && MAKES_STORE_HOOK.get(maker.specifier) === maker.name;
}

function describeStoreHook(file: Describer, call: Call): Ref | undefined {
  const definition = call.arguments.findLast(isFunction) ?? call.arguments.at(-1);
  if (isFunction(definition)) return file.expression(definition);
  const actions = definition?.type === "ObjectExpression" && propertyOf(definition, "actions");
  const store = actions && file.expression(actions.value);
  if (!store || store.kind !== "object") return undefined;
  return { kind: "object", members: new Map(), open: true, isType: false, result: { ...store, open: true } };
}

function describeCall(file: Describer, call: Call): Ref {
  if (isRequire(file.tree, call)) return importOf(file.tree, staticString(call.arguments[0]), "=");
  const method = methodName(call);
  const receiver = receiverOf(call);
  if (receiver && method === "bind") return file.expression(receiver);
  const [first] = call.arguments;
  if (
    first &&
    receiver?.type === "Identifier" &&
    receiver.name === "Object" &&
    (method === "freeze" || method === "assign")
  ) {
    const target = file.expression(first);
    return target.kind === "object" && method === "assign" ? { ...target, open: true } : target;
  }
  const name = lastName(call.callee) ?? "";
  if (first && GIVES_ARGUMENT.has(name)) return file.expression(first);
  if (isFunction(first) && GIVES_RESULT_OF_ARGUMENT.has(name)) return { kind: "call", callee: file.expression(first) };
  const callee = describeCallee(file, call);
  const hook = makesStoreHook(callee) && describeStoreHook(file, call);
  if (hook) return hook;
  if (first && name === "promisify") return { kind: "call", callee, wraps: file.expression(first) };
  const added = staticsOfModel(file, call);
  if (added) return { kind: "call", callee, added };
  const result: Ref = callee.kind === "unknown" ? UNKNOWN : { kind: "call", callee };
  // Whatever takes a callback in `then` is a promise.
  return (method === "then" || method === "finally") && first
    ? either(result, { kind: "promise", of: UNKNOWN })
    : result;
}

/** What a call runs, seen through `.call()` and `.apply()`. */
export function describeCallee(file: Describer, call: Call): Ref {
  const method = methodName(call);
  const receiver = receiverOf(call);
  if (!receiver || (method !== "call" && method !== "apply")) return file.expression(call.callee);
  const target = file.expression(receiver);
  if (target.kind === "function") return target;
  // An object can have a method named `call`; a project's function has no members, and so stands for itself.
  return either(file.expression(call.callee), target);
}

/** Whether an assignment to a property may be to one of this object literal. */
function mayAssignTo(tree: Tree, object: TSESTree.ObjectExpression, { left }: TSESTree.AssignmentExpression): boolean {
  if (left.type !== "MemberExpression") return true;
  const target = originOf(tree, left.object);
  if (target.type === "ObjectExpression") return target === object;
  if (bindingOf(tree, target)?.kind === "catch") return false;
  // What is exported in place has no other name in its file.
  const { parent } = object;
  const isExported =
    parent.type === "AssignmentExpression" &&
    parent.parent.type === "ExpressionStatement" &&
    pathOf(parent.left) === "module.exports";
  return !isExported || target.type === "ThisExpression" || lastName(target) === "exports";
}

function describeObject(file: Describer, node: TSESTree.ObjectExpression): Ref {
  const members = new Map<string, Ref>();
  let open = false;
  for (const property of node.properties) {
    const name = property.type === "Property" ? keyName(property) : undefined;
    if (property.type !== "Property" || name === undefined) {
      open = true;
    } else if (property.kind === "get") {
      members.set(name, { kind: "getter", read: describeFunction(file.tree, [property.value]) });
    } else if (property.kind === "init") {
      const mayBeReplaced =
        node.parent.type !== "ReturnStatement" &&
        propertyAssignments(file.tree)
          .get(name)
          ?.some((assignment) => mayAssignTo(file.tree, node, assignment));
      members.set(name, mayBeReplaced ? UNKNOWN : file.expression(property.value));
    }
  }
  return { kind: "object", members, open, isType: false };
}

function describeBinary(file: Describer, node: TSESTree.BinaryExpression): Ref {
  if (isComparison(node.operator)) return BOOLEAN;
  if (node.operator !== "+") return NUMBER;
  const isString = (side: Node): boolean => {
    const ref = file.expression(side);
    return ref.kind === "primitive" && ref.type === "string";
  };
  return isString(node.right) || isString(node.left) ? STRING : UNKNOWN;
}

/** `exports.name`, read in the file that assigns it. */
function describeOwnExport(file: Describer, node: TSESTree.MemberExpression): Ref | undefined {
  if (lastName(node.object) !== "exports") return undefined;
  const [assignment, another] = (propertyAssignments(file.tree).get(memberName(node) ?? "") ?? []).filter(
    ({ left }) => left.type === "MemberExpression" && lastName(left.object) === "exports",
  );
  return assignment && !another ? file.expression(assignment.right) : undefined;
}

function describeCompound(file: Describer, node: Node): Ref {
  switch (node.type) {
    case "MemberExpression":
      return describeOwnExport(file, node) ?? member(file.expression(node.object), memberName(node));
    case "CallExpression":
      return describeCall(file, node);
    case "TaggedTemplateExpression": {
      const callee = file.expression(node.tag);
      return callee.kind === "unknown" ? UNKNOWN : { kind: "call", callee };
    }
    case "NewExpression": {
      const classes = file.expression(node.callee);
      return classes.kind === "union" ? union(classes.options.map(instanceOf)) : instanceOf(classes);
    }
    case "AwaitExpression": {
      const promise = file.expression(node.argument);
      return promise.kind === "unknown" ? UNKNOWN : { kind: "await", promise };
    }
    case "ImportExpression":
      return { kind: "promise", of: importOf(file.tree, staticString(node.source), "*") };
    case "TSAsExpression":
    case "TSTypeAssertion":
      return either(file.expression(node.expression), describeType(file, node.typeAnnotation));
    case "ObjectExpression":
      return describeObject(file, node);
    case "BinaryExpression":
      return describeBinary(file, node);
    case "ConditionalExpression":
    case "LogicalExpression":
    case "SequenceExpression":
      return union(alternativesOf(node).map((option) => file.expression(option)));
    case "AssignmentExpression":
      return node.operator === "=" ? file.expression(node.right) : UNKNOWN;
    default:
      return isWrapper(node) ? file.expression(node.expression) : UNKNOWN;
  }
}

function overloadsOf(tree: Tree, node: TSESTree.FunctionDeclaration): Node[] {
  const declarations = bindingOf(tree, node.id)?.declarations ?? [];
  return declarations.findLast(isFunction) === node ? declarations : [node];
}

function describeOwnerOf(file: Describer, access: Node): void {
  const root = rootOf(access);
  if (root.type === "ThisExpression") describeThis(file, root);
}

/** What an expression is, as far as its own file tells. */
export function describeExpression(file: Describer, node: Node): Ref {
  switch (node.type) {
    case "Identifier": {
      const binding = bindingOf(file.tree, node);
      if (binding) return file.binding(binding);
      return node.name === "undefined" ? UNDEFINED : external(node.name);
    }
    case "Literal":
      return describeLiteral(node);
    case "TemplateLiteral":
      return node.expressions.length === 0 ? { ...STRING, literal: staticString(node) } : STRING;
    case "ArrayExpression":
      return ARRAY;
    case "UnaryExpression":
      if (node.operator === "void") return UNDEFINED;
      return node.operator === "typeof"
        ? STRING
        : node.operator === "!" || node.operator === "delete"
          ? BOOLEAN
          : NUMBER;
    case "ThisExpression":
    case "Super":
      return describeThis(file, node);
    case "ClassExpression":
    case "ClassDeclaration":
      return describeClass(file, node);
    case "FunctionDeclaration":
      return describeFunction(file.tree, overloadsOf(file.tree, node));
    default:
      // Its class knows a method's overloads.
      if (node.parent?.type === "MethodDefinition" && node.parent.value === node)
        describeClass(file, node.parent.parent.parent);
      // The class comes first. It describes what its fields are assigned, and would find this member under way.
      if (node.type === "MemberExpression") describeOwnerOf(file, node);
      return isFunction(node)
        ? describeFunction(file.tree, [node])
        : once(file.tree, node, () => describeCompound(file, node));
  }
}
