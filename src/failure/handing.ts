// Whether a handler tells anyone of its error.
import { EMITS_EVENT, isLogger, MONITOR, NOTIFIER } from "../catalog/loggers.js";
import { caughtBy, caughtReadsIn } from "../flow/caught.js";
import type { Handler } from "../flow/handlers.js";
import { referencesTo } from "../symbols/references.js";
import { bindingOf, namesIn } from "../symbols/scopes.js";
import { memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { contains, isStatement, lastName, ownerOf } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { targetOf, useOf } from "../syntax/usage.js";

export function isLogCall({ callee }: Call): boolean {
  const path = pathOf(callee) ?? lastName(callee);
  return isLogger(path) || MONITOR.test(path ?? "");
}

/** Whether a call logs, or puts a message before the user. */
export const tellsSomeone = (call: Call): boolean =>
  isLogCall(call) || NOTIFIER.test(pathOf(call.callee) ?? lastName(call.callee) ?? "");

/** The outermost call, assignment or declaration that takes a value in its statement. */
function takerOf(read: Node, code: Node): Node | undefined {
  let taker: Node | undefined;
  for (let node = read; node.parent && node !== code && !isStatement(node); node = node.parent) {
    if (node.type === "CallExpression" && !contains(node.callee, read) && useOf(node).kind !== "tested") taker = node;
    if (useOf(node).kind === "stored") return useOf(node).parent;
  }
  return taker;
}

/** Whether the error, or something made from it, goes to a callback, a controller or state that outlives the call. */
export const handsErrorOn = memoizedIn((tree: Tree, handler: Handler): boolean => {
  const { code } = handler;
  const reads = new Set(code ? caughtBy(tree, handler).reads : []);
  for (const read of reads) {
    const taker = code && takerOf(read, code);
    if (taker?.type === "CallExpression" && !isLogCall(taker)) return true;
    if (taker?.type !== "VariableDeclarator" && taker?.type !== "AssignmentExpression") continue;
    const target = targetOf(useOf((taker.type === "VariableDeclarator" ? taker.init : taker.right) as Node)) ?? null;
    const variables = namesIn(target).map((id) => bindingOf(tree, id));
    if (variables.length === 0) return true;
    for (const variable of variables) {
      if (!variable || ownerOf(variable.id) !== ownerOf(read)) return true;
      for (const next of referencesTo(tree, variable).reads) reads.add(next);
    }
  }
  return false;
});

export const mentionsError = (tree: Tree, handler: Handler, node: Node): boolean =>
  caughtReadsIn(tree, handler, node).length > 0;

/** Whether a handler gives its error to some call. Unless it hands the error on, that call is a logger's. */
export const logsError = (tree: Tree, handler: Handler): boolean =>
  !!handler.code &&
  tree
    .inside(handler.code.body, "CallExpression")
    .some((call) => useOf(call).kind !== "tested" && mentionsError(tree, handler, call));

/** Whether a handler emits an event, whose name tells the listeners what went wrong. */
export const announcesFailure = (tree: Tree, { code }: Handler): boolean =>
  !!code && tree.inside(code, "CallExpression").some(({ callee }) => EMITS_EVENT.test(lastName(callee) ?? ""));
