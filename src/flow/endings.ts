// Whether a call comes back, or else throws, ends the process or waits for ever.
import { ASSERTS } from "../catalog/results.js";
import { CONDITIONAL_NAME, ENDING_METHODS, ENDS_BY_NAME, MAY_END_BY_NAME } from "../catalog/verbs.js";
import type { FunctionSite } from "../symbols/values.js";
import { completes } from "../syntax/completion.js";
import { memoized } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import {
  endOf,
  isFunction,
  lastName,
  methodName,
  startOf,
  statementOf,
  statementsIn,
  unwrapAwait,
} from "../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { settledUseOf } from "../syntax/usage.js";
import type { Terrain } from "./conditions.js";
import { neverResolves } from "./executors.js";
import { functionAt } from "./handlers.js";

/** The longest chain of helpers that is followed. */
const MAX_HELPERS = 4;
const MAX_BRANCHES = 20;

/** How surely a call ends its caller's path. `presumably` is `always` on the word of a name; `sometimes` is on some path. */
export type Ending = "always" | "presumably" | "sometimes" | "no";
const SUREST_FIRST: readonly Ending[] = ["always", "presumably", "sometimes"];

type Code = Pick<FunctionSite, "tree" | "node">;

/** What a call's name or type says, and the code that it runs. */
export interface Callee {
  said: Ending;
  code?: Code | undefined;
}

/** Finds a callee. An `Analysis` sees other files, but a fact that is kept with a function rests on its own file alone. */
export type Sight = (tree: Tree, call: Call, isAwaited: boolean) => Callee;

function endsByName(call: Call): boolean {
  const name = lastName(call.callee) ?? "";
  if (!ENDS_BY_NAME.test(name) || CONDITIONAL_NAME.test(name)) return false;
  return methodName(call) === undefined || ENDING_METHODS.test(pathOf(call.callee) ?? "");
}

export function endingByName(call: Call): Ending {
  const path = pathOf(call.callee) ?? "";
  if (path === "process.exit") return "always";
  if (endsByName(call) || methodName(call) === "exit") return "presumably";
  return ASSERTS.test(path) || MAY_END_BY_NAME.test(path) ? "sometimes" : "no";
}

/** A method that only throws is often there for subclasses to replace. */
export const mayBePlaceholder = (method: Node): boolean =>
  isFunction(method) && statementsIn(method.body)?.at(-1)?.type === "ThrowStatement";

const ownFile: Sight = (tree, call) => {
  const node = functionAt(tree, call.callee);
  const isReplaced = node?.parent.type === "MethodDefinition" && !node.returnType && mayBePlaceholder(node);
  return { said: endingByName(call), code: node && !isReplaced ? { tree, node } : undefined };
};

export const isEnd = (ending: Ending): boolean => ending === "always" || ending === "presumably";

/** The calls that are the last thing on a path. */
function lastCallsIn(code: Node | null | undefined, depth = 0): Call[] {
  if (!code || depth > MAX_BRANCHES) return [];
  const within = (...parts: (Node | null | undefined)[]): Call[] =>
    parts.flatMap((part) => lastCallsIn(part, depth + 1));
  if (code.type === "BlockStatement") return within(code.body.at(-1));
  if (code.type === "IfStatement") return within(code.consequent, code.alternate);
  if (code.type === "TryStatement") return within(code.block, code.handler?.body, code.finalizer);
  if (code.type === "ExpressionStatement") return within(code.expression);
  if (code.type === "ReturnStatement") return within(code.argument);
  const call = unwrapAwait(code);
  return call.type === "CallExpression" ? [call] : [];
}

/** Only the last calls are followed, since to follow all would read most imports. */
function endingOfBody(tree: Tree, fn: FunctionNode, isAwaited: boolean, follow: (call: Call) => Ending): Ending {
  const followed = new Map(lastCallsIn(fn.body).map((call) => [call, follow(call)]));
  const endingAt = (call: Call): Ending => followed.get(call) ?? endingByName(call);
  const endsEveryPath = (ends: (call: Call) => boolean): boolean =>
    tree.returnedBy(fn).every((value) => {
      const given = value && unwrapAwait(value);
      return !!given && (given.type === "CallExpression" ? ends(given) : isAwaited && neverResolves(tree, given));
    }) &&
    (fn.body.type !== "BlockStatement" || !completes(tree, fn.body, ends));
  if (isAwaited || !fn.async) {
    if (endsEveryPath((call) => endingAt(call) === "always")) return "always";
    if (endsEveryPath((call) => isEnd(endingAt(call)))) return "presumably";
  }
  const mayEnd =
    tree.own(fn, "ThrowStatement").length > 0 || tree.own(fn, "CallExpression").some((call) => endingAt(call) !== "no");
  return mayEnd ? "sometimes" : "no";
}

/** That of running a function, such as one that is named as a handler. */
export function endingOfCode({ tree, node }: Code, sight: Sight, isAwaited = true, depth = 0): Ending {
  if (!isFunction(node) || node.generator || depth >= MAX_HELPERS) return "no";
  return endingOfBody(tree, node, isAwaited, (call) => {
    const { awaited, kind } = settledUseOf(call);
    return endingWithin(tree, call, sight, awaited || (isAwaited && kind === "returned"), depth + 1);
  });
}

function endingWithin(tree: Tree, call: Call, sight: Sight, isAwaited: boolean, depth: number): Ending {
  const { said, code } = sight(tree, call, isAwaited);
  if (said === "always" || !code) return said;
  const seen = endingOfCode(code, sight, isAwaited, depth);
  return SUREST_FIRST.find((ending) => ending === said || ending === seen) ?? "no";
}

export const endingOf = (tree: Tree, call: Call, sight: Sight = ownFile): Ending =>
  endingWithin(tree, call, sight, settledUseOf(call).awaited, 0);

/** That of the call just before a statement, such as a `throw` that is written for the compiler's sake. */
export function endingBefore(tree: Tree, node: Node, sight?: Sight): Ending {
  const holder = statementOf(node)?.parent;
  const previous = holder && statementsIn(holder)?.findLast((other) => endOf(other) <= startOf(node));
  const call = previous?.type === "ExpressionStatement" ? unwrapAwait(previous.expression) : undefined;
  return call?.type === "CallExpression" ? endingOf(tree, call, sight) : "no";
}

function isFollowed(call: Call): boolean {
  const { kind, parent } = settledUseOf(call);
  if (kind !== "dropped" || endsByName(call) || !parent.parent) return false;
  const last = statementsIn(parent.parent)?.at(-1);
  return !!last && last !== parent && last.type !== "BreakStatement" && last.type !== "ReturnStatement";
}

/** For a walk that asks of every call. One that code follows is taken to come back, so that few callees are read. */
export const endsPath = (tree: Tree, call: Call, sight?: Sight): boolean =>
  !isFollowed(call) && isEnd(endingOf(tree, call, sight));

/** For code that is read with no other file in sight. An `Analysis` is the terrain of the linted file. */
export const terrainOf = memoized((tree: Tree): Terrain => ({
  tree,
  neverReturns: memoized((call: Call) => endsPath(tree, call)),
}));
