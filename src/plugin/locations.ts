// Short ranges to report at, as an editor underlines all of one.
import type { TSESTree } from "@typescript-eslint/utils";
import type { Handler } from "../flow/handlers.js";
import { endOf, isFunction, startOf } from "../syntax/nodes.js";
import { nameNodeOf } from "../syntax/names.js";
import type { FunctionNode, Invocation, Node } from "../syntax/nodes.js";
import type { Context } from "./context.js";

function rangeOf({ sourceCode }: Context, start: number, end: number): TSESTree.SourceLocation {
  const firstLine = sourceCode.text.slice(start, end).split(/[\r\n]/, 1)[0] ?? "";
  return {
    start: sourceCode.getLocFromIndex(start),
    end: sourceCode.getLocFromIndex(start + firstLine.trimEnd().length),
  };
}

/** A node, up to the end of its first line. */
export const firstLineOf = (context: Context, node: Node): TSESTree.SourceLocation =>
  rangeOf(context, startOf(node), endOf(node));

/** `catch (error)`, `(error) =>`, or the name of a handler. */
export function headOf(context: Context, { node }: Handler): TSESTree.SourceLocation {
  return rangeOf(
    context,
    startOf(node),
    node.type === "CatchClause" || isFunction(node) ? startOf(node.body) : endOf(node),
  );
}

/** `new RangeError` or `createError`, without the arguments. */
export const headOfInvocation = (context: Context, node: Invocation): TSESTree.SourceLocation =>
  rangeOf(context, startOf(node), endOf(node.callee));

/** `if (test)`. */
export const headOfIf = (context: Context, node: TSESTree.IfStatement): TSESTree.SourceLocation =>
  rangeOf(context, startOf(node), startOf(node.consequent));

/** A function's name, or the head of one that has none. */
export function functionNameOf(context: Context, fn: FunctionNode): TSESTree.SourceLocation {
  const name = nameNodeOf(fn);
  return name ? firstLineOf(context, name) : rangeOf(context, startOf(fn), startOf(fn.body));
}
