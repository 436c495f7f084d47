// Signs that an idle handler's silence was not meant, or that somebody meets it.
import {
  ANSWERS_ITSELF,
  CLIPBOARD,
  ENDS_WAIT,
  NAMED_AS_UNUSED,
  SHOWS_PROGRESS,
  USER_ACTION,
} from "../../catalog/best-effort.js";
import { ANSWERING_METHODS, RESPONSE_NAMES } from "../../catalog/complaints.js";
import { doesNothing, looksAtError, reasonsOf } from "../../evidence/fate.js";
import { ownIn } from "../../evidence/fate/statements.js";
import { claimsSuccess } from "../../evidence/reliance.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall } from "../../failure/handing.js";
import { nameOf } from "../../failure/probes.js";
import { handlersIn, parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import {
  ancestry,
  contains,
  invocationWith,
  isFunction,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  rootOf,
  startOf,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { wordsIn } from "../../syntax/wording.js";

const habitsOf = memoized((analysis: Analysis) => {
  const { tree } = analysis;
  const handlers = handlersIn(tree);
  const silent = handlers.filter((handler) => doesNothing(analysis, handler) && reasonsOf(tree, handler).length === 0);
  return { silent: silent.length, heedsErrors: handlers.some((handler) => looksAtError(tree, handler)) };
});

/** It names its error, as if to do something with it, and no other handler in the file is silent. */
export function looksUnfinished(analysis: Analysis, handler: Handler, isFallible: boolean): boolean {
  const error = parameterOf(handler);
  if (error?.type !== "Identifier" || NAMED_AS_UNUSED.test(error.name)) return false;
  const { silent, heedsErrors } = habitsOf(analysis);
  return silent === 1 && (isFallible || heedsErrors);
}

/** A route is given its response after its request, which tells it from the response of a `fetch`. */
function answersRequest(tree: Tree, call: Call): boolean {
  if (!ANSWERING_METHODS.has(methodName(call) ?? "")) return false;
  const response = bindingOf(tree, rootOf(call));
  const route = ownerOf(call);
  return (
    !!response &&
    RESPONSE_NAMES.has(response.name) &&
    response.name !== ANSWERS_ITSELF &&
    isFunction(route) &&
    !!route.params[1] &&
    contains(route.params[1], response.id)
  );
}

function endsItsFunction(statement: Node): boolean {
  for (const [ancestor, child] of ancestry(statement)) {
    if (isFunction(ancestor)) return true;
    if (ancestor.type !== "IfStatement" && (ancestor.type !== "BlockStatement" || ancestor.body.at(-1) !== child))
      break;
  }
  return false;
}

/** Nothing follows the `try`, so that its function seems to have done its work. */
export const isLastWord = ({ node }: Handler): boolean => node.type === "CatchClause" && endsItsFunction(node.parent);

/** An answer under an `if` with no `else` turns some requests away, and leaves the rest to other code. */
const isRefusal = (guarded: Node, answer: Call): boolean =>
  [...ancestry(answer)].some(([outer]) => outer.type === "IfStatement" && !outer.alternate && contains(guarded, outer));

/** The answer to a request, if the `try` waits for its work and then gives it, and nothing follows. */
export function skippedAnswer(tree: Tree, { guarded, node }: Handler): Call | undefined {
  if (node.type !== "CatchClause" || node.parent.finalizer || !endsItsFunction(node.parent)) return undefined;
  const answer = ownIn(tree, guarded, "CallExpression").findLast(
    (call) => answersRequest(tree, call) && !isRefusal(guarded, call),
  );
  const [wait] = ownIn(tree, guarded, "AwaitExpression");
  return answer && wait && startOf(wait) < startOf(answer) ? answer : undefined;
}

function finalizerOf({ node, call }: Handler): Node | null | undefined {
  if (node.type === "CatchClause") return node.parent.finalizer;
  const next = call && methodCallOn(call);
  return next && methodName(next) === "finally" ? next.arguments[0] : undefined;
}

/** A user has asked for the work, watches a spinner while it runs, or is told only when it succeeds. */
export function isWatched(tree: Tree, handler: Handler, step: Call): boolean {
  const isConfirmed = tree
    .inside(handler.guarded, "CallExpression")
    .some((call) => call !== step && !isLogCall(call) && claimsSuccess(call));
  // Whoever copies a text sees at once that no confirmation comes, and has lost nothing.
  if (isConfirmed) return !CLIPBOARD.test(tree.textOf(handler.guarded));
  const owner = ownerOf(handler.node);
  const runner = invocationWith(owner);
  const finalizer = finalizerOf(handler);
  return (
    (isFunction(owner) && USER_ACTION.test(nameOf(owner) ?? "")) ||
    (!!runner && SHOWS_PROGRESS.test(lastName(runner.callee) ?? "")) ||
    (!!finalizer && ENDS_WAIT.test(wordsIn(tree, finalizer).join(" ")))
  );
}
