// What the code around an idle handler says of its silence.
import {
  AWAITS_EMITTER,
  DOCUMENTS_DROPPING,
  FAILS_QUIETLY,
  LISTENING_METHODS,
  MEASURING_WORDS,
  POLLS,
  REPEATS_CALLBACK,
  TAKES_DISPOSER,
} from "../../catalog/best-effort.js";
import { SPEAKS_OF_FAILURE } from "../../catalog/handlers.js";
import { isTeardownName } from "../../catalog/teardown.js";
import { DROPS_BY_NAME } from "../../catalog/verbs.js";
import { soleExpressionOf } from "../../evidence/fate/statements.js";
import { nameOf } from "../../failure/probes.js";
import { handlerAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { groupBy } from "../../syntax/collections.js";
import { commentsBefore, documentedNode, reasonsAmong } from "../../syntax/comments.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  ancestry,
  closest,
  contains,
  invocationWith,
  isFunction,
  isLiteral,
  isStatement,
  lastName,
  methodName,
  ownerOf,
  receiverOf,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** In a `finally`, or in a handler that goes on to raise, a second error must not take the place of the first. */
function mayMaskEarlierError(tree: Tree, { node }: Handler): boolean {
  const raises = (code: Node): boolean => raisesIn(tree, code).length > 0;
  for (const [ancestor, child] of ancestry(node)) {
    if (ancestor.type === "CatchClause" && raises(ancestor)) return true;
    if (ancestor.type === "TryStatement" && ancestor.finalizer === child) return true;
  }
  const owner = ownerOf(node);
  const taker = invocationWith(owner);
  if (taker?.type !== "CallExpression") return false;
  return methodName(taker) === "finally" || (handlerAt(tree, taker)?.code === owner && raises(owner));
}

/** The nearest function with a name is named or documented as one that only does its best. */
function isInBestEffort(tree: Tree, node: Node): boolean {
  let fn = closest(node, isFunction);
  while (fn && nameOf(fn) === undefined) fn = closest(fn, isFunction);
  if (!fn) return false;
  const name = nameOf(fn) ?? "";
  return (
    DROPS_BY_NAME.test(name) ||
    FAILS_QUIETLY.test(name) ||
    POLLS.test(name) ||
    isTeardownName(name) ||
    wordsOf(name).some((word) => MEASURING_WORDS.has(word)) ||
    reasonsAmong(tree, commentsBefore(tree, documentedNode(fn))).some((text) => DOCUMENTS_DROPPING.test(text))
  );
}

/** A comment above the handler's statement, or above a block around it, says that the work is only an attempt. */
function isUnderWaiver(tree: Tree, node: Node): boolean {
  const owner = ownerOf(node);
  const comments = [...ancestry(node)].flatMap(([ancestor]) =>
    isStatement(ancestor) && ancestor !== owner && contains(owner, ancestor) ? commentsBefore(tree, ancestor) : [],
  );
  return reasonsAmong(tree, comments).some((text) => DOCUMENTS_DROPPING.test(text));
}

/** A comment right above the `try` shows that its author has weighed the failure, in whatever words. */
const isWeighed = (tree: Tree, { node }: Handler): boolean =>
  node.type === "CatchClause" &&
  reasonsAmong(tree, commentsBefore(tree, node.parent)).some((text) => SPEAKS_OF_FAILURE.test(text));

function isInDisposerOrPoll({ node }: Handler): boolean {
  const taker = invocationWith(ownerOf(node));
  return !!taker && (TAKES_DISPOSER.test(pathOf(taker.callee) ?? "") || lastName(taker.callee) === REPEATS_CALLBACK);
}

const errorListenersIn = memoized((tree: Tree) =>
  groupBy(tree.all("CallExpression"), (call) => {
    const emitter =
      isLiteral(call.arguments[0], "error") && LISTENING_METHODS.has(methodName(call) ?? "") && receiverOf(call);
    return emitter ? pathOf(emitter) : undefined;
  }),
);

/** The promise of an emitter's start or end rejects with what its `error` listener has been given. */
function hasErrorListener(tree: Tree, { guarded }: Handler): boolean {
  const promise = unwrapAwait(soleExpressionOf(guarded) ?? guarded);
  const emitter =
    promise.type === "CallExpression" && AWAITS_EMITTER.has(methodName(promise) ?? "") && receiverOf(promise);
  return !!emitter && errorListenersIn(tree).has(pathOf(emitter) ?? "");
}

/** Whether the place of a handler accounts for its silence. */
export const standsWhereSilenceIsUsual = (tree: Tree, handler: Handler): boolean =>
  mayMaskEarlierError(tree, handler) ||
  isInDisposerOrPoll(handler) ||
  hasErrorListener(tree, handler) ||
  isInBestEffort(tree, handler.node) ||
  isWeighed(tree, handler) ||
  isUnderWaiver(tree, handler.node);
