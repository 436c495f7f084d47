// The first words of a call or statement, to report at.
import type { TSESTree } from "@typescript-eslint/utils";
import { endOf, startOf } from "../syntax/nodes.js";
import type { Invocation, Node } from "../syntax/nodes.js";
import type { Context } from "./context.js";
import { firstLineOf } from "./locations.js";

const upTo = (context: Context, node: Node, end: number): TSESTree.SourceLocation =>
  firstLineOf(context, { range: [startOf(node), end] } as Node);

/** `new RangeError` or `createError`, without the arguments. */
export const headOfInvocation = (context: Context, node: Invocation): TSESTree.SourceLocation =>
  upTo(context, node, endOf(node.callee));

/** `if (test)`. */
export const headOfIf = (context: Context, node: TSESTree.IfStatement): TSESTree.SourceLocation =>
  upTo(context, node, startOf(node.consequent));
