// Finds a handler that catches its own test's failure, and cannot tell it from the error under test.
import { isLogger } from "../catalog/loggers.js";
import { caughtBy, caughtReadsIn } from "../flow/caught.js";
import { clausesAround } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import { pathOf } from "../syntax/names.js";
import { ancestry, contains, endOf, isLoop, ownerOf, startOf, staticString } from "../syntax/nodes.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { useOf } from "../syntax/usage.js";
import { isFollowedByGuard, tracesOf } from "./aftermath.js";
import type { Code } from "./aftermath.js";
import { assertionsWithin } from "./assertions.js";
import type { Assertion } from "./assertions.js";
import { failuresIn, successPartsOf } from "./failures.js";
import { acceptsOwnFailure, alwaysFails } from "./strength.js";

/** A `try` in a loop that goes round again until its assertions hold. */
function isRetried(tree: Tree, { guarded, call }: Handler): boolean {
  const jumps = [
    ...tree.inside(guarded, "ReturnStatement"),
    ...tree.inside(guarded, "BreakStatement"),
    ...tree.inside(guarded, "AssignmentExpression"),
  ];
  return !call && jumps.length > 0 && [...ancestry(guarded)].some(([ancestor]) => isLoop(ancestor));
}

/** The assertions and throws whose error goes to the handler. */
export function ownFailuresOf(tree: Tree, handler: Handler): { node: Node; isGuard: boolean }[] {
  return successPartsOf(tree, handler, false).flatMap((part) => {
    const owner = part.type === "BlockStatement" ? ownerOf(part) : part;
    const arrives = (node: Node): boolean =>
      ownerOf(node) === owner && !clausesAround(node).some((clause) => contains(part, clause));
    const throws = (assertion: Assertion): boolean => !assertion.words.includes("soft");
    return [
      ...assertionsWithin(tree, part)
        .filter(throws)
        .map((assertion) => ({ node: assertion.node, isGuard: alwaysFails(assertion) })),
      // A `throw` that is all of the block makes the error under test.
      ...tree
        .inside(part, "ThrowStatement")
        .filter((raise) => isGuardThrow(tree, part, raise))
        .map((node) => ({ node, isGuard: true })),
    ].filter(({ node }) => arrives(node));
  });
}

function isGuardThrow(tree: Tree, part: Node, raise: Node): boolean {
  if (part.type !== "BlockStatement") return true;
  return (
    part.body.at(-1) === raise &&
    [
      ...tree.inside(part, "CallExpression"),
      ...tree.inside(part, "NewExpression"),
      ...tree.inside(part, "AwaitExpression"),
    ].some((work) => endOf(work) <= startOf(raise))
  );
}

export function swallowedFailure(tree: Tree, handler: Handler, code: Code, test: FunctionNode): Node | undefined {
  const failures = ownFailuresOf(tree, handler);
  const guard = failures.find(({ isGuard }) => isGuard);
  const failure = guard ?? failures[0];
  if (!failure || isRetried(tree, handler) || failuresIn(tree, code.body).length > 0) return undefined;
  const traces = tracesOf(tree, code, test);
  // Without a guard, a handler that leaves a trace or a value is there to see whether an assertion holds.
  const answers =
    code.type === "CatchClause"
      ? tree.inside(code, "ReturnStatement").some(({ argument }) => argument)
      : isFollowedByGuard(tree, handler, code);
  if (answers || (!guard && (traces.length > 0 || hasAlternative(tree, handler, code)))) return undefined;
  const texts = tree.inside(failure.node, "Literal").flatMap((literal) => staticString(literal) ?? []);
  const assertions = assertionsWithin(tree, test);
  const isHarmless = (read: Node): boolean => {
    const assertion = assertions.findLast(({ node }) => contains(node, read));
    if (assertion) return acceptsOwnFailure(tree, assertion, texts);
    const taker = [...ancestry(read)].map(([ancestor]) => ancestor).find(({ type }) => type === "CallExpression");
    if (taker?.type === "CallExpression") return isLogger(pathOf(taker.callee));
    return useOf(read).kind === "stored" ? traces.length > 0 : !/^(?:returned|other)$/.test(useOf(read).kind);
  };
  return [...caughtBy(tree, handler).reads, ...traces].every(isHarmless) ? failure.node : undefined;
}

/** The handler asserts something else instead, as in a test that accepts one of two states. */
const hasAlternative = (tree: Tree, handler: Handler, code: Node): boolean =>
  assertionsWithin(tree, code).some(({ node }) => caughtReadsIn(tree, handler, node).length === 0);
