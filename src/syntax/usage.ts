import type { TSESTree } from "@typescript-eslint/utils";
import { isWrapper } from "./nodes.js";
import type { Node } from "./nodes.js";
import { isComparison } from "./operators.js";

export type UseKind =
  /** A statement of its own, or the left of a comma. */
  | "dropped"
  | "voided"
  | "awaited"
  /** By `return`, or as the body of an arrow. */
  | "returned"
  | "thrown"
  /** In a condition, a comparison, `typeof` or `!`. */
  | "tested"
  /** The left of `??` or `||`. */
  | "defaulted"
  /** The value of a declaration or an assignment. */
  | "stored"
  /** An argument. */
  | "passed"
  /** The object of a member expression. */
  | "read"
  | "called"
  | "other";

export interface Use {
  kind: UseKind;
  /** The outermost expression that still has the value. */
  node: Node;
  /** What takes the value. */
  parent: Node;
  /** Whether an `await` lies between the expression and `node`. */
  awaited: boolean;
}

function kindOf(node: Node, parent: Node): UseKind {
  switch (parent.type) {
    case "ExpressionStatement":
    case "SequenceExpression":
      return "dropped";
    case "ForStatement":
      return parent.test === node ? "tested" : "dropped";
    case "AwaitExpression":
      return "awaited";
    case "ReturnStatement":
      return "returned";
    case "ArrowFunctionExpression":
      return parent.body === node ? "returned" : "other";
    case "ThrowStatement":
      return "thrown";
    case "IfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ConditionalExpression":
    case "SwitchStatement":
    case "SwitchCase":
      return "tested";
    case "LogicalExpression":
      return parent.operator === "&&" ? "tested" : "defaulted";
    case "BinaryExpression":
      return isComparison(parent.operator) ? "tested" : "other";
    case "UnaryExpression":
      return parent.operator === "void"
        ? "voided"
        : parent.operator === "!" || parent.operator === "typeof"
          ? "tested"
          : "other";
    case "VariableDeclarator":
      return parent.init === node ? "stored" : "other";
    case "AssignmentExpression":
      return parent.right === node ? "stored" : "other";
    case "CallExpression":
    case "NewExpression":
      return parent.callee === node ? "called" : "passed";
    case "MemberExpression":
      return parent.object === node ? "read" : "other";
    default:
      return "other";
  }
}

function passesValueOn(parent: Node, node: Node): boolean {
  if (parent.type === "ConditionalExpression") return parent.test !== node;
  if (parent.type === "LogicalExpression") return parent.right === node;
  if (parent.type === "SequenceExpression") return parent.expressions.at(-1) === node;
  return isWrapper(parent);
}

function climb(node: Node, throughAwait: boolean): Use {
  let awaited = false;
  let parent = node.parent as Node;
  while (passesValueOn(parent, node) || (throughAwait && parent.type === "AwaitExpression")) {
    awaited ||= parent.type === "AwaitExpression";
    node = parent;
    parent = node.parent as Node;
  }
  return { kind: kindOf(node, parent), node, parent, awaited };
}

/** What becomes of an expression's value, seen through casts and the branches of `?:`, `&&`, `||` and `??`. */
export const useOf = (node: Node): Use => climb(node, false);

/** As `useOf`, and through `await` too. */
export const settledUseOf = (node: Node): Use => climb(node, true);

/** Where a stored value goes: a name, a member or a pattern. */
export function targetOf(use: Use): Node | undefined {
  if (use.kind !== "stored") return undefined;
  const parent = use.parent as TSESTree.VariableDeclarator | TSESTree.AssignmentExpression;
  return parent.type === "VariableDeclarator" ? parent.id : parent.left;
}
