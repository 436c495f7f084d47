// The places where a test fails on purpose.
import { FAILS_TEST } from "../../catalog/matchers.js";
import { assertionsWithin } from "../../evidence/tests/assertions.js";
import { functionAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { isPromiseConstruction, raisesIn } from "../../flow/raises.js";
import { bindingOf } from "../../symbols/scopes.js";
import { invocationWith, lastName, methodName, receiverOf, unwrap } from "../../syntax/nodes.js";
import type { Call, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { alwaysFails } from "./strength.js";

export const goesOnAfterSuccess = (link: Invocation): boolean =>
  methodName(link) === "then" || methodName(link) === "finally";

/** `fail()` and its kin, or the test's `done` when it is given an error. */
function failsTest(tree: Tree, call: Call): boolean {
  const binding = bindingOf(tree, unwrap(call.callee));
  const taker = binding?.kind === "parameter" && binding.id.parent === binding.scope && invocationWith(binding.scope);
  const isDone = !!taker && !isPromiseConstruction(tree, taker);
  if (isDone && call.arguments.length > 0) return true;
  return FAILS_TEST.test(lastName(call.callee) ?? "") && settledUseOf(call).kind !== "stored";
}

/** The throws, rejections, `fail()`, `done(error)` and assertions that cannot hold in a node. */
export function failuresIn(tree: Tree, node: Node): Node[] {
  const named = FAILS_TEST.test(lastName(node) ?? "") ? [node] : [];
  return [
    ...named,
    ...raisesIn(tree, node),
    ...tree.inside(node, "CallExpression").filter((call) => failsTest(tree, call)),
    ...assertionsWithin(tree, node)
      .filter(alwaysFails)
      .map(({ start }) => start),
  ];
}

/**
 * The code that runs when nothing fails: the `try` block, or the callbacks of `.then()` before the handler. The
 * callback beside a handler in `.then(a, b)` is only counted on request, as its errors pass that handler by.
 */
export function successPartsOf(tree: Tree, { guarded, call }: Handler, withSibling: boolean): Node[] {
  if (!call) return [guarded];
  const parts: Node[] = [];
  let link: Node | undefined = withSibling && methodName(call) === "then" ? call : unwrap(guarded);
  for (; link?.type === "CallExpression" && goesOnAfterSuccess(link); link = receiverOf(link)) {
    const [callback, onError] = link.arguments;
    if (callback) parts.push(functionAt(tree, callback) ?? callback);
    if (onError && link !== call) break;
  }
  return parts;
}
