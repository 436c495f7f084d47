// What a test does after its handler, with what the handler left.
import { COLLECTING_METHODS, VERIFYING_HELPER } from "../../catalog/matchers.js";
import { assertionsWithin } from "../../evidence/tests/assertions.js";
import { handlersIn } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import {
  callOf,
  contains,
  endOf,
  lastName,
  memberOn,
  methodCallOn,
  methodName,
  ownerOf,
  rootOf,
  startOf,
  statementOf,
  statementsIn,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, useOf } from "../../syntax/usage.js";
import { wordingOf } from "../../syntax/wording.js";
import { failuresIn } from "./failures.js";
import { alwaysFails, demandsError } from "./strength.js";

export type Code = NonNullable<Handler["code"]>;

/** `helper()` or `assert.equal()`, which look at no trace; `spy.mock.calls` does. */
function isCalled(read: Node): boolean {
  const member = memberOn(read);
  const methodCall = member && callOf(member);
  return !!callOf(read) || (!!methodCall && useOf(methodCall).kind === "dropped");
}

/** The reads, outside the handler, of the variables that it changes or calls. */
export function tracesOf(tree: Tree, code: Node, test: FunctionNode): Node[] {
  const changed = [
    ...tree.inside(code, "AssignmentExpression").map(({ left }) => left),
    ...tree.inside(code, "UpdateExpression").map(({ argument }) => argument),
    ...tree
      .inside(code, "CallExpression")
      .filter(({ callee }) => callee.type === "Identifier" || COLLECTING_METHODS.has(lastName(callee) ?? "")),
  ];
  return changed.flatMap((node) => {
    const binding = bindingOf(tree, rootOf(node));
    if (binding?.declarations[0]?.type !== "VariableDeclarator" || contains(code, binding.id)) return [];
    const isLater = (read: Node): boolean => startOf(read) > endOf(code) && contains(test, read);
    return referencesTo(tree, binding).reads.filter((read) => isLater(read) && !isCalled(read));
  });
}

/** One part of a `try` leaves after a position, so that the check after the handler is only for the run through the other. */
function jumpsPastCheck(tree: Tree, part: Node, code: Code, from = 0): boolean {
  const jumps = (["ReturnStatement", "ContinueStatement", "BreakStatement"] as const).some((type) =>
    tree.inside(part, type).some((jump) => endOf(jump) >= from && ownerOf(jump) === ownerOf(code)),
  );
  if (!jumps) return false;
  const owner = ownerOf(code);
  const checks = [...failuresIn(tree, owner), ...assertionsWithin(tree, owner).map(({ node }) => node)];
  return checks.some((check) => startOf(check) >= endOf(code));
}

/** A later assertion looks at what the `try` block sets when it gets past a position. */
function checksOutcome(tree: Tree, { guarded }: Handler, code: Code, from = 0): boolean {
  const checks = (part: Node): boolean => assertionsWithin(tree, part).length + failuresIn(tree, part).length > 0;
  const isAssertedLater = (read: Node): boolean => startOf(read) > endOf(code) && checks(statementOf(read) ?? read);
  return tree.inside(guarded, "AssignmentExpression").some(({ left }) => {
    const binding = bindingOf(tree, rootOf(left));
    return !!binding && startOf(left) >= from && referencesTo(tree, binding).reads.some(isAssertedLater);
  });
}

/** Whether a check after the handler can tell that the `try` block did not get past an assertion. */
export const fallsToCheck = (tree: Tree, handler: Handler, code: Code, assertion: Node): boolean =>
  !handler.call &&
  (jumpsPastCheck(tree, handler.guarded, code, endOf(assertion)) ||
    checksOutcome(tree, handler, code, endOf(assertion)));

/** Whether the code after the handler fails when no error came. */
export function isFollowedByGuard(tree: Tree, handler: Handler, code: Code): boolean {
  const { call } = handler;
  if (!call) return jumpsPastCheck(tree, code, code) || checksOutcome(tree, handler, code);
  const givesValue =
    code.type !== "CatchClause" &&
    tree.returnedBy(code).some((value) => value && !assertionsWithin(tree, value).length);
  const next = methodCallOn(call);
  if (next && methodName(next) === "then" && failuresIn(tree, next).some((failure) => startOf(failure) > endOf(call)))
    return true;
  const { kind } = settledUseOf(call);
  return givesValue && (!!next || (kind !== "dropped" && kind !== "voided" && kind !== "returned"));
}

/** The calls in some code, or the promise that it waits for, in words that can be compared. */
export function workIn(tree: Tree, node: Node): string[] {
  const value = unwrapAwait(node.type === "ExpressionStatement" ? node.expression : node);
  const parts = value.type === "Identifier" ? [value] : tree.inside(node, "CallExpression");
  return parts.map((part) => wordingOf(tree, part));
}

export const lastWorkOf = (tree: Tree, { guarded }: Handler): string | undefined =>
  workIn(tree, statementsIn(guarded)?.at(-1) ?? guarded)[0];

/** Whether a later attempt does the same work, and fails the test if that gets through. */
export function isDemandedLater(tree: Tree, handler: Handler, test: FunctionNode): boolean {
  const work = lastWorkOf(tree, handler) ?? "";
  return handlersIn(tree).some(
    ({ guarded }) =>
      startOf(guarded) >= endOf(handler.node) &&
      contains(test, guarded) &&
      failuresIn(tree, guarded).length > 0 &&
      workIn(tree, guarded).includes(work),
  );
}

/** Whether the test goes on to assert on some state, which work that got through may have changed. Other tests of errors do not. */
export function mayNoticeLater(tree: Tree, code: Code, test: FunctionNode): boolean {
  const handlers = handlersIn(tree).filter(({ node }) => startOf(node) >= endOf(code) && contains(test, node));
  const verifies = ({ callee }: Call): boolean =>
    callee.type === "Identifier" &&
    startOf(callee) > endOf(code) &&
    VERIFYING_HELPER.test(callee.name) &&
    !handlers.some(({ node, guarded }) => contains(node, callee) || contains(guarded, callee));
  if (tree.inside(test, "CallExpression").some(verifies)) return true;
  return assertionsWithin(tree, test).some((assertion) => {
    const { node, subject } = assertion;
    if (startOf(node) < endOf(code) || alwaysFails(assertion) || demandsError(assertion)) return false;
    const isConstant = !!subject && originOf(tree, subject).type === "Literal";
    return !isConstant && !handlers.some((handler) => contains(handler.node, node));
  });
}
