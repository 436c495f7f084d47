// Which calls never come back, as far as their names and their own file tell. `Analysis` adds what other files show.
import { CONDITIONAL_NAME, ENDING_METHODS, ENDS_BY_NAME } from "../catalog/verbs.js";
import { completes } from "../syntax/completion.js";
import { memoized } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { lastName, methodName, startOf, statementsIn } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import type { Terrain } from "./conditions.js";
import { functionAt } from "./handlers.js";

export function endsByName(call: Call): boolean {
  const name = lastName(call.callee) ?? "";
  if (!ENDS_BY_NAME.test(name) || CONDITIONAL_NAME.test(name)) return false;
  return methodName(call) === undefined || ENDING_METHODS.test(pathOf(call.callee) ?? "");
}

/** For code that is read with no other file in sight. An `Analysis` is the terrain of the linted file. */
export const terrainOf = memoized((tree: Tree): Terrain => ({ tree, neverReturns: endsByName }));

const isExit = (call: Call): boolean => pathOf(call.callee) === "process.exit";

/** Whether a call is `process.exit()`, or runs a function of this file that has no other way out. */
function endsProcess(tree: Tree, call: Call): boolean {
  const helper = functionAt(tree, call.callee);
  if (!helper || helper.async || helper.generator) return isExit(call);
  const leaves = tree.actionsOf(helper).some(({ type }) => type === "ReturnStatement" || type === "ThrowStatement");
  return !leaves && !completes(tree, helper.body, isExit);
}

const mentionsExit = memoized(({ text }: Tree): boolean => text.includes("exit"));

/** Whether the process has ended before a statement, such as a `throw` that is written for the compiler's sake. */
export function followsExit(tree: Tree, statement: Node): boolean {
  const siblings = mentionsExit(tree) && statement.parent ? statementsIn(statement.parent) : undefined;
  const previous = siblings?.findLast((other) => startOf(other) < startOf(statement));
  return previous?.type === "ExpressionStatement" && !completes(tree, previous, (call) => endsProcess(tree, call));
}
