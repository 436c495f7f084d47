// Whether a Node callback is given its value along with an error.
import { ALWAYS_GIVES_VALUE, GIVES_PARTIAL_RESULTS, TAKES_NODE_CALLBACK } from "../catalog/handlers.js";
import { outsideWorkOf } from "../catalog/outside-work.js";
import type { Analysis } from "../failure/analysis.js";
import { readsOf } from "../symbols/references.js";
import { callOf, isFunction, isNullish, lastName } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";

export const givesValueWithError = (analysis: Analysis, work: Call): boolean =>
  ALWAYS_GIVES_VALUE.test(lastName(work.callee) ?? "") ||
  GIVES_PARTIAL_RESULTS.test(analysis.externalCalleeOf(work) ?? "");

const isPresent = (given: Node | undefined): boolean => !!given && !isNullish(given);

/** Whether the callee is known to give an error alone, or is seen to call back so. */
export function givesErrorAlone(analysis: Analysis, work: Call): boolean {
  const name = analysis.externalCalleeOf(work);
  if (name !== undefined) return TAKES_NODE_CALLBACK.test(name) || !!outsideWorkOf(name);
  const callee = analysis.calleeOf(work);
  if (callee.kind !== "function" || !isFunction(callee.definition.node)) return false;
  const { tree, node } = callee.definition;
  return readsOf(tree, node.params[work.arguments.length - 1]).some((read) => {
    const [error, value] = callOf(read)?.arguments ?? [];
    return isPresent(error) && error?.type !== "SpreadElement" && !isPresent(value);
  });
}
