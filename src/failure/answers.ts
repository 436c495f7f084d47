// What a function gives its caller once it has caught an error.
import { isLogger } from "../catalog/loggers.js";
import { conditionsAt } from "../flow/conditions.js";
import { endingOf, isEnd, terrainOf } from "../flow/endings.js";
import { handlerAt } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import { isPromiseConstruction } from "../flow/raises.js";
import { originOf, referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import { mayAttachHandler } from "../syntax/chains.js";
import { between, firstFrom } from "../syntax/collections.js";
import { completes } from "../syntax/completion.js";
import { memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import {
  alternativesOf,
  ancestry,
  callOf,
  contains,
  endOf,
  invocationWith,
  isFunction,
  isLiteral,
  isLoop,
  isNullish,
  lastName,
  methodName,
  ownerOf,
  receiverOf,
  startOf,
  statementsIn,
  unwrap,
  unwrapAwait,
} from "../syntax/nodes.js";
import type { Call, FunctionNode, Node, NodeOf } from "../syntax/nodes.js";
import type { Action, Tree } from "../syntax/tree.js";
import { settledUseOf } from "../syntax/usage.js";

export interface Answer {
  handler: Handler;
  /** The value; none for a bare `return`, or for running off the end. */
  value: Node | undefined;
  /** Where it is given. */
  at: Node;
}

export const isNothing = ({ value }: Pick<Answer, "value">): boolean => !value || isNullish(value);

/** The last statement of the handler, for an answer that is given by running on past it. */
export function stepBefore({ handler: { code, node }, at }: Answer): Node | undefined {
  const body = code?.body.type === "BlockStatement" ? code.body : undefined;
  return at === node || !body || !contains(body, at) ? body?.body.at(-1) : undefined;
}

/** The call with which that handler ends. Another file may show that it never returns. */
export function callBefore(answer: Answer): Call | undefined {
  const last = stepBefore(answer);
  const call = last?.type === "ExpressionStatement" ? unwrapAwait(last.expression) : undefined;
  return call?.type === "CallExpression" && !isLogger(pathOf(call.callee)) ? call : undefined;
}

/** The actions in a node, less those of nested functions. */
const actionsIn = (tree: Tree, node: Node): Action[] =>
  between(tree.actionsOf(ownerOf(node)), startOf(node), endOf(node));

const runsOffEnd = (tree: Tree, body: Node): boolean => completes(tree, body, (call) => isEnd(endingOf(tree, call)));

const returnsIn = (tree: Tree, block: Node): NodeOf<"ReturnStatement">[] =>
  actionsIn(tree, block).filter((action) => action.type === "ReturnStatement");

/** A `return` after `process.exit()` is only there for a compiler. */
const isReached = (tree: Tree, exit: Node): boolean =>
  (statementsIn(exit.parent as Node) ?? []).every((step) => startOf(step) >= startOf(exit) || runsOffEnd(tree, step));

/** `Promise.resolve(x)` answers with `x`. */
function settledValue(node: Node): Node | undefined {
  const inner = unwrapAwait(node);
  return inner.type === "CallExpression" && pathOf(inner.callee) === "Promise.resolve" ? inner.arguments[0] : inner;
}

/** Each value that a returned expression can have. */
export function valuesOf(returned: Node | null | undefined): (Node | undefined)[] {
  const value = returned && settledValue(returned);
  return value ? alternativesOf(value) : [undefined];
}

const given = (handler: Handler, returned: Node | null | undefined, place: Node): Answer[] =>
  valuesOf(returned).map((value) => ({ handler, value, at: value ?? place }));

function isLogStatement(statement: Node): boolean {
  const call = statement.type === "ExpressionStatement" ? unwrap(statement.expression) : undefined;
  return call?.type === "CallExpression" && isLogger(pathOf(call.callee));
}

/** Whether failures alone can use a loop up. One that throws or exits is taken to do so on its last attempt. */
function mayRunOut(tree: Tree, loop: Node, { node, guarded }: Handler): boolean {
  const test = "test" in loop ? loop.test : undefined;
  if (test === null || isLiteral(test, true)) return false;
  const waitsForSuccess = (test ? tree.inside(test, "Identifier") : []).some((id) => {
    const binding = bindingOf(tree, id);
    const writes = binding ? referencesTo(tree, binding).writes : [];
    return writes.length > 0 && writes.every((write) => contains(guarded, write));
  });
  if (waitsForSuccess && test?.type !== "LogicalExpression") return false;
  return !between(actionsIn(tree, loop), startOf(node), endOf(loop)).some(
    (action) => action.type === "ThrowStatement" || (action.type === "CallExpression" && isEnd(endingOf(tree, action))),
  );
}

/** What runs after a `catch` and does more than log: a statement, a loop that goes on, or nothing at the function's end. */
function stepAfter(tree: Tree, handler: Handler): Node | undefined {
  for (const [ancestor, child] of ancestry(handler.node)) {
    if (isLoop(ancestor) && !mayRunOut(tree, ancestor, handler)) return ancestor;
    if (ancestor.type === "SwitchStatement" && child !== ancestor.cases.at(-1)) return ancestor;
    const finalizer = ancestor.type === "TryStatement" && child !== ancestor.finalizer && ancestor.finalizer;
    if (finalizer && !runsOffEnd(tree, finalizer)) return finalizer;
    const siblings = statementsIn(ancestor) ?? [];
    for (let index = firstFrom(siblings, endOf(child), startOf); index < siblings.length; index++) {
      const next = siblings[index] as Node;
      if (!isLogStatement(next)) return next;
    }
  }
  return undefined;
}

/** For `let value; try { value = … } catch {} return value`, what the variable holds after a failure. */
function answerInVariable(tree: Tree, handler: Handler, returned: Node): Answer[] {
  const binding = bindingOf(tree, returned);
  const declarator = binding?.declarations[0];
  if (!binding || declarator?.type !== "VariableDeclarator" || ownerOf(declarator) !== ownerOf(returned)) return [];
  const { writes } = referencesTo(tree, binding);
  const write = between(writes, startOf(handler.node), endOf(handler.node)).at(-1)?.parent;
  if (write) {
    const isAlwaysWritten = write.type === "AssignmentExpression" && write.parent.parent === handler.code?.body;
    return isAlwaysWritten ? [{ handler, value: write.right, at: returned }] : [];
  }
  const isSetByTry = writes.length > 0 && writes.every((id) => contains(handler.guarded, id));
  return isSetByTry ? [{ handler, value: declarator.init ?? undefined, at: returned }] : [];
}

function answersOfClause(tree: Tree, clause: NodeOf<"CatchClause">): Answer[] {
  const handler = handlerAt(tree, clause) as Handler;
  const answers = returnsIn(tree, clause.body)
    .filter((exit) => isReached(tree, exit))
    .flatMap((exit) => given(handler, exit.argument, exit));
  if (!runsOffEnd(tree, clause.body)) return answers;
  const next = stepAfter(tree, handler);
  if (next && next.type !== "ReturnStatement") return answers;
  const returned = next?.argument && unwrap(next.argument);
  if (returned?.type === "Identifier" && !isNullish(returned))
    return [...answers, ...answerInVariable(tree, handler, returned)];
  // What follows is the failure's answer only if success has another.
  const succeedsEarlier = returnsIn(tree, handler.guarded).length > 0;
  return succeedsEarlier ? [...answers, ...given(handler, returned, next ?? clause)] : answers;
}

/** What a promise settles with when the handler at the end of its chain has run. */
export function answersOfChain(tree: Tree, chain: Node): Answer[] {
  let call: Node | undefined = chain;
  while (call?.type === "CallExpression" && methodName(call) === "finally") call = receiverOf(call);
  const handler = call?.type === "CallExpression" ? handlerAt(tree, call) : undefined;
  if (!handler) return [];
  const { code, node } = handler;
  if (!isFunction(code))
    return isLogger(pathOf(node)) || lastName(node) === "noop" ? given(handler, undefined, node) : [];
  const answers = tree.returnedBy(code).flatMap((value) => given(handler, value, node));
  if (code.body.type === "BlockStatement" && runsOffEnd(tree, code.body))
    answers.push(...given(handler, undefined, node));
  return code === unwrap(node) ? answers : answers.map((answer) => ({ ...answer, at: node }));
}

function handlerAround(tree: Tree, node: Node, boundary: Node): Handler | undefined {
  for (let ancestor = node.parent; ancestor && ancestor !== boundary; ancestor = ancestor.parent) {
    if (ancestor.type === "CatchClause") return handlerAt(tree, ancestor);
    const call = isFunction(ancestor) ? invocationWith(ancestor) : undefined;
    const handler = call?.type === "CallExpression" ? handlerAt(tree, call) : undefined;
    if (handler?.code === ancestor) return handler;
  }
  return undefined;
}

/** The calls of `resolve` in a `new Promise()`. */
function resolutionsOf(tree: Tree, promise: Node): Call[] {
  const executor = promise.type === "NewExpression" && isPromiseConstruction(tree, promise) && promise.arguments[0];
  const resolve = executor && isFunction(executor) ? bindingOf(tree, executor.params[0]) : undefined;
  return resolve ? referencesTo(tree, resolve).reads.flatMap((read) => callOf(read) ?? []) : [];
}

function answersOfPromise(tree: Tree, promise: Node): Answer[] {
  if (promise.type !== "NewExpression") return answersOfChain(tree, promise);

  return resolutionsOf(tree, promise).flatMap((call) => {
    const handler = handlerAround(tree, call, promise);
    return handler ? given(handler, call.arguments[0], call) : [];
  });
}

/** The expressions that a function returns, seen through branches, `await` and variables that are set once. */
export const originsReturnedBy: (tree: Tree, fn: FunctionNode) => Node[] = memoizedIn(
  (tree: Tree, fn: FunctionNode): Node[] =>
    tree
      .returnedBy(fn)
      .flatMap(valuesOf)
      .flatMap((value) => (value ? originOf(tree, value, unwrapAwait) : [])),
);

const isRefusal = (value: Node | undefined): boolean => isNothing({ value }) || isLiteral(value, false);

/** The origins of what a function returns with no default or test in the way that would keep an empty answer back. */
function originsPassedOnBy(tree: Tree, fn: FunctionNode): Node[] {
  const values = tree.returnedBy(fn).flatMap(valuesOf);
  return values.flatMap((value) => {
    if (!value || settledUseOf(value).kind === "defaulted") return [];
    const origin = originOf(tree, value, unwrapAwait);
    const binding = bindingOf(tree, value);
    if (!binding || !settledUseOf(origin).awaited) return origin;
    const isUnderTest = (place: Node): boolean =>
      conditionsAt(terrainOf(tree), place, fn).some(({ test }) =>
        referencesTo(tree, binding).reads.some((read) => contains(test, read)),
      );
    // `if (!value) return null` only spells the same answer again.
    const isRestated = (): boolean => values.some((other) => isRefusal(other) && (!other || isUnderTest(other)));
    return isUnderTest(value) && !isRestated() ? [] : origin;
  });
}

function mayCatch(action: Action): boolean {
  if (action.type === "NewExpression") return lastName(action.callee) === "Promise";
  if (action.type !== "CallExpression") return action.type === "TryStatement";
  return mayAttachHandler(action);
}

export const answersOf = memoizedIn((tree: Tree, fn: FunctionNode): Answer[] => {
  if (fn.generator || !tree.actionsOf(fn).some(mayCatch)) return [];
  return [
    ...tree.own(fn, "TryStatement").flatMap(({ handler }) => (handler ? answersOfClause(tree, handler) : [])),
    ...[...new Set(originsPassedOnBy(tree, fn))].flatMap((promise) => answersOfPromise(tree, promise)),
  ];
});

/** The values that a function can give when nothing was caught. */
export function ordinaryValuesOf(tree: Tree, fn: FunctionNode): Node[] {
  const onFailure = new Set(answersOf(tree, fn).map(({ value }) => value));
  return originsReturnedBy(tree, fn).filter((value) => !onFailure.has(value) && !isNullish(value));
}
