// What a handler takes out of the errors that reach it, and what it lets through.
import { caughtReadsIn, isCaught } from "../flow/caught.js";
import { conditionsAt } from "../flow/conditions.js";
import type { Condition, Terrain } from "../flow/conditions.js";
import { clausesAround } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import { raisedBy, raisesIn } from "../flow/raises.js";
import { describe } from "../symbols/describe.js";
import type { Ref } from "../symbols/values.js";
import { memoized, memoizedIn } from "../syntax/memo.js";
import { alternativesOf, contains, memberName, staticString, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

export type KindTest =
  | { by: "class"; ref: Ref }
  /** A function that is given the error, and may be a type guard. */
  | { by: "guard"; ref: Ref }
  | { by: "name"; name: string }
  /** A test that the class does not decide, such as one of `code`. */
  | { by: "other" }
  | { by: "all" | "any"; parts: Clause[] }
  /** A test of something other than the error. */
  | { by: "chance" };

export interface Clause {
  test: KindTest;
  holds: boolean;
}

/** For each place where the handler raises its error again, what must be true of the error. */
export type Filter = Clause[][];

const MAX_TEST_DEPTH = 20;
const terrainOf = memoized((tree: Tree): Terrain => ({ tree, neverReturns: () => false }));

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
    return is({ by: "chance" });
  if (depth > MAX_TEST_DEPTH) return is({ by: "other" });
  if (node.type === "UnaryExpression" && node.operator === "!") return part(node.argument, !holds);
  if (node.type === "LogicalExpression" && node.operator !== "??")
    return is({ by: node.operator === "&&" ? "all" : "any", parts: [part(node.left), part(node.right)] });
  if (node.type === "CallExpression" && isCaught(tree, handler, node.arguments[0]))
    return is({ by: "guard", ref: describe(tree, node.callee) });
  if (node.type === "BinaryExpression" && node.operator === "instanceof" && isCaught(tree, handler, node.left)) {
    return is({ by: "class", ref: describe(tree, node.right) });
  }
  const isEquality = node.type === "BinaryExpression" && /^[=!]==?$/.test(node.operator);
  const name =
    node.type === "SwitchCase"
      ? namedBy(node.parent.discriminant, node.test)
      : isEquality
        ? (namedBy(node.left, node.right) ?? namedBy(node.right, node.left))
        : undefined;
  return name === undefined
    ? is({ by: "other" })
    : is({ by: "name", name }, isEquality && node.operator.startsWith("!"));
}

export const filterOf = memoizedIn((tree: Tree, handler: Handler): Filter => {
  const { code } = handler;
  if (!code) return [];
  return raisesIn(tree, code.body).flatMap((raise) => {
    const raised = raisedBy(raise);
    const rethrown = raised && alternativesOf(raised).find((option) => isCaught(tree, handler, option));
    if (!rethrown) return [];
    const clauses = conditionsAt(terrainOf(tree), rethrown, code).map((condition) =>
      clauseOf(tree, handler, condition),
    );
    const isCaughtAgain = clausesAround(raise).some((clause) => contains(code.body, clause));
    return [isCaughtAgain ? [...clauses, { test: { by: "other" }, holds: true }] : clauses];
  });
});
