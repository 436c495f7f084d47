// Short ranges to report at, as an editor underlines all of one.
import type { TSESTree } from "@typescript-eslint/utils";
import type { Handler } from "../flow/handlers.js";
import { endOf, isFunction, startOf } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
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
