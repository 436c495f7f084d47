// Code that may fail a test when no error comes, although we do not see it do so.
import { isLogger } from "../../catalog/loggers.js";
import { MISSES_ERROR, VERIFYING_HELPER } from "../../catalog/matchers.js";
import { assertionsWithin } from "../../evidence/tests/assertions.js";
import { isNamedLikeAssertion } from "../../evidence/tests/tests.js";
import { caughtReadsIn } from "../../flow/caught.js";
import { functionAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  contains,
  endOf,
  invocationWith,
  isFunction,
  lastName,
  methodName,
  ownerOf,
  rootOf,
  startOf,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { failuresIn, successPartsOf } from "./failures.js";
import { isUnfinished } from "./strength.js";

const callsIn = (tree: Tree, node: Node): Call[] =>
  tree.inside(node, "CallExpression").filter(({ callee }) => !isLogger(pathOf(callee)));

const isNamedAsCheck = ({ callee }: Call): boolean =>
  isNamedLikeAssertion(lastName(callee)) || VERIFYING_HELPER.test(lastName(callee) ?? "");

/** Whether a function is in sight, and has nothing in it that could fail. */
function isSeenToPass(tree: Tree, callback: Node): boolean {
  const fn = functionAt(tree, callback);
  return fn ? callsIn(tree, fn).length === 0 && failuresIn(tree, fn).length === 0 : isLogger(pathOf(callback));
}

/** A function that can fail the test, whichever call is given it, or an unseen callback of `.then()`. */
function mayFailTest(tree: Tree, given: Node): boolean {
  const taker = invocationWith(given);
  const isNext = !!taker && methodName(taker) === "then" && taker.arguments[0] === given;
  const fn = functionAt(tree, given);
  if (!fn) return isNext && given.type !== "Literal" && pathOf(given) !== "undefined" && !isSeenToPass(tree, given);
  // In a callback of the work itself, a raise mostly makes the error under test.
  const staged: Node[] = isNext ? [] : raisesIn(tree, fn).filter((raise) => !MISSES_ERROR.test(tree.textOf(raise)));
  return assertionsWithin(tree, fn).length > 0 || failuresIn(tree, fn).some((failure) => !staged.includes(failure));
}

/** A step after the work. One that is awaited, or is a method of the test's own object, is taken for more work. */
function mayBeGuard(tree: Tree, call: Call): boolean {
  const { callee } = call;
  const { kind, awaited } = settledUseOf(call);
  if ((kind !== "dropped" && kind !== "returned") || isSeenToPass(tree, callee)) return false;
  const [first] = call.arguments;
  if (MISSES_ERROR.test(staticString(first) ?? "")) return true;
  if (callee.type === "Identifier") return !awaited || !first || !!functionAt(tree, callee);
  const root = rootOf(callee);
  const binding = bindingOf(tree, root);
  const isOwnObject = root.type !== "Identifier" || (!!binding && binding.scope.type !== "Program");
  return !awaited && !isOwnObject;
}

/** A callback, a helper or a last call on the way without an error, that we do not see to pass. */
export function possibleGuardOf(tree: Tree, handler: Handler): Node | undefined {
  const { guarded, call, node } = handler;
  const kept = tree.inside(guarded, "Identifier").map((name) => originOf(tree, name));
  const calls = [guarded, ...kept.filter(({ type }) => type === "CallExpression")].flatMap((part) =>
    callsIn(tree, part),
  );
  const next = call && methodName(call) === "then" ? call.arguments.slice(0, 1) : [];
  const callback = [...calls.flatMap((step) => step.arguments), ...next].find((given) => mayFailTest(tree, given));
  if (callback) return callback;
  const parts = successPartsOf(tree, handler, true);
  const ownCalls = parts.flatMap((part) => callsIn(tree, part));
  const helper = [...callsIn(tree, guarded), ...ownCalls].find(
    (step) => isNamedAsCheck(step) && !isPartOfAssertion(tree, step),
  );
  if (helper) return helper;
  const [end] = parts;
  const owner = end && (isFunction(end) ? end : ownerOf(end));
  const inert = end
    ? assertionsWithin(tree, end)
        .filter(isUnfinished)
        .map(({ start }) => start)
    : [];
  const steps = end ? callsIn(tree, end).filter((step) => ownerOf(step) === owner && !inert.includes(step)) : [];
  const last = steps.find((step) => steps.every((other) => endOf(other) <= endOf(step)));
  const followsWork = !!last && (!!call || steps.some((step) => endOf(step) <= startOf(last)));
  if (followsWork && mayBeGuard(tree, last)) return last;
  // What follows a handler that leaves is only for the run without an error.
  const leaves = !call && tree.inside(node, "ReturnStatement").length > 0;
  return leaves ? callsIn(tree, ownerOf(node)).find((step) => startOf(step) > endOf(node)) : undefined;
}

/** A check in the handler that is about some state, which work that got through may have changed. */
export function stateCheckOf(tree: Tree, handler: Handler, code: Node): Node | undefined {
  const helpers = callsIn(tree, code).filter((call) => isNamedAsCheck(call) && !isPartOfAssertion(tree, call));
  return [...assertionsWithin(tree, code).map(({ node }) => node), ...helpers].find(
    (check) => caughtReadsIn(tree, handler, check).length === 0,
  );
}

const isPartOfAssertion = (tree: Tree, call: Call): boolean =>
  assertionsWithin(tree, ownerOf(call)).some(({ node }) => contains(node, call));
