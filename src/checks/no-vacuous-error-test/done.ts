// What a test's `done` decides about its outcome.
import type { Handler } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { contains, invocationWith, memberOn, methodCallOn, methodName, startOf } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The reads of a test's first parameter, unless that is a context. */
export function readsOfDone(tree: Tree, test: FunctionNode): Node[] {
  // The parameters of `test.each(table)(…)` are its data, and those of a helper are its caller's.
  const taker = invocationWith(test)?.callee;
  const done =
    taker && pathOf(taker) !== undefined && test.params[0]?.type === "Identifier"
      ? bindingOf(tree, test.params[0])
      : undefined;
  const reads = done ? referencesTo(tree, done).reads : [];
  return reads.some((read) => memberOn(read)) ? [] : reads;
}

/** A failure that skips every use of `done` ends in a timeout, whatever the handler does with it. */
export function timesOutAfter(tree: Tree, { guarded }: Handler, failure: Node, test: FunctionNode): boolean {
  // The parameter of an async test is a context or a fixture.
  const reads = test.async ? [] : readsOfDone(tree, test);
  const finalizers = [
    ...tree.inside(guarded, "CallExpression").flatMap((call) => (methodName(call) === "finally" ? call.arguments : [])),
    ...tree.inside(guarded, "TryStatement").flatMap(({ finalizer }) => finalizer ?? []),
  ];
  const isSkipped = (read: Node): boolean =>
    contains(guarded, read) && startOf(read) > startOf(failure) && !finalizers.some((last) => contains(last, read));
  return reads.length > 0 && reads.every(isSkipped);
}

/** The `done` of a `.then(done)` after the handler. It is given the work's result, and fails on a truthy one. */
export function doneGivenResult(tree: Tree, { call }: Handler, test: FunctionNode): Node | undefined {
  let next = call && methodCallOn(call);
  while (next && (methodName(next) === "catch" || methodName(next) === "finally")) next = methodCallOn(next);
  const callback = next && methodName(next) === "then" ? next.arguments[0] : undefined;
  return readsOfDone(tree, test).find((read) => read === callback);
}
