import type { Analysis } from "../failure/analysis.js";
import type { Terrain } from "../flow/conditions.js";
import { memoized } from "../syntax/memo.js";
import { lastName } from "../syntax/nodes.js";

const SOUNDS_FINAL = /throw|raise|fail|fatal|panic|abort|exit|bail|never|unreachable|^die$/i;

/** Asks whether a call comes back only if its name suggests that it may not. Asking of all would read most imports. */
export const quickTerrainOf = memoized((analysis: Analysis): Terrain => ({
  tree: analysis.tree,
  neverReturns: (call) => SOUNDS_FINAL.test(lastName(call.callee) ?? "") && analysis.neverReturns(call),
}));
