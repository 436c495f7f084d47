// Finds a handler that catches its own test's failure, and cannot tell it from the error under test.
import { isLogger } from "../../catalog/loggers.js";
import { MISSES_ERROR } from "../../catalog/matchers.js";
import { assertionsWithin, isRunnersOwn } from "../../evidence/tests/assertions.js";
import type { Assertion } from "../../evidence/tests/assertions.js";
import { runnerOf } from "../../evidence/tests/runners.js";
import { caughtBy, caughtReadsIn, isCaught } from "../../flow/caught.js";
import { conditionsAt } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { clausesAround, functionAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  invocationWith,
  isLoop,
  lastName,
  ownerOf,
  receiverOf,
  statementOf,
  statementsIn,
  staticString,
} from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { fallsToCheck, isFollowedByGuard, tracesOf } from "./aftermath.js";
import type { Code } from "./aftermath.js";
import { failuresIn, successPartsOf } from "./failures.js";
import {
  acceptsOwnFailure,
  alwaysFails,
  isOfAnyError,
  isUnfinished,
  needsOwnField,
  refusesByType,
} from "./strength.js";

/** A `try` in a loop that goes round again until its assertions hold. */
function isRetried(tree: Tree, { guarded, call }: Handler): boolean {
  const jumps = [
    ...tree.inside(guarded, "ReturnStatement"),
    ...tree.inside(guarded, "BreakStatement"),
    ...tree.inside(guarded, "AssignmentExpression"),
  ];
  return !call && jumps.length > 0 && [...ancestry(guarded)].some(([ancestor]) => isLoop(ancestor));
}

/** A method of the object that a test is given, as in tape, tap, AVA and QUnit. Node's `t.assert.ok()` is none, and throws. */
function isOfTestObject(tree: Tree, { start, style }: Assertion): boolean {
  const binding = style === "assert" && start.type === "CallExpression" && bindingOf(tree, receiverOf(start));
  return (
    !!binding && binding.kind === "parameter" && binding.id.parent === binding.scope && !!invocationWith(binding.scope)
  );
}

/** The assertions and throws whose error goes to the handler. */
export function ownFailuresOf(tree: Tree, handler: Handler): { node: Node; isGuard: boolean }[] {
  const throws = (assertion: Assertion): boolean =>
    !isUnfinished(assertion) &&
    !assertion.words.includes("soft") &&
    !isOfTestObject(tree, assertion) &&
    !(runnerOf(tree).recordsFailures && isRunnersOwn(tree, assertion));
  // An assertion that gives a promise can have the handler on itself.
  const caught = handler.call && assertionsWithin(tree, handler.guarded).find(({ node }) => node === handler.guarded);
  if (caught) return throws(caught) ? [{ node: caught.node, isGuard: false }] : [];
  return successPartsOf(tree, handler, false).flatMap((part) => {
    const owner = part.type === "BlockStatement" ? ownerOf(part) : part;
    const arrives = (node: Node): boolean =>
      ownerOf(node) === owner && !clausesAround(node).some((clause) => contains(part, clause));

    return [
      ...assertionsWithin(tree, part)
        .filter(throws)
        .map((assertion) => ({ node: assertion.node, isGuard: alwaysFails(assertion) })),
      ...tree
        .inside(part, "ThrowStatement")
        .filter((raise) => isGuardThrow(tree, handler, part, raise))
        .map((node) => ({ node, isGuard: true })),
    ].filter(({ node }) => arrives(node));
  });
}

const textsIn = (tree: Tree, node: Node): string[] => [
  ...tree.inside(node, "Literal").flatMap((literal) => staticString(literal) ?? []),
  ...tree.inside(node, "TemplateElement").map(({ value }) => value.raw),
];

/** A `throw` can also make the error under test. A guard comes after the work, and complains or meets an assertion. */
function isGuardThrow(tree: Tree, { code }: Handler, part: Node, raise: Node): boolean {
  const [first] = statementsIn(part) ?? [];
  if (first === raise || (first && statementsIn(part)?.at(-1) !== raise)) return false;
  return (
    textsIn(tree, raise).some((text) => MISSES_ERROR.test(text)) || (!!code && assertionsWithin(tree, code).length > 0)
  );
}

/** Whether a node only runs for one class of error, which the test's own failure is not of. */
function isForOneKind(tree: Tree, handler: Handler, node: Node): boolean {
  return conditionsAt(terrainOf(tree), node, handler.code).some(
    ({ test, holds }) =>
      holds &&
      test.type === "BinaryExpression" &&
      test.operator === "instanceof" &&
      isCaught(tree, handler, test.left) &&
      !isOfAnyError(test) &&
      !lastName(test.right)?.includes("Assertion"),
  );
}

/** The handler asserts something else instead, as in a test that accepts one of two states. */
const hasAlternative = (tree: Tree, handler: Handler, code: Node): boolean =>
  assertionsWithin(tree, code).some(({ node }) => caughtReadsIn(tree, handler, node).length === 0);

/** A handler that skips the test has decided that the failure does not count. */
const skipsTest = (tree: Tree, code: Node): boolean =>
  tree.inside(code, "CallExpression").some((call) => lastName(call.callee) === "skip");

/** Whether a handler fails the test, by itself or through a function of the file. */
function mayFail(tree: Tree, body: Node): boolean {
  const helpers = tree.inside(body, "CallExpression").flatMap(({ callee }) => functionAt(tree, callee) ?? []);
  return [body, ...helpers].some((code) => failuresIn(tree, code).length > 0);
}

export function swallowedFailure(tree: Tree, handler: Handler, code: Code, test: FunctionNode): Node | undefined {
  const failures = ownFailuresOf(tree, handler);
  const guard = failures.find(({ isGuard }) => isGuard);
  const failure = guard ?? failures[0];
  if (!failure || isRetried(tree, handler) || skipsTest(tree, code) || mayFail(tree, code.body)) return undefined;
  const traces = tracesOf(tree, code, test);
  // Without a guard, a handler that leaves a trace or a value is there to see whether an assertion holds.
  const answers =
    code.type === "CatchClause"
      ? tree
          .inside(guard || ownerOf(code) === test ? code : code.parent, "ReturnStatement")
          .some(({ argument }) => argument)
      : isFollowedByGuard(tree, handler, code);
  if (answers || (!guard && (traces.length > 0 || hasAlternative(tree, handler, code)))) return undefined;
  if (!guard && fallsToCheck(tree, handler, code, failure.node)) return undefined;
  const texts = textsIn(tree, failure.node);

  const isHarmless = (read: Node): boolean => {
    if (isForOneKind(tree, handler, read)) return true;
    if (isCaught(tree, handler, read) && needsOwnField(read)) return false;
    const assertion = assertionsWithin(tree, statementOf(read) ?? code).findLast(({ node }) => contains(node, read));
    if (assertion) return acceptsOwnFailure(tree, assertion, texts) && !refusesByType(tree, assertion, failure.node);
    const taker = [...ancestry(read)].map(([ancestor]) => ancestor).find(({ type }) => type === "CallExpression");
    if (taker?.type === "CallExpression") return isLogger(pathOf(taker.callee));
    const { kind } = useOf(read);
    return kind === "stored" ? traces.length > 0 : kind !== "returned" && kind !== "other";
  };
  return [...caughtBy(tree, handler).reads, ...traces].every(isHarmless) ? failure.node : undefined;
}
