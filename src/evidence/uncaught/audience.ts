// Where the program outlives a failure, it only matters if somebody is waiting for the work.
import { USER_ACTION } from "../../catalog/callbacks.js";
import { SHOWS_PROGRESS } from "../../catalog/lifetimes.js";
import { linksOf } from "../../failure/promise-values.js";
import { functionAt } from "../../flow/handlers.js";
import { memoizedIn } from "../../syntax/memo.js";
import { declaredName, labelOf } from "../../syntax/names.js";
import { invocationWith, isFunction, isLiteral, methodName, staticString, withWrappers } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The function that an expression is, names or calls, if it is written in this file. */
export const codeOf = (tree: Tree, node: Node): FunctionNode | undefined =>
  functionAt(tree, node.type === "CallExpression" ? node.callee : node);

/** Whether a function turns a spinner on, and has no `finally` to turn it off. */
export const leavesSpinner = memoizedIn((tree: Tree, fn: FunctionNode): boolean => {
  const turnedOn = [
    ...tree.own(fn, "CallExpression").flatMap((call) => (isLiteral(call.arguments[0], true) ? call.callee : [])),
    ...tree.own(fn, "AssignmentExpression").flatMap(({ left, right }) => (isLiteral(right, true) ? left : [])),
  ];
  return turnedOn.some((flag) => SHOWS_PROGRESS.test(labelOf(flag))) && !/\bfinally\b/.test(tree.textOf(fn));
});

/** Whether a callback runs because the user clicked or submitted something. */
export function answersUser(callback: Node): boolean {
  const { parent } = withWrappers(callback);
  const attribute = parent?.type === "JSXExpressionContainer" ? parent.parent : undefined;
  const event =
    attribute?.type === "JSXAttribute" && attribute.name.type === "JSXIdentifier"
      ? attribute.name.name
      : (staticString(invocationWith(callback)?.arguments[0]) ?? (isFunction(callback) && declaredName(callback)));
  return USER_ACTION.test(event || "");
}

/** Whether a chain goes on to use the answer, and so does nothing at all when the work fails. */
export const usesAnswer = (promise: Node): boolean =>
  linksOf(promise).some((link) => {
    const next = link.type === "CallExpression" && methodName(link) === "then" ? link.arguments[0] : undefined;
    return !!next && (!isFunction(next) || next.params.length > 0);
  });
