// The steps of a function whose outside work a caller is not likely to see fail.
import { effectsIn } from "../../failure/effects.js";
import type { FunctionSite } from "../../symbols/values.js";
import { isFunction } from "../../syntax/nodes.js";
import { readsBundledFile } from "./bundled-files.js";
import { runsOnFirstUse } from "./first-use.js";

/** Their positions among the effects. Blocking work on first use has as a rule been done at start-up. */
export function readUnlikelySteps({ tree, node }: FunctionSite): number[] {
  if (!isFunction(node)) return [];
  return effectsIn(tree, node).flatMap(({ invocation, channel, node: step }, position) =>
    (invocation && readsBundledFile(tree, invocation)) || (channel === "throws" && runsOnFirstUse(tree, node, step))
      ? position
      : [],
  );
}
