// The test that a piece of code belongs to.
import type { Analysis } from "../failure/analysis.js";
import { memoized } from "../syntax/memo.js";
import { declaredName, pathOf } from "../syntax/names.js";
import { closest, invocationWith, isFunction, propertyOf, unwrap } from "../syntax/nodes.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { libraryNameOf } from "./assertions.js";

const TEST = /^(?:\w+\.)?(?:f?it|test|specify)(?:\.(?!describe|before|after|step|extend|fails|failing)\w+)*$/;
const HOOK = /(?:^|\.)(?:(?:before|after)(?:Each|All)?|setup|teardown)$/;
const ASSERTING_HELPER = /^(?:expect|assert|should)(?![a-z])/;
const RUNNER =
  /["'](?:vitest|node:test|bun:test|mocha|chai|@jest\/globals|@playwright\/test)["']|^\s*(?:it|test|describe)[(.]/m;

/** Whether a file holds tests, by its name or by what it uses. */
export const holdsTests = memoized((analysis: Analysis): boolean => analysis.isTest || RUNNER.test(analysis.tree.text));

/** The name of the function that a callback is given to; for `test.each(table)(…)`, `test.each`. */
function takerOf(tree: Tree, fn: Node): string {
  let callee = invocationWith(fn)?.callee;
  while (callee?.type === "CallExpression" || callee?.type === "TaggedTemplateExpression")
    callee = callee.type === "CallExpression" ? callee.callee : callee.tag;
  const named = callee && libraryNameOf(tree, callee);
  if (named?.library === "node:test" && !/^(?:describe|suite|before|after)/.test(named.names.at(-1) ?? ""))
    return "test";
  return named?.names.join(".") ?? "";
}

/** The test, or the helper named like an assertion, in which a node stands. A hook is neither. */
export function testAround(tree: Tree, node: Node): FunctionNode | undefined {
  for (let fn = closest(node, isFunction); fn; fn = closest(fn, isFunction)) {
    const taker = takerOf(tree, fn);
    if (HOOK.test(taker)) return undefined;
    if (TEST.test(taker) || ASSERTING_HELPER.test(declaredName(fn) ?? "")) return fn;
  }
  return undefined;
}

const COUNTS = /(?:^|\.)(?:expect\.(?:assertions|hasAssertions)|plan|assert\.expect)$/;

const countsIn = memoized((tree: Tree) =>
  tree.all("CallExpression").filter(({ callee }) => {
    if (!/\.(?:assertions|hasAssertions|plan|expect)$/.test(pathOf(callee) ?? "")) return false;
    return COUNTS.test(libraryNameOf(tree, callee)?.names.join(".") ?? "");
  }),
);

/** Whether the runner fails the test when an assertion does not run. */
export function countsAssertions(tree: Tree, test: FunctionNode): boolean {
  const hasPlan = invocationWith(test)?.arguments.some((argument) => {
    const options = unwrap(argument);
    return options.type === "ObjectExpression" && !!propertyOf(options, "plan");
  });
  const scopes = new Set<Node | undefined>([undefined]);
  for (let fn: Node | undefined = test; fn; fn = closest(fn, isFunction)) scopes.add(fn);
  return (
    !!hasPlan ||
    countsIn(tree).some((count) => {
      const fn = closest(count, isFunction);
      return !!fn && scopes.has(HOOK.test(takerOf(tree, fn)) ? closest(fn, isFunction) : fn);
    })
  );
}
