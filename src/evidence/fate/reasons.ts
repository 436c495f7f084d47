// The comments with which an author explains why an error is dropped.
import { FILLER_WORDS, SPEAKS_OF_DROPPING, SPEAKS_OF_FAILURE } from "../../catalog/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { firstFrom } from "../../syntax/collections.js";
import { commentsAfter, commentsBefore, commentsIn, documentedNode, reasonsAmong } from "../../syntax/comments.js";
import { pathOf } from "../../syntax/names.js";
import {
  callOf,
  endOf,
  invocationWith,
  isFunction,
  methodName,
  ownerOf,
  receiverOf,
  startOf,
  statementOf,
  statementsIn,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Comment, Tree } from "../../syntax/tree.js";
import { stepsIn } from "./statements.js";

/** The comment after a handler, and for a promise's those on and just above its statement. Those in the chain's other callbacks speak of those. */
function commentsBeside(tree: Tree, { call, guarded, node }: Handler): Comment[] {
  if (!call) return commentsAfter(tree, node);
  const statement = statementOf(call) ?? call;
  const inChain = commentsIn(tree, { start: startOf(statement), end: endOf(guarded) }).filter(
    (comment) =>
      !tree
        .inside(guarded, "BlockStatement")
        .some((block) => startOf(block) < startOf(comment) && endOf(comment) < endOf(block)),
  );
  const trailing = [...commentsAfter(tree, call), ...commentsAfter(tree, statement)];
  return [
    ...commentsBefore(tree, statement),
    ...inChain,
    ...commentsIn(tree, { start: endOf(guarded), end: endOf(call) }),
    ...trailing,
  ];
}

/** The comments of a `catch` whose `try` holds only this statement, and so drops the same failure when it is thrown. */
function commentsOfTwin(tree: Tree, statement: Node): Comment[] {
  const holder = statement.parent?.parent;
  const isAlone =
    holder?.type === "TryStatement" && holder.block.body.length === 1 && holder.block.body[0] === statement;
  return isAlone && holder.handler ? commentsIn(tree, holder.handler) : [];
}

/** The callee whose promise a statement hands to `.catch()`. */
function guardedCalleeOf(statement: Node | undefined): string | undefined {
  const call = statement?.type === "ExpressionStatement" ? unwrapAwait(statement.expression) : undefined;
  const promise = call?.type === "CallExpression" && methodName(call) === "catch" ? receiverOf(call) : undefined;
  return promise?.type === "CallExpression" ? pathOf(promise.callee) : undefined;
}

const MAX_RUN = 8;

/** A comment above a run of like statements speaks for them all. */
function commentsAboveRun(tree: Tree, statement: Node): Comment[] {
  const callee = guardedCalleeOf(statement);
  const siblings = callee && statement.parent ? statementsIn(statement.parent) : undefined;
  if (!siblings) return [];
  const index = firstFrom(siblings, startOf(statement), startOf);
  const before = siblings.slice(Math.max(0, index - MAX_RUN), index);
  const run = before.slice(before.findLastIndex((other) => guardedCalleeOf(other) !== callee) + 1);
  return run.flatMap((other) => commentsBefore(tree, other));
}

const saysErrorsAreDropped = (reason: string): boolean =>
  reason.split(/[.;]\s/).some((sentence) => SPEAKS_OF_FAILURE.test(sentence) && SPEAKS_OF_DROPPING.test(sentence));

/** What is said of dropped errors above a function that is nothing but the `try`. */
function reasonsAboveWrapper(tree: Tree, { node }: Handler): string[] {
  const comments: Comment[] = [];
  let statement: Node | undefined = node.type === "CatchClause" ? node.parent : undefined;
  while (statement) {
    const owner = ownerOf(statement);
    if (!isFunction(owner) || statement.parent !== owner.body || stepsIn(owner.body).length !== 1) break;
    statement = (invocationWith(owner) ?? callOf(owner)) ? statementOf(owner) : documentedNode(owner);
    if (statement) comments.unshift(...commentsBefore(tree, statement));
  }
  return reasonsAmong(tree, comments).filter(saysErrorsAreDropped);
}

/** What is said of dropped errors just above a `try`, or at the very end of its block. */
function reasonsAtTry(tree: Tree, { node, guarded }: Handler): string[] {
  if (node.type !== "CatchClause") return [];
  const last = stepsIn(guarded).at(-1) ?? guarded;
  const closing = commentsIn(tree, { start: endOf(last), end: startOf(node) });
  return reasonsAmong(tree, [...commentsBefore(tree, node.parent), ...closing]).filter(saysErrorsAreDropped);
}

/** The stated reasons of a handler. */
export function reasonsOf(tree: Tree, handler: Handler): string[] {
  const { code, node } = handler;
  const inCode = code && (code.type === "CatchClause" || !isFunction(unwrap(node))) ? commentsIn(tree, code) : [];
  const statement = handler.call && statementOf(handler.call);
  const shared = statement ? [...commentsAboveRun(tree, statement), ...commentsOfTwin(tree, statement)] : [];
  const comments = new Set([...commentsBeside(tree, handler), ...inCode, ...shared]);
  return [...reasonsAmong(tree, [...comments]), ...reasonsAtTry(tree, handler), ...reasonsAboveWrapper(tree, handler)];
}

/** Whether a comment says more than that the error is dropped. */
export const isMeaningful = (reason: string): boolean =>
  (reason.toLowerCase().match(/\p{L}+/gu) ?? []).some((word) => !FILLER_WORDS.has(word));
