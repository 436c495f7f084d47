// Finds a test of an error that also passes when no error comes.
import { assertionsWithin } from "../../evidence/tests/assertions.js";
import { runnerOf } from "../../evidence/tests/runners.js";
import { isNamedLikeAssertion } from "../../evidence/tests/tests.js";
import { isCaught } from "../../flow/caught.js";
import { functionAt, handlersIn } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { contains, invocationWith, lastName, unwrap } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { wordingOf } from "../../syntax/wording.js";
import { isFollowedByGuard, lastWorkOf, tracesOf, workIn } from "./aftermath.js";
import type { Code } from "./aftermath.js";
import { readsOfDone } from "./done.js";
import { failuresIn, goesOnAfterSuccess, successPartsOf } from "./failures.js";
import { alwaysFails, demandsError, isUnfinished } from "./strength.js";

/** Whether a read of `done` or `resolve` ends the test well: `done()`, or `.then(done)`. */
function endsWell(read: Node): boolean {
  const taker = invocationWith(read);
  return taker
    ? goesOnAfterSuccess(taker)
    : useOf(read).kind === "called" && (read.parent as Call).arguments.length === 0;
}

/** A test that takes `done` passes only once that is called, so it must be seen to be called where no error came. */
function waitsForDone(tree: Tree, test: FunctionNode): boolean {
  const reads = readsOfDone(tree, test);
  const isAfterError = (read: Node): boolean => handlersIn(tree).some(({ code }) => !!code && contains(code, read));
  return reads.length > 0 && reads.filter(endsWell).every(isAfterError);
}

/** `done()` or `resolve()` in the handler alone: without an error the test never ends. */
function endsOnlyInHandler(tree: Tree, code: Node): boolean {
  return tree.inside(code, "CallExpression").some(({ callee }) => {
    const binding = bindingOf(tree, unwrap(callee));
    if (binding?.kind !== "parameter" || contains(code, binding.id) || binding.name === "expect") return false;
    return !referencesTo(tree, binding).reads.some((read) => !contains(code, read) && endsWell(read));
  });
}

/** A runner that fails a test with no assertion guards one whose assertions are all in the handler. */
const isGuardedByRunner = (tree: Tree, code: Node, test: FunctionNode): boolean =>
  !!runnerOf(tree).needsAssertion && assertionsWithin(tree, test).every(({ node }) => contains(code, node));

/** Another assertion of the test already demands an error of the very same call or promise. */
function isAssertedElsewhere(tree: Tree, handler: Handler, test: FunctionNode): boolean {
  const work = lastWorkOf(tree, handler);
  if (!work) return false;
  // An assertion calls the function that it is given by name, as in `attempt.should.throw()`.
  const doesWork = (subject: Node): boolean =>
    workIn(tree, subject).includes(work) ||
    workIn(tree, functionAt(tree, subject) ?? subject).includes(work) ||
    tree
      .inside(handler.guarded, "CallExpression")
      .some(
        (call) =>
          call.arguments.length === 0 &&
          wordingOf(tree, call) === work &&
          wordingOf(tree, call.callee) === wordingOf(tree, subject),
      );
  return assertionsWithin(tree, test).some(
    (assertion) => demandsError(assertion) && !!assertion.subject && doesWork(assertion.subject),
  );
}

export function passesWithoutError(tree: Tree, handler: Handler, code: Code, test: FunctionNode): boolean {
  const checksError =
    assertionsWithin(tree, code.body).some((assertion) => !alwaysFails(assertion)) ||
    tree
      .inside(code.body, "CallExpression")
      .some(
        (call) =>
          isNamedLikeAssertion(lastName(call.callee)) &&
          isCaught(tree, handler, call.arguments[0]) &&
          !failuresIn(tree, call).length,
      );
  if (!checksError || tracesOf(tree, code, test).length > 0) return false;
  const success = successPartsOf(tree, handler, true);
  // With assertions on both ways, the test accepts either outcome on purpose, or those assertions are its guard.
  const isGuarded = success.some((part) => failuresIn(tree, part).length > 0 || endsWithAssertion(tree, part));
  if (isGuardedByRunner(tree, code, test) || waitsForDone(tree, test) || isAssertedElsewhere(tree, handler, test))
    return false;
  return !isGuarded && !endsOnlyInHandler(tree, code) && !isFollowedByGuard(tree, handler, code);
}

function endsWithAssertion(tree: Tree, part: Node): boolean {
  if (part.type !== "BlockStatement") return assertionsWithin(tree, part).length > 0;
  const last = part.body.at(-1);
  return !!last && !assertionsWithin(tree, last).every(isUnfinished);
}
