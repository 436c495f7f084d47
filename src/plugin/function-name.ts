import type { TSESTree } from "@typescript-eslint/utils";
import { nameNodeOf } from "../syntax/names.js";
import { startOf } from "../syntax/nodes.js";
import type { FunctionNode } from "../syntax/nodes.js";
import type { Context } from "./context.js";
import { firstLineOf } from "./locations.js";

/** A function's name, or the head of one that has none. */
export function functionNameOf(context: Context, fn: FunctionNode): TSESTree.SourceLocation {
  const name = nameNodeOf(fn);
  if (name) return firstLineOf(context, name);
  return firstLineOf(context, { type: fn.type, range: [startOf(fn), startOf(fn.body)] } as FunctionNode);
}
