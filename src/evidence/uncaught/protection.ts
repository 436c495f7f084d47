// The handler or cleanup that is in force at a place, and that a promise can outlive.
import type { TSESTree } from "@typescript-eslint/utils";
import { isCaught } from "../../flow/caught.js";
import { handlerAt } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  ancestry,
  callOf,
  headOfChain,
  invocationWith,
  isOwner,
  memberOn,
  startOf,
  statementsIn,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { isUsing } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";

export interface Protection {
  /** The nearest `catch` that an error at the place would reach. */
  handler: TSESTree.CatchClause | undefined;
  /** The nearest `finally` block or `using` declaration that runs as the place is left. */
  cleanup: TSESTree.BlockStatement | TSESTree.VariableDeclaration | undefined;
}

const firstUsingIn = memoized((block: Node) => statementsIn(block)?.find(isUsing));

function usingBefore(ancestor: Node, child: Node): TSESTree.VariableDeclaration | undefined {
  if (ancestor.type === "ForOfStatement")
    return child === ancestor.body && isUsing(ancestor.left) ? ancestor.left : undefined;
  const declaration = statementsIn(ancestor) && firstUsingIn(ancestor);
  return declaration && startOf(declaration) < startOf(child) ? declaration : undefined;
}

/** A handler that only throws its error again makes no difference. */
function onlyRethrows(tree: Tree, clause: TSESTree.CatchClause): boolean {
  const [first] = clause.body.body;
  const handler = handlerAt(tree, clause);
  return first?.type === "ThrowStatement" && !!handler && isCaught(tree, handler, first.argument);
}

export function protectionAt(tree: Tree, node: Node): Protection | undefined {
  let handler: Protection["handler"];
  let cleanup: Protection["cleanup"];
  for (let child = headOfChain(node); child.parent; child = headOfChain(child.parent)) {
    const ancestor = child.parent;
    if (ancestor.type !== "TryStatement") {
      cleanup ??= usingBefore(ancestor, child);
    } else if (child !== ancestor.finalizer) {
      if (child === ancestor.block && ancestor.handler && !onlyRethrows(tree, ancestor.handler))
        handler ??= ancestor.handler;
      if (ancestor.finalizer?.body.length) cleanup ??= ancestor.finalizer;
    }
    if (isOwner(ancestor)) break;
  }
  return handler || cleanup ? { handler, cleanup } : undefined;
}

/** Whether a call and a cleanup have a variable or a field in common, so that one may need what the other ends. */
export function sharesSubject(tree: Tree, promise: Node, cleanup: Node): boolean {
  const subjectsIn = (node: Node): unknown[] => [
    ...tree
      .inside(node, "Identifier")
      .flatMap((name) =>
        memberOn(name) || invocationWith(name) || name.parent.type === "VariableDeclarator"
          ? (bindingOf(tree, name) ?? [])
          : [],
      ),
    ...tree
      .inside(node, "MemberExpression")
      .flatMap((field) => (field.object.type === "ThisExpression" && !callOf(field) ? pathOf(field) : [])),
  ];
  const released = new Set(subjectsIn(cleanup));
  return subjectsIn(promise).some((subject) => released.has(subject));
}

/** The protection that was written for a promise which is left running. Where there is none, its failure is simply unhandled. */
export function protectionOfDropped(tree: Tree, promise: Node): Protection | undefined {
  const protection = protectionAt(tree, promise);
  if (!protection?.cleanup || protection.handler) return protection;
  // What a handler starts, such as a report of the error, seldom needs what the cleanup ends.
  const isInHandler = [...ancestry(promise)].some(([ancestor]) => ancestor.type === "CatchClause");
  return !isInHandler || sharesSubject(tree, promise, protection.cleanup) ? protection : undefined;
}
