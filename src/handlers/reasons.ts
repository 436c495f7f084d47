// The comments with which an author explains why an error is dropped.
import type { Handler } from "../flow/handlers.js";
import { commentsAfter, commentsBefore, commentsIn, reasonsAmong } from "../syntax/comments.js";
import { endOf, isFunction, startOf, statementOf, unwrap } from "../syntax/nodes.js";
import type { Comment, Tree } from "../syntax/tree.js";

/** For a promise's handler, the comments on and just above its statement. Those in the chain's other callbacks speak of those. */
export function commentsAtCall(tree: Tree, { call, guarded }: Handler): Comment[] {
  if (!call) return [];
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

/** The stated reasons of a handler. */
export function reasonsOf(tree: Tree, handler: Handler): string[] {
  const { code, node } = handler;
  const inCode = code && (code.type === "CatchClause" || !isFunction(unwrap(node))) ? commentsIn(tree, code) : [];
  return reasonsAmong(tree, [...new Set([...commentsAtCall(tree, handler), ...inCode])]);
}

const FILLER = new Set(
  `a all an and any anything are away be block blank can catch continue deliberately do don dont drop dropped empty err error errors exception
   exceptions fail fails failure failures fine for go here ignore ignored ignoring intentional intentionally is it just left move no noop not nothing
   now ok okay on op pass purpose purposely safe safely see silence silent silently skip skipped suppress swallow swallowed t that the them this to we
   whatever care`.split(/\s+/),
);

/** Whether a comment says more than that the error is dropped. */
export const isMeaningful = (reason: string): boolean =>
  (reason.toLowerCase().match(/\p{L}+/gu) ?? []).some((word) => !FILLER.has(word));
