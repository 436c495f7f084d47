// Code that provably cannot throw. Any call, property access, `await` or `yield` can.
import { CONSTANT_GLOBALS } from "../catalog/language.js";
import { describe } from "../symbols/describe.js";
import { bindingOf } from "../symbols/scopes.js";
import type { BindingKind } from "../symbols/scopes.js";
import { endOf, isFunction, isWrapper, nodeTypes, startOf } from "../syntax/nodes.js";
import type { Identifier, Node } from "../syntax/nodes.js";
import { isUsing, storesAsItIs } from "../syntax/operators.js";
import type { Tree } from "../syntax/tree.js";

/** Syntax that does nothing but run its parts. */
const ONLY_RUNS_PARTS = nodeTypes(
  "ArrayExpression",
  "BlockStatement",
  "ConditionalExpression",
  "DoWhileStatement",
  "EmptyStatement",
  "ExpressionStatement",
  "ForStatement",
  "IfStatement",
  "LogicalExpression",
  "ObjectExpression",
  "ReturnStatement",
  "SequenceExpression",
  "SwitchCase",
  "SwitchStatement",
  "VariableDeclaration",
  "WhileStatement",
);
const DOES_NOTHING = nodeTypes(
  "Literal",
  "BreakStatement",
  "ContinueStatement",
  "TSTypeAliasDeclaration",
  "TSInterfaceDeclaration",
);

const REASSIGNABLE: ReadonlySet<BindingKind | undefined> = new Set(["let", "var", "parameter", "catch"]);
const HOISTED: ReadonlySet<BindingKind> = new Set(["var", "parameter", "catch", "function"]);

/** A global may not exist, and a `let` or `const` cannot be touched before its declaration has run. */
function exists(tree: Tree, id: Identifier): boolean {
  const binding = bindingOf(tree, id);
  if (!binding) return CONSTANT_GLOBALS.has(id.name);
  const declaration = binding.declarations[0] as Node;
  const isAmbient = [declaration, declaration.parent].some((node) => node && "declare" in node && node.declare);
  if (isAmbient || binding.kind === "import") return false;
  return HOISTED.has(binding.kind) || endOf(declaration) <= startOf(id);
}

function isWritable(tree: Tree, target: Node): boolean {
  return target.type === "Identifier" && REASSIGNABLE.has(bindingOf(tree, target)?.kind);
}

/** Turning an object into text or a number runs its code, and a symbol or a bigint can refuse. */
function isPlain(tree: Tree, node: Node): boolean {
  if (node.type === "BinaryExpression" || node.type === "UnaryExpression") {
    // Their own operands are asked about in turn.
    return true;
  }
  const value = describe(tree, node);
  return value.kind === "primitive" && value.type !== "symbol" && value.type !== "bigint";
}

/** The parts on which it depends whether a node can throw; nothing if it can by itself. */
function partsOf(tree: Tree, node: Node): Node[] | undefined {
  const ifPlain = (...operands: Node[]): Node[] | undefined =>
    operands.every((operand) => isPlain(tree, operand)) ? operands : undefined;
  if (isFunction(node) || DOES_NOTHING.has(node.type)) return [];
  if (isWrapper(node)) return [node.expression];
  switch (node.type) {
    case "Identifier":
      return exists(tree, node) ? [] : undefined;
    case "VariableDeclarator":
      if (node.id.type !== "Identifier" || isUsing(node.parent)) return undefined;
      return node.init ? [node.init] : [];
    case "Property":
      return node.computed ? undefined : [node.value];
    case "TemplateLiteral":
      return ifPlain(...node.expressions);
    case "UnaryExpression":
      if (node.operator === "typeof" && node.argument.type === "Identifier" && !bindingOf(tree, node.argument))
        return [];
      return node.operator === "!" || node.operator === "void" || node.operator === "typeof"
        ? [node.argument]
        : ifPlain(node.argument);
    case "BinaryExpression":
      if (node.operator === "in" || node.operator === "instanceof") return undefined;
      return node.operator === "===" || node.operator === "!=="
        ? [node.left, node.right]
        : ifPlain(node.left, node.right);
    case "UpdateExpression":
      return isWritable(tree, node.argument) ? ifPlain(node.argument) : undefined;
    case "AssignmentExpression":
      if (!isWritable(tree, node.left)) return undefined;
      return storesAsItIs(node) ? [node.left, node.right] : ifPlain(node.left, node.right);
    default:
      return ONLY_RUNS_PARTS.has(node.type) ? tree.childrenOf(node) : undefined;
  }
}

export function cannotThrow(tree: Tree, code: Node): boolean {
  const pending = [code];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const parts = partsOf(tree, node);
    if (!parts) return false;
    for (const part of parts.toReversed()) pending.push(part);
  }
  return true;
}
