// The test that a piece of code belongs to.
import { ASSERTING_HELPER } from "../../catalog/matchers.js";
import {
  COUNTING_METHODS,
  COUNTS_ASSERTIONS,
  EXPORTS_TEST_AS_DEFAULT,
  MAY_HOLD_TESTS,
  TAKES_HOOK,
  TAKES_NO_TEST,
  TAKES_TEST,
} from "../../catalog/test-runners.js";
import type { Analysis } from "../../failure/analysis.js";
import { declaresTest } from "../../settings/test-files.js";
import { memoized } from "../../syntax/memo.js";
import { declaredName } from "../../syntax/names.js";
import { closest, invocationWith, isFunction, methodName, propertyOf, unwrap } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { libraryNameOf } from "./assertions.js";
import { importedRunnerOf } from "./runners.js";

export const isNamedLikeAssertion = (name: string | undefined): boolean => ASSERTING_HELPER.test(name ?? "");

/** Whether a file holds tests. A file of the product can, below a condition such as `if (import.meta.vitest)`. */
export const holdsTests = memoized(
  ({ isTest, tree }: Analysis): boolean =>
    isTest ||
    (MAY_HOLD_TESTS.test(tree.text) &&
      (!!importedRunnerOf(tree) ||
        tree.unordered("ImportDeclaration").some(({ source }) => source.value === "chai") ||
        tree.unordered("ExpressionStatement").some(declaresTest))),
);

/** The name of the function that a callback is given to; for `test.each(table)(…)`, `test.each`. */
function takerOf(tree: Tree, fn: Node): string {
  let callee = invocationWith(fn)?.callee;
  while (callee?.type === "CallExpression" || callee?.type === "TaggedTemplateExpression")
    callee = callee.type === "CallExpression" ? callee.callee : callee.tag;
  const named = callee && libraryNameOf(tree, callee);
  if (EXPORTS_TEST_AS_DEFAULT.has(named?.library ?? "") && !named?.names.some((name) => TAKES_NO_TEST.test(name)))
    return "test";
  return named?.names.join(".") ?? "";
}

/** The test, or the helper named like an assertion, in which a node stands. A hook is neither. */
export function testAround(tree: Tree, node: Node): FunctionNode | undefined {
  for (let fn = closest(node, isFunction); fn; fn = closest(fn, isFunction)) {
    const taker = takerOf(tree, fn);
    if (TAKES_HOOK.test(taker)) return undefined;
    if (TAKES_TEST.test(taker) || isNamedLikeAssertion(declaredName(fn))) return fn;
  }
  return undefined;
}

/** The functions in which assertions are counted. A hook counts for its suite, or else for the whole file. */
const countedScopesIn = memoized((tree: Tree): ReadonlySet<Node | undefined> => {
  const scopes = new Set<Node | undefined>();
  for (const call of tree.all("CallExpression")) {
    if (!COUNTING_METHODS.has(methodName(call) ?? "")) continue;
    const fn = closest(call, isFunction);
    if (fn && COUNTS_ASSERTIONS.test(libraryNameOf(tree, call.callee)?.names.join(".") ?? ""))
      scopes.add(TAKES_HOOK.test(takerOf(tree, fn)) ? closest(fn, isFunction) : fn);
  }
  return scopes;
});

/** Whether the runner fails the test when an assertion does not run. */
export function countsAssertions(tree: Tree, test: FunctionNode): boolean {
  const counted = countedScopesIn(tree);
  for (let fn: Node | undefined = test; fn; fn = closest(fn, isFunction)) if (counted.has(fn)) return true;
  const options = invocationWith(test)?.arguments.map(unwrap) ?? [];
  return counted.has(undefined) || options.some((node) => node.type === "ObjectExpression" && propertyOf(node, "plan"));
}
