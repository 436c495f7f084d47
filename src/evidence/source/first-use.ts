// Work that a function does only on its first call, to fill something that it keeps.
import { conditionsAt } from "../../flow/conditions.js";
import type { Condition } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { ancestry, isLiteral, isNullish, rootOf, unwrap } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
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

export function runsOnFirstUse(tree: Tree, fn: FunctionNode, step: Node): boolean {
  const writes = tree.own(fn, "AssignmentExpression").filter(({ left }) => isKept(tree, left));
  if (writes.length === 0) return false;
  const around = [...ancestry(step)].map(([ancestor]) => ancestor);
  if (writes.some((write) => ["??=", "||="].includes(write.operator) && around.includes(write))) return true;
  return conditionsAt(terrainOf(tree), step, fn).some((condition) => {
    const missing = missingBy(condition);
    const values = writes.filter(({ left }) => pathOf(left) === missing).map(({ right }) => unwrap(right));
    // What is cleared again is a lock. A mere flag may say "closed", unless the function gives out what it loaded.
    if (values.some((value) => isNullish(value) || isLiteral(value, false))) return false;
    return values.some((value) => value.type !== "Literal" || tree.returnedBy(fn).some(Boolean));
  });
}
