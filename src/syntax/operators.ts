// Families of operators and keywords.
import type { TSESTree } from "@typescript-eslint/utils";
import type { Node, NodeOf } from "./nodes.js";

export type Operator = NodeOf<"BinaryExpression">["operator"];

export const saysEqual = (operator: Operator): boolean => operator === "===" || operator === "==";
export const saysUnequal = (operator: Operator): boolean => operator === "!==" || operator === "!=";
export const isEquality = (operator: Operator): boolean => saysEqual(operator) || saysUnequal(operator);
export const saysLess = (operator: Operator): boolean => operator === "<" || operator === "<=";
export const saysGreater = (operator: Operator): boolean => operator === ">" || operator === ">=";

/** Whether the operator gives a boolean. */
export const isComparison = (operator: Operator): boolean =>
  isEquality(operator) || saysLess(operator) || saysGreater(operator) || operator === "in" || operator === "instanceof";

/** Whether an assignment stores its right side as it is, where `+=` and its kin compute a value. */
export const storesAsItIs = ({ operator }: NodeOf<"AssignmentExpression">): boolean =>
  operator === "=" || operator === "||=" || operator === "&&=" || operator === "??=";

export const isUsing = (node: Node | null | undefined): node is TSESTree.UsingDeclaration =>
  node?.type === "VariableDeclaration" && (node.kind === "using" || node.kind === "await using");
