// Signs that the author meant a promise to go past the `try`.
import { builtinNamed } from "../../catalog/builtins.js";
import { isLogger } from "../../catalog/loggers.js";
import { TEARDOWN_VERBS } from "../../catalog/teardown.js";
import type { Analysis } from "../../failure/analysis.js";
import { effectsIn } from "../../failure/effects.js";
import { functionAt } from "../../flow/handlers.js";
import { isPromiseReject } from "../../flow/raises.js";
import { spellingOf } from "../../evidence/proofs/proofs.js";
import { bindingOf } from "../../symbols/scopes.js";
import { groupBy } from "../../syntax/collections.js";
import { commentsAfter, commentsBefore, wordingOf } from "../../syntax/comments.js";
import { memoized, memoizedIn } from "../../syntax/memo.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  ancestry,
  callOf,
  contains,
  endOf,
  invocationWith,
  lastName,
  memberOn,
  methodName,
  ownerOf,
  receiverOf,
  startOf,
  statementOf,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { isAwaitedElsewhere, isChained, promiseCertainty } from "../../failure/promise-values.js";
import { protectionAt } from "./protection.js";

const ON_PURPOSE =
  /\b(?:don['’]?t|do not|no need to|not need to|must not|should not|shouldn['’]t|won['’]t|without|avoid)\s+(?:\S+\s+){0,3}\W?(?:a?wait|block)|\bnot return(?:ed)? (?:\S+ ){0,2}promise|fire.and.forget|in (?:the )?background|non-?blocking|\b(?:intentional|deliberate|purposeful|purposely|on purpose)|no-floating-promises|return-await|catch-or-return/i;

/** Whether a comment on the statement says that it does not wait by design. */
export function isSaidToBeMeant(tree: Tree, node: Node): boolean {
  const statement = statementOf(node);
  if (!statement) return false;
  const comments = [...commentsBefore(tree, statement), ...commentsAfter(tree, statement)];
  return ON_PURPOSE.test(comments.map(wordingOf).join(" "));
}

/** `return Promise.reject(new Error())` is how a `try` block fails past its own handler. */
export const rejectsPastHandler = (tree: Tree, promise: Node): boolean =>
  promise.type === "CallExpression" &&
  isPromiseReject(tree, promise) &&
  promise.arguments.some((reason) => unwrap(reason).type === "NewExpression");

/** A handler that starts its function again wants this attempt cleaned up first: the next takes the lock anew. */
export function isRetry(tree: Tree, fn: FunctionNode, promise: Node): boolean {
  if (promise.type !== "CallExpression" || functionAt(tree, promise.callee) !== fn) return false;
  return [...ancestry(promise)].some(([ancestor]) => ancestor.type === "CatchClause");
}

/** A function that is not async, and gives a promise only at times, can fail at once. */
export function mayAnswerAtOnce(analysis: Analysis, promise: Node): boolean {
  const callee = promise.type === "CallExpression" ? analysis.calleeOf(promise) : undefined;
  return callee?.kind === "function" && !callee.async && promiseCertainty(analysis, promise) === "sometimes";
}

/** Nobody waits for an emitter, even where its methods happen to be async. */
export const isEventCall = (call: Call): boolean =>
  /^(?:emit|on|once|off|(?:add|remove)(?:Event)?Listener|removeAllListeners)$/.test(methodName(call) ?? "") &&
  !!call.arguments[0] &&
  staticString(call.arguments[0]) !== undefined;

const HABIT = 3;

/** How often the file drops the result of each callee outside any `try`. */
const unguardedDrops = memoized((tree: Tree) => {
  const calls = tree.all("ExpressionStatement").map(({ expression }) => unwrap(expression));
  const dropped = calls.filter((call) => call.type === "CallExpression").filter((call) => !protectionAt(tree, call));
  return groupBy(dropped, ({ callee }) => pathOf(callee));
});

/** Whether the file leaves this callee running wherever it calls it. */
export const isLeftRunningByHabit = (tree: Tree, { callee }: Call): boolean =>
  (unguardedDrops(tree).get(pathOf(callee) ?? "")?.length ?? 0) >= HABIT;

const BUSY = 3;

/** Whether a `try` block has several steps that have nothing to do with promises. */
const isBusy = memoizedIn((analysis: Analysis, block: Node): boolean => {
  const owner = ownerOf(block);
  const steps = analysis.tree.inside(block, "ExpressionStatement").filter((statement) => {
    const step = unwrap(statement.expression);
    if (ownerOf(statement) !== owner || step.type === "AwaitExpression" || step.type === "UnaryExpression")
      return false;
    if (step.type !== "CallExpression") return true;
    return !isLogger(pathOf(step.callee)) && !isChained(step) && promiseCertainty(analysis, step) !== "always";
  });
  return steps.length >= BUSY;
});

/**
 * In the midst of other work, a call that is left running is as likely a background task as a slip. It is a slip
 * if the file waits for the same callee elsewhere, or if it is a chain or a built-in that is known to reject.
 */
export function isBackgroundTask(analysis: Analysis, call: Call, guard: Node): boolean {
  if (isChained(call) || builtinNamed(analysis.externalCalleeOf(call) ?? "")?.rejects) return false;
  const callee = analysis.calleeOf(call);
  // A function that starts itself again is a loop, and has its own `try` each time round.
  if (callee.kind === "function" && callee.site?.node === ownerOf(call)) return true;
  const block = guard.parent?.type === "TryStatement" ? guard.parent.block : undefined;
  return !!block && isBusy(analysis, block) && !isAwaitedElsewhere(analysis.tree, call);
}

/** Whether a returned promise is plainly not what the handler is for: it is the handler's own fallback, or follows a probe whose failure is ignored. */
export function isBeyondHandler(tree: Tree, handler: NodeOf<"CatchClause">, promise: Node): boolean {
  const { block } = handler.parent;
  const last = handler.body.body.at(-1);
  if (!last) return tree.inside(block, "AwaitExpression").some((probe) => endOf(probe) <= startOf(promise));
  if (last.type !== "ReturnStatement" || !last.argument) return false;
  // A handler that does more may be trying again, unless the call was only a shortcut past the block's real work.
  const isShortcut = !contains(block.body.at(-1) ?? block, promise);
  return (
    (handler.body.body.length === 1 || isShortcut) && spellingOf(tree, last.argument) === spellingOf(tree, promise)
  );
}

/** A call that only ever fails, and with which the handler ends too, is a way out. Awaited, it would run twice. */
export function isSharedExit(analysis: Analysis, handler: NodeOf<"CatchClause">, promise: Node): boolean {
  const { tree, resolver } = analysis;
  const exit = promise.type === "CallExpression" && !isPromiseReject(tree, promise) && pathOf(promise.callee);
  if (!exit || !tree.inside(handler, "CallExpression").some(({ callee }) => pathOf(callee) === exit)) return false;
  const outcome = resolver.awaited(analysis.valueOf(promise));
  return outcome.kind === "primitive" && outcome.type === "never";
}

/** Whether a call and a cleanup have a variable or a field in common, so that one may need what the other ends. */
export function sharesSubject(tree: Tree, promise: Node, cleanup: Node): boolean {
  const subjectsIn = (node: Node): unknown[] => [
    ...tree
      .inside(node, "Identifier")
      .flatMap((name) =>
        memberOn(name) || invocationWith(name) || name.parent.type === "VariableDeclarator"
          ? (bindingOf(tree, name) ?? [])
          : [],
      ),
    ...tree
      .inside(node, "MemberExpression")
      .flatMap((field) => (field.object.type === "ThisExpression" && !callOf(field) ? pathOf(field) : [])),
  ];
  const released = new Set(subjectsIn(cleanup));
  return subjectsIn(promise).some((subject) => released.has(subject));
}

/** The calls that make up a chain, from the last `.then()` down to the call that starts it. */
export function linksOf(node: Node | undefined): Node[] {
  const links: Node[] = [];
  for (; node; node = node.type === "CallExpression" && isChained(node) ? receiverOf(node) : undefined)
    links.push(node);
  return links;
}

/**
 * In a function that is not async, a `try` is the only way to guard the work that comes before the promise.
 * It is taken to be there for that if it has such work, or turns what it catches into a rejection.
 */
export function guardsSynchronousWork(
  analysis: Analysis,
  fn: FunctionNode,
  handler: NodeOf<"CatchClause">,
  promise: Node,
): boolean {
  const { tree, summaries } = analysis;
  if (tree.inside(handler, "CallExpression").some((call) => isPromiseReject(tree, call))) return true;
  const links = linksOf(promise);
  return effectsIn(tree, fn).some((effect) => {
    if (effect.channel !== "throws" || effect.leaves !== "throws" || !contains(handler.parent.block, effect.node))
      return false;
    if (links.includes(effect.node) || isLogger(effect.site?.path)) return false;
    const { known, complete } = summaries.raisedBy(effect);
    return known.length > 0 || !complete;
  });
}

/** Whether a cleanup lets go of something, as against restoring a state that only the synchronous part needs. */
export function releasesSomething(tree: Tree, cleanup: Node): boolean {
  if (cleanup.type === "VariableDeclaration") return true;
  return tree
    .inside(cleanup, "CallExpression")
    .some(({ callee }) => wordsOf(lastName(callee) ?? "").some((word) => TEARDOWN_VERBS.has(word)));
}
