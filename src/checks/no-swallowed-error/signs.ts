// Signs that an idle handler's silence was not meant, or that somebody meets it.
import { ENDS_WAIT, NAMED_AS_UNUSED, USER_ACTION } from "../../catalog/best-effort.js";
import { ANSWERING_METHODS, RESPONSE_NAMES } from "../../catalog/complaints.js";
import { doesNothing, looksAtError, reasonsOf } from "../../evidence/fate.js";
import { ownIn } from "../../evidence/fate/statements.js";
import { claimsSuccess } from "../../evidence/reliance.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall } from "../../failure/handing.js";
import { nameOf } from "../../failure/probes.js";
import { handlersIn, parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { memoized, memoizedIn } from "../../syntax/memo.js";
import { isFunction, lastName, methodCallOn, methodName, ownerOf, rootOf, startOf } from "../../syntax/nodes.js";
import type { Call, Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const habitsOf = memoized((analysis: Analysis) => {
  const { tree } = analysis;
  const handlers = handlersIn(tree);
  const silent = handlers.filter((handler) => doesNothing(analysis, handler) && reasonsOf(tree, handler).length === 0);
  return { silent: silent.length, heedsErrors: handlers.some((handler) => looksAtError(tree, handler)) };
});

/** It names its error, as if to do something with it, and no other handler in the file is silent. */
export function looksUnfinished(analysis: Analysis, handler: Handler, waits: boolean): boolean {
  const error = parameterOf(handler);
  if (error?.type !== "Identifier" || NAMED_AS_UNUSED.test(error.name)) return false;
  const { silent, heedsErrors } = habitsOf(analysis);
  return silent === 1 && (waits || heedsErrors);
}

const answersRequest = (call: Call): boolean =>
  ANSWERING_METHODS.has(methodName(call) ?? "") && RESPONSE_NAMES.has(lastName(rootOf(call)) ?? "");

const lastAnswerIn = memoizedIn((tree: Tree, owner: Owner) =>
  tree.own(owner, "CallExpression").findLast(answersRequest),
);

/** The answer to a request, if the `try` waits for its work and then gives it, and nothing later does. */
export function skippedAnswer(tree: Tree, { guarded, call }: Handler): Call | undefined {
  const answer = call ? undefined : ownIn(tree, guarded, "CallExpression").findLast(answersRequest);
  const wait = answer && ownIn(tree, guarded, "AwaitExpression")[0];
  return wait && startOf(wait) < startOf(answer) && lastAnswerIn(tree, ownerOf(guarded)) === answer
    ? answer
    : undefined;
}

function finalizerOf({ node, call }: Handler): Node | null | undefined {
  if (node.type === "CatchClause") return node.parent.finalizer;
  const next = call && methodCallOn(call);
  return next && methodName(next) === "finally" ? next.arguments[0] : undefined;
}

/** A user has asked for the work, watches a spinner while it runs, or is told only when it succeeds. */
export function isWatched(tree: Tree, handler: Handler): boolean {
  const owner = ownerOf(handler.node);
  const finalizer = finalizerOf(handler);
  return (
    (isFunction(owner) && USER_ACTION.test(nameOf(owner) ?? "")) ||
    (!!finalizer && ENDS_WAIT.test(tree.textOf(finalizer))) ||
    tree.inside(handler.guarded, "CallExpression").some((call) => !isLogCall(call) && claimsSuccess(call))
  );
}
