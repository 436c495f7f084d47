// Which calls never come back, as far as their names tell. `Analysis` adds what their code shows.
import { CONDITIONAL_NAME, ENDING_METHODS, ENDS_BY_NAME } from "../catalog/verbs.js";
import { memoized } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { lastName, methodName } from "../syntax/nodes.js";
import type { Call } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import type { Terrain } from "./conditions.js";

export function endsByName(call: Call): boolean {
  const name = lastName(call.callee) ?? "";
  if (!ENDS_BY_NAME.test(name) || CONDITIONAL_NAME.test(name)) return false;
  return methodName(call) === undefined || ENDING_METHODS.test(pathOf(call.callee) ?? "");
}

/** For code that is read with no other file in sight. An `Analysis` is the terrain of the linted file. */
export const terrainOf = memoized((tree: Tree): Terrain => ({ tree, neverReturns: endsByName }));
