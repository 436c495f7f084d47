// Turns expressions into refs, within one file.
import type { TSESTree } from "@typescript-eslint/utils";
import { memoized } from "../syntax/memo.js";
import {
  alternativesOf,
  isFunction,
  isWrapper,
  keyName,
  lastName,
  memberName,
  methodName,
  receiverOf,
  staticString,
} from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describeBinding } from "./describe-binding.js";
import { describeClass, describeThis } from "./describe-class.js";
import { describeFunction } from "./describe-function.js";
import { describeType } from "./describe-type.js";
import { propertyAssignments } from "./references.js";
import { bindingOf } from "./scopes.js";
import { either, external, instanceOf, member, UNDEFINED, union, UNKNOWN } from "./values.js";
import type { Primitive, Ref } from "./values.js";

/** Chains of calls, members and aliases that are longer than this are unknown. */
const MAX_DEPTH = 100;
const stateOf = memoized<Tree, { refs: Map<object, Ref>; depth: number }>(() => ({ refs: new Map(), depth: 0 }));

/** Describes a subject once. One that is defined by way of itself is unknown. */
export function once(tree: Tree, subject: object, compute: () => Ref): Ref {
  const state = stateOf(tree);
  let ref = state.refs.get(subject);
  if (ref) return ref;
  if (state.depth >= MAX_DEPTH) return UNKNOWN;
  state.refs.set(subject, UNKNOWN);
  state.depth++;
  try {
    ref = compute();
  } finally {
    state.depth--;
  }
  state.refs.set(subject, ref);
  return ref;
}

const STRING: Primitive = { kind: "primitive", type: "string" };
const NUMBER: Primitive = { kind: "primitive", type: "number" };
const BOOLEAN: Primitive = { kind: "primitive", type: "boolean" };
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

function isRequire(tree: Tree, { callee }: Call): boolean {
  if (callee.type !== "Identifier" || callee.name !== "require") return false;
  const declaration = bindingOf(tree, callee)?.declarations[0];
  return (
    !declaration || (declaration.type === "VariableDeclarator" && /\bcreateRequire\b/.test(tree.textOf(declaration)))
  );
}

function describeCall(tree: Tree, call: Call): Ref {
  if (isRequire(tree, call)) return importOf(tree, staticString(call.arguments[0]), "=");
  const method = methodName(call);
  const receiver = receiverOf(call);
  if (receiver && method === "bind") return describe(tree, receiver);
  const [first] = call.arguments;
  if (
    first &&
    receiver?.type === "Identifier" &&
    receiver.name === "Object" &&
    (method === "freeze" || method === "assign")
  ) {
    const target = describe(tree, first);
    return target.kind === "object" && method === "assign" ? { ...target, open: true } : target;
  }
  const callee = describeCallee(tree, call);
  if (first && lastName(call.callee) === "promisify") return { kind: "call", callee, wraps: describe(tree, first) };
  const result: Ref = callee.kind === "unknown" ? UNKNOWN : { kind: "call", callee };
  // Whatever takes a callback in `then` is a promise.
  return (method === "then" || method === "finally") && first
    ? either(result, { kind: "promise", of: UNKNOWN })
    : result;
}

/** What a call runs, seen through `.call()` and `.apply()`. */
export function describeCallee(tree: Tree, call: Call): Ref {
  const method = methodName(call);
  const receiver = receiverOf(call);
  if (!receiver || (method !== "call" && method !== "apply")) return describe(tree, call.callee);
  const target = describe(tree, receiver);
  if (target.kind === "function") return target;
  // An object can have a method named `call`; a project's function has no members, and so stands for itself.
  return either(describe(tree, call.callee), target);
}

function describeObject(tree: Tree, node: TSESTree.ObjectExpression): Ref {
  const members = new Map<string, Ref>();
  let open = false;
  for (const property of node.properties) {
    const name = property.type === "Property" ? keyName(property) : undefined;
    if (property.type !== "Property" || name === undefined) {
      open = true;
    } else if (property.kind === "get") {
      members.set(name, { kind: "getter", read: describeFunction(tree, [property.value]) });
    } else if (property.kind === "init") {
      const mayBeReplaced = node.parent.type !== "ReturnStatement" && propertyAssignments(tree).has(name);
      members.set(name, mayBeReplaced ? UNKNOWN : describe(tree, property.value));
    }
  }
  return { kind: "object", members, open, isType: false };
}

function describeBinary(tree: Tree, node: TSESTree.BinaryExpression): Ref {
  if (/^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return BOOLEAN;
  if (node.operator !== "+") return NUMBER;
  const isString = (side: Node): boolean => {
    const ref = describe(tree, side);
    return ref.kind === "primitive" && ref.type === "string";
  };
  return isString(node.right) || isString(node.left) ? STRING : UNKNOWN;
}

/** `exports.name`, read in the file that assigns it. */
function describeOwnExport(tree: Tree, node: TSESTree.MemberExpression): Ref | undefined {
  if (lastName(node.object) !== "exports") return undefined;
  const [assignment, another] = (propertyAssignments(tree).get(memberName(node) ?? "") ?? []).filter(
    ({ left }) => left.type === "MemberExpression" && lastName(left.object) === "exports",
  );
  return assignment && !another ? describe(tree, assignment.right) : undefined;
}

function describeCompound(tree: Tree, node: Node): Ref {
  switch (node.type) {
    case "MemberExpression":
      return describeOwnExport(tree, node) ?? member(describe(tree, node.object), memberName(node));
    case "CallExpression":
      return describeCall(tree, node);
    case "NewExpression": {
      const classes = describe(tree, node.callee);
      return classes.kind === "union" ? union(classes.options.map(instanceOf)) : instanceOf(classes);
    }
    case "AwaitExpression": {
      const promise = describe(tree, node.argument);
      return promise.kind === "unknown" ? UNKNOWN : { kind: "await", promise };
    }
    case "ImportExpression":
      return { kind: "promise", of: importOf(tree, staticString(node.source), "*") };
    case "TSAsExpression":
    case "TSTypeAssertion":
      return either(describe(tree, node.expression), describeType(tree, node.typeAnnotation));
    case "ObjectExpression":
      return describeObject(tree, node);
    case "BinaryExpression":
      return describeBinary(tree, node);
    case "ConditionalExpression":
    case "LogicalExpression":
    case "SequenceExpression":
      return union(alternativesOf(node).map((option) => describe(tree, option)));
    case "AssignmentExpression":
      return node.operator === "=" ? describe(tree, node.right) : UNKNOWN;
    default:
      return isWrapper(node) ? describe(tree, node.expression) : UNKNOWN;
  }
}

function overloadsOf(tree: Tree, node: TSESTree.FunctionDeclaration): Node[] {
  const declarations = bindingOf(tree, node.id)?.declarations ?? [];
  return declarations.findLast(isFunction) === node ? declarations : [node];
}

/** What an expression is, as far as its own file tells. */
export function describe(tree: Tree, node: Node): Ref {
  switch (node.type) {
    case "Identifier": {
      const binding = bindingOf(tree, node);
      if (binding) return describeBinding(tree, binding);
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
      return describeThis(tree, node);
    case "ClassExpression":
    case "ClassDeclaration":
      return describeClass(tree, node);
    case "FunctionDeclaration":
      return describeFunction(tree, overloadsOf(tree, node));
    default:
      // Its class knows a method's overloads.
      if (node.parent?.type === "MethodDefinition" && node.parent.value === node)
        describeClass(tree, node.parent.parent.parent);
      return isFunction(node) ? describeFunction(tree, [node]) : once(tree, node, () => describeCompound(tree, node));
  }
}
