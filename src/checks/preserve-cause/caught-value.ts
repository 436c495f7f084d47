// Tells where a handler has found out that what it caught is no Error.
import { ERROR_GUARD, PRIMITIVE_GUARDS } from "../../catalog/error-words.js";
import type { Analysis } from "../../failure/analysis.js";
import { ancestryOf, extendsError } from "../../failure/errors/classes.js";
import { isCaught } from "../../flow/caught.js";
import { conditionsAt } from "../../flow/conditions.js";
import type { Condition } from "../../flow/conditions.js";
import { parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { describe } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import { pathOf } from "../../syntax/names.js";
import { isNullish, lastName, staticString, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { isEquality, saysEqual } from "../../syntax/operators.js";

function provesNoError(analysis: Analysis, handler: Handler, { test, holds }: Condition): boolean {
  const { tree, resolver } = analysis;
  const isError = (node: Node | undefined): boolean => isCaught(tree, handler, node);
  const proves = (inner: Node, innerHolds: boolean): boolean =>
    provesNoError(analysis, handler, { test: inner, holds: innerHolds });
  const equals = (subject: Node, value: Node, isEqual: boolean): boolean => {
    const inner = unwrap(subject);
    if (inner.type !== "UnaryExpression" || inner.operator !== "typeof")
      return isEqual && isError(inner) && (isNullish(value) || describe(tree, value).kind === "primitive");
    return (
      isError(inner.argument) && isEqual !== (staticString(value) === "object") && staticString(value) !== undefined
    );
  };
  if (isError(test)) return !holds;
  const node = originOf(tree, test);
  switch (node.type) {
    case "SwitchCase":
      return !!node.test && equals(node.parent.discriminant, node.test, holds);
    case "UnaryExpression":
      return node.operator === "!" && proves(node.argument, !holds);
    case "LogicalExpression":
      return (node.operator === "&&") === holds
        ? proves(node.left, holds) || proves(node.right, holds)
        : proves(node.left, holds) && proves(node.right, holds);
    case "CallExpression": {
      const name = lastName(node.callee) ?? "";
      return isError(node.arguments[0]) && (holds ? PRIMITIVE_GUARDS.has(name) : ERROR_GUARD.test(name));
    }
    case "BinaryExpression": {
      if (node.operator === "instanceof" && isError(node.left)) {
        const name = pathOf(node.right);
        if (!holds) return name === "Error" || name === "Object";
        return name === "Response" || extendsError(ancestryOf(resolver, describe(tree, node.right))) === "no";
      }
      const isEqual = saysEqual(node.operator) === holds;
      return (
        isEquality(node.operator) && (equals(node.left, node.right, isEqual) || equals(node.right, node.left, isEqual))
      );
    }
    default:
      return false;
  }
}

export function isKnownToBeNoError(analysis: Analysis, handler: Handler, at: Node): boolean {
  const parameter = parameterOf(handler);
  if (parameter?.type === "Identifier" && describe(analysis.tree, parameter).kind === "primitive") return true;
  return conditionsAt(analysis, at, handler.code).some((condition) => provesNoError(analysis, handler, condition));
}
