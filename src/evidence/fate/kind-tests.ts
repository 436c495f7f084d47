// Tells which conditions in a handler ask for the error's kind.
import { MAKES_TEXT } from "../../catalog/error-words.js";
import {
  ASKS_ABOUT_ERROR,
  ASKS_IF_ERROR,
  CLASSES_OF_ANY_ERROR,
  CONVERTS_ERROR,
  DENIES_KIND,
  PARTS_OF_ANY_ERROR,
  READS_PATH,
  SEARCHING_METHODS,
} from "../../catalog/handlers.js";
import type { Analysis } from "../../failure/analysis.js";
import { caughtReadsIn, isCaught } from "../../flow/caught.js";
import { graphOf } from "../../flow/graph.js";
import type { Handler } from "../../flow/handlers.js";
import { readReturns } from "../../symbols/describe-function.js";
import { originOf } from "../../symbols/references.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import { contains, isLiteral, isNullish, lastName, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { saysEqual, saysLess, saysUnequal } from "../../syntax/operators.js";
import type { Operator } from "../../syntax/operators.js";

export interface KindTest {
  /** The outcome that says "it is this kind". */
  matchesWhen: boolean;
  /** `shape`: only whether it is an object with some property. `error`: only whether it is an Error. */
  asks: "kind" | "shape" | "error";
}

function asksByName({ callee }: Call): boolean {
  const words = wordsOf(lastName(callee) ?? "");
  return ASKS_ABOUT_ERROR.has(words[0] ?? "") || words.includes("is");
}

/** Whether a call only asks about its arguments, and does nothing with them. */
export function isQuestion(analysis: Analysis, call: Call): boolean {
  if (asksByName(call) || CONVERTS_ERROR.test(lastName(call.callee) ?? "")) return true;
  if (READS_PATH.test(pathOf(call.callee) ?? "")) return true;
  const callee = analysis.resolver.definition(analysis.calleeOf(call));
  return callee.kind === "function" && !!callee.read(readReturns).guard;
}

function compares(analysis: Analysis, handler: Handler, left: Node, right: Node, operator: Operator): KindTest {
  const [subject, value] =
    caughtReadsIn(analysis.tree, handler, left).length > 0 ? [unwrap(left), right] : [unwrap(right), left];
  const equal = !saysUnequal(operator);
  if (subject.type === "UnaryExpression" && subject.operator === "typeof") {
    const isOfError = isCaught(analysis.tree, handler, subject.argument);
    return {
      matchesWhen: equal !== isLiteral(value, "undefined"),
      asks: isOfError && isLiteral(value, "string") ? "kind" : "shape",
    };
  }
  if (isNullish(value))
    return { matchesWhen: !equal, asks: isCaught(analysis.tree, handler, subject) ? "shape" : "kind" };
  const isSearch = subject.type === "CallExpression" && SEARCHING_METHODS.has(lastName(subject.callee) ?? "");
  const meansAbsent =
    isLiteral(value, false) ||
    (isSearch && (saysLess(operator) || ((saysEqual(operator) || !equal) && value.type === "UnaryExpression")));
  return { matchesWhen: equal !== meansAbsent, asks: "kind" };
}

/** How a condition or `case` tests the caught error, if it does. */
export function kindTestOf(analysis: Analysis, handler: Handler, test: Node): KindTest | undefined {
  const { tree } = analysis;
  const mentions = (node: Node): boolean => caughtReadsIn(tree, handler, node).length > 0;
  if (test.type === "SwitchCase") {
    const subject = isLiteral(test.parent.discriminant, true) ? test : test.parent.discriminant;
    return mentions(subject) || mentions(originOf(tree, subject)) ? { matchesWhen: true, asks: "kind" } : undefined;
  }
  const node = mentions(test) ? test : originOf(tree, test);
  if (!handler.code || !contains(handler.code, node) || !mentions(node)) return undefined;
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const inner = kindTestOf(analysis, handler, unwrap(node.argument));
    return inner && { ...inner, matchesWhen: !inner.matchesWhen };
  }
  if (node.type === "LogicalExpression")
    return kindTestOf(analysis, handler, unwrap(mentions(node.right) ? node.right : node.left));
  if (isCaught(tree, handler, node)) return { matchesWhen: true, asks: "shape" };
  if (
    node.type === "MemberExpression" &&
    PARTS_OF_ANY_ERROR.has(lastName(node) ?? "") &&
    isCaught(tree, handler, node.object)
  )
    return { matchesWhen: true, asks: "error" };
  if (node.type === "CallExpression" && ASKS_IF_ERROR.test(lastName(node.callee) ?? "")) {
    return { matchesWhen: true, asks: node.arguments.length > 1 ? "kind" : "error" };
  }
  // Like `error.message`, the text that a helper makes of an error tells no kinds apart.
  if (node.type === "CallExpression" && MAKES_TEXT.test(lastName(node.callee) ?? "") && !asksByName(node))
    return { matchesWhen: true, asks: "error" };
  if (node.type === "CallExpression")
    return { matchesWhen: !DENIES_KIND.test(lastName(node.callee) ?? ""), asks: "kind" };
  if (node.type !== "BinaryExpression") return { matchesWhen: true, asks: "kind" };
  if (node.operator === "in") return { matchesWhen: true, asks: "shape" };
  if (node.operator === "instanceof")
    return { matchesWhen: true, asks: CLASSES_OF_ANY_ERROR.has(lastName(node.right) ?? "") ? "error" : "kind" };
  return compares(analysis, handler, node.left, node.right, node.operator);
}

/** Whether some condition in a handler asks for the error's kind. */
export function testsKind(analysis: Analysis, handler: Handler): boolean {
  const { tree } = analysis;
  const body = handler.code?.body;
  if (!body || caughtReadsIn(tree, handler, body).length === 0) return false;
  return !!graphOf(tree, body)?.steps.some(
    ({ kind, node }) => kind === "test" && kindTestOf(analysis, handler, node)?.asks === "kind",
  );
}
