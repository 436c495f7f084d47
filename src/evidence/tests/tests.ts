// The test that a piece of code belongs to.
import type { Analysis } from "../../failure/analysis.js";
import { memoized } from "../../syntax/memo.js";
import { declaredName } from "../../syntax/names.js";
import {
  closest,
  invocationWith,
  isFunction,
  lastName,
  methodName,
  propertyOf,
  rootOf,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { libraryNameOf } from "./assertions.js";

const TEST = /^(?:[^.]+\.)?(?:f?it|test|specify)(?:\.(?!describe|before|after|step|extend|fails|failing)\w+)*$/;
const HOOK = /(?:^|\.)(?:(?:before|after)(?:Each|All)?|setup|teardown)$/;

const RUNNER = /^(?:vitest|node:test|bun:test|mocha|chai|@jest\/globals|@playwright\/test)$/;
const DECLARES_TEST = /^(?:it|test|describe)$/;
/** A quick look at the text spares most files the search of their tree. */
const MAY_HOLD_TESTS = /\b(?:it|test|describe)\s*[(./]|["'](?:vitest|mocha|chai|@jest\/globals|[\w@]+[:/]test)["']/;

export const isNamedLikeAssertion = (name: string | undefined): boolean =>
  /^(?:expect|assert|should)(?![a-z])/.test(name ?? "");

function usesRunner(tree: Tree): boolean {
  const namesRunner = (node: Node | undefined): boolean => RUNNER.test(staticString(node) ?? "");
  const declaresTest = (call: Call): boolean => {
    const root = rootOf(call);
    return root.type === "Identifier" && DECLARES_TEST.test(root.name) && call.parent.type === "ExpressionStatement";
  };
  return (
    tree.all("ImportDeclaration").some(({ source }) => namesRunner(source)) ||
    tree.all("ImportExpression").some(({ source }) => namesRunner(source)) ||
    tree
      .all("CallExpression")
      .some((call) => declaresTest(call) || (lastName(call.callee) === "require" && namesRunner(call.arguments[0])))
  );
}

/** Whether a file holds tests, by its name or by what it uses. */
export const holdsTests = memoized(
  ({ isTest, tree }: Analysis): boolean => isTest || (MAY_HOLD_TESTS.test(tree.text) && usesRunner(tree)),
);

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
    if (TEST.test(taker) || isNamedLikeAssertion(declaredName(fn))) return fn;
  }
  return undefined;
}

const COUNTS = /(?:^|\.)(?:expect\.(?:assertions|hasAssertions)|plan|assert\.expect)$/;

/** The functions in which assertions are counted. A hook counts for its suite, or else for the whole file. */
const countedScopesIn = memoized((tree: Tree): ReadonlySet<Node | undefined> => {
  const scopes = new Set<Node | undefined>();
  for (const call of tree.all("CallExpression")) {
    if (!/^(?:assertions|hasAssertions|plan|expect)$/.test(methodName(call) ?? "")) continue;
    const fn = closest(call, isFunction);
    if (fn && COUNTS.test(libraryNameOf(tree, call.callee)?.names.join(".") ?? ""))
      scopes.add(HOOK.test(takerOf(tree, fn)) ? closest(fn, isFunction) : fn);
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
