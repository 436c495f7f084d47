// Work that a function does only on its first call, to fill something that it keeps.
import { conditionsAt, factsOf } from "../../flow/conditions.js";
import type { Condition } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { contains, isLiteral, isNullish, rootOf, unwrap } from "../../syntax/nodes.js";
import type { FunctionNode, Node, NodeOf } from "../../syntax/nodes.js";
import { saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";

/** What a condition shows to be missing or empty: `x` for `!x`, `x === undefined` and `x.length === 0`. */
function missingBy({ test, holds }: Condition): string | undefined {
  const isCompared =
    test.type === "BinaryExpression" &&
    /^[!=]=/.test(test.operator) &&
    (isNullish(test.right) || isLiteral(test.right, 0));
  if (holds !== (isCompared && !saysUnequal(test.operator))) return undefined;
  return pathOf(isCompared ? test.left : test)?.replace(/\.length$/, "");
}

/** Whether a place outlives the call and is the same for each: a field or a module's variable, and no entry under a key. */
function isKept(tree: Tree, place: Node): boolean {
  const binding = bindingOf(tree, rootOf(place));
  return pathOf(place)?.includes("[") === false && (!binding || binding.scope.type === "Program");
}

const keptWritesIn = (tree: Tree, fn: FunctionNode): NodeOf<"AssignmentExpression">[] =>
  tree.own(fn, "AssignmentExpression").filter(({ left }) => isKept(tree, left));

/** Whether a condition says that something is missing, which the function then fills for good. */
function isFirstUse(tree: Tree, fn: FunctionNode, condition: Condition): boolean {
  const missing = missingBy(condition);
  const values = keptWritesIn(tree, fn).flatMap(({ left, right }) => (pathOf(left) === missing ? unwrap(right) : []));
  // What is cleared again is a lock. A mere flag may say "closed", unless the function gives out what it loaded.
  if (values.some((value) => isNullish(value) || isLiteral(value, false))) return false;
  return values.some((value) => value.type !== "Literal" || tree.returnedBy(fn).some(Boolean));
}

export function runsOnFirstUse(tree: Tree, fn: FunctionNode, step: Node): boolean {
  const writes = keptWritesIn(tree, fn);
  if (writes.length === 0) return false;
  if (writes.some((write) => ["??=", "||="].includes(write.operator) && contains(write, step))) return true;
  return conditionsAt(terrainOf(tree), step, fn).some((condition) => isFirstUse(tree, fn, condition));
}

/** `if (!crew || force)`: other callers keep such a store filled. */
export function runsOnFirstUseOrDemand(tree: Tree, fn: FunctionNode, step: Node): boolean {
  const last = fn.params.at(-1);
  if (!last || keptWritesIn(tree, fn).length === 0) return false;
  return conditionsAt(terrainOf(tree), step, fn).some(({ test, holds }) => {
    const ways = factsOf(test, !holds).map((fact) => ({ ...fact, holds: !fact.holds }));
    const unasked = ways.filter((way) => !way.holds || !contains(last, bindingOf(tree, way.test)?.id ?? fn));
    return ways.length === 2 && unasked.length === 1 && unasked.every((way) => isFirstUse(tree, fn, way));
  });
}
