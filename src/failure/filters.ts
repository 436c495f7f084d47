// What a handler takes out of the errors that reach it, and what it lets through.
import { caughtReadsIn, isCaught } from "../flow/caught.js";
import { conditionsAt } from "../flow/conditions.js";
import type { Condition } from "../flow/conditions.js";
import { endingBefore, terrainOf } from "../flow/endings.js";
import { clausesAround, handlerAt } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import { isPromiseReject, raisedBy, raisesIn } from "../flow/raises.js";
import type { RaiseNode } from "../flow/raises.js";
import { describe } from "../symbols/describe.js";
import { referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import type { Ref } from "../symbols/values.js";
import { completes } from "../syntax/completion.js";
import { memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import {
  alternativesOf,
  ancestry,
  contains,
  isFunction,
  memberName,
  ownerOf,
  staticString,
  unwrap,
} from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import { isEquality, saysUnequal } from "../syntax/operators.js";
import type { Tree } from "../syntax/tree.js";
import { useOf } from "../syntax/usage.js";
import { deferralOf } from "./ignored-callbacks.js";

export type KindTest =
  | { by: "class"; ref: Ref }
  /** A function that is given the error, and may be a type guard. */
  | { by: "guard"; ref: Ref }
  | { by: "name"; name: string }
  /** A test that the class does not decide, such as one of `code`. */
  | { by: "other" }
  | { by: "all" | "any"; parts: Clause[] }
  /** A test of something other than the error. A flag, such as `options.strict`, is one that may never be set. */
  | { by: "chance"; isFlag: boolean }
  /** The error goes to a promise's `reject`, is thrown from a timer or a listener, or ends the process, and so does not leave the handler. */
  | { by: "elsewhere" };

export interface Clause {
  test: KindTest;
  holds: boolean;
}

/** For each place where the handler raises its error again, what must be true of the error. */
export type Filter = Clause[][];

const MAX_TEST_DEPTH = 20;

function clauseOf(tree: Tree, handler: Handler, { test, holds }: Condition, depth = 0): Clause {
  const node = unwrap(test);
  const is = (found: KindTest, negated = false): Clause => ({ test: found, holds: holds !== negated });
  const part = (inner: Node, innerHolds = true): Clause =>
    clauseOf(tree, handler, { test: inner, holds: innerHolds }, depth + 1);
  const namedBy = (subject: Node, value: Node | null): string | undefined => {
    const read = unwrap(subject);
    return read.type === "MemberExpression" && memberName(read) === "name" && isCaught(tree, handler, read.object)
      ? staticString(value)
      : undefined;
  };
  if (caughtReadsIn(tree, handler, node.type === "SwitchCase" ? node.parent.discriminant : node).length === 0)
    return is({ by: "chance", isFlag: pathOf(node) !== undefined });
  if (depth > MAX_TEST_DEPTH) return is({ by: "other" });
  if (node.type === "UnaryExpression" && node.operator === "!") return part(node.argument, !holds);
  if (node.type === "LogicalExpression" && node.operator !== "??")
    return is({ by: node.operator === "&&" ? "all" : "any", parts: [part(node.left), part(node.right)] });
  if (node.type === "CallExpression" && isCaught(tree, handler, node.arguments[0]))
    return is({ by: "guard", ref: describe(tree, node.callee) });
  if (node.type === "BinaryExpression" && node.operator === "instanceof" && isCaught(tree, handler, node.left)) {
    return is({ by: "class", ref: describe(tree, node.right) });
  }
  const compares = node.type === "BinaryExpression" && isEquality(node.operator);
  const name =
    node.type === "SwitchCase"
      ? namedBy(node.parent.discriminant, node.test)
      : compares
        ? (namedBy(node.left, node.right) ?? namedBy(node.right, node.left))
        : undefined;
  return name === undefined ? is({ by: "other" }) : is({ by: "name", name }, compares && saysUnequal(node.operator));
}

/** False where the error is caught again, or goes another way: to a `reject`, or out of a nested function. */
function leavesAsThrown(tree: Tree, code: NonNullable<Handler["code"]>, raise: RaiseNode): boolean {
  const owner = ownerOf(raise);
  if (owner !== ownerOf(code.body) || clausesAround(raise).some((clause) => contains(code.body, clause))) return false;
  if (raise.type === "ThrowStatement") return true;
  return isPromiseReject(tree, raise) && isFunction(owner) && (owner === code || owner.async);
}

function isReplaced(tree: Tree, error: Node): boolean {
  const binding = bindingOf(tree, error);
  return !!binding && referencesTo(tree, binding).writes.length > 0;
}

export const filterOf = memoizedIn((tree: Tree, handler: Handler): Filter => {
  const { code } = handler;
  if (!code) return [];
  return raisesIn(tree, code.body).flatMap((raise) => {
    // A function that the handler returns, or gives to a timer or an emitter, throws later, to someone else.
    const owner = ownerOf(raise);
    if (owner !== ownerOf(code.body) && (useOf(owner).kind === "returned" || deferralOf(owner))) return [];
    const raised = raisedBy(raise);
    const rethrown = raised && alternativesOf(raised).find((option) => isCaught(tree, handler, option));
    if (!rethrown) return [];
    const isDeferred = owner !== ownerOf(code.body) && !!deferralOf(owner);
    if (
      isDeferred ||
      endingBefore(tree, raise) === "always" ||
      (raise.type === "CallExpression" && !isPromiseReject(tree, raise))
    )
      return [[{ test: { by: "elsewhere" }, holds: true }]];
    const clauses = conditionsAt(terrainOf(tree), rethrown, code).map((condition) =>
      clauseOf(tree, handler, condition),
    );
    const isCertain = leavesAsThrown(tree, code, raise) && !isReplaced(tree, rethrown);
    return [isCertain ? clauses : [...clauses, { test: { by: "other" }, holds: true }]];
  });
});

/** The handlers that an error at the node meets in its function. A `finally` that always jumps takes out every error. */
export function filtersAround(tree: Tree, node: Node, passesCatchBy = false): Filter[] {
  const filters: Filter[] = [];
  for (const [ancestor, child] of ancestry(node)) {
    if (ancestor.type !== "TryStatement" || child === ancestor.finalizer) continue;
    if (ancestor.handler && child === ancestor.block && !passesCatchBy)
      filters.push(filterOf(tree, handlerAt(tree, ancestor.handler) as Handler));
    if (ancestor.finalizer && !completes(tree, ancestor.finalizer)) filters.push([]);
  }
  return filters;
}
