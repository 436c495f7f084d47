// Turns syntax into refs, as far as its own file tells.
import { memoized } from "../syntax/memo.js";
import type { Call, ClassNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describeBinding } from "./describe/bindings.js";
import * as classes from "./describe/classes.js";
import type { Describer } from "./describe/describer.js";
import * as docTypes from "./describe/doc-types.js";
import { describeExports } from "./describe/exports.js";
import * as expressions from "./describe/expressions.js";
import * as types from "./describe/types.js";
import type { ClassValue, ModuleSummary, Ref } from "./values.js";

const describerOf = memoized((tree: Tree): Describer => {
  const file: Describer = {
    tree,
    expression: (node) => expressions.describeExpression(file, node),
    binding: (binding) => describeBinding(file, binding),
  };
  return file;
});

/** What an expression is. */
export const describe = (tree: Tree, node: Node): Ref => expressions.describeExpression(describerOf(tree), node);

/** What a call runs, seen through `.call()` and `.apply()`. */
export const describeCallee = (tree: Tree, call: Call): Ref => expressions.describeCallee(describerOf(tree), call);

export const describeClass = (tree: Tree, node: ClassNode): ClassValue =>
  classes.describeClass(describerOf(tree), node);

/** A value that has a written type. */
export const describeType = (tree: Tree, type: Node | null | undefined): Ref =>
  types.describeType(describerOf(tree), type);

/** The written type of a variable, parameter or field. */
export const describeAnnotation = (tree: Tree, node: Node): Ref => types.describeAnnotation(describerOf(tree), node);

/** What a dotted name in a comment refers to, if the file declares or imports it. */
export const describeDocName = (tree: Tree, at: Node, written: string): Ref | undefined =>
  docTypes.describeDocName(describerOf(tree), at, written);

/** A function's `@returns`. */
export const describeDocReturn = (tree: Tree, fn: Node): Ref => docTypes.describeDocReturn(describerOf(tree), fn);

/** What a file exports, as ESM or as CommonJS. */
export const describeModule = memoized((tree: Tree): ModuleSummary => describeExports(describerOf(tree)));
