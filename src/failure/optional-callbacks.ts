// A function that gives its promise only if it gets no callback.
import { conditionsAt } from "../flow/conditions.js";
import { terrainOf } from "../flow/endings.js";
import { referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import type { FunctionSite } from "../symbols/values.js";
import { isChained } from "../syntax/chains.js";
import { alternativesOf, callOf, invocationWith, isFunction, isNullish } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Analysis } from "./analysis.js";
import { flagIndexOf } from "./arguments.js";
import { chainHasHandler } from "./promise-values.js";
import { failsForFunction, guardOf } from "./ruled-out.js";

/** The position of that callback, as in `return done ? promise.then(…, done) : promise`. */
function readOptionalCallback({ tree, node }: FunctionSite): number | undefined {
  if (!isFunction(node) || node.async) return undefined;
  const last = node.params.at(-1);
  const name = last?.type === "AssignmentPattern" ? last.left : last;
  const binding = bindingOf(tree, name);
  const reads = binding ? referencesTo(tree, binding).reads : [];
  if (!reads.some((read) => callOf(read) ?? invocationWith(read))) return undefined;
  const position = reads.map((read) => flagIndexOf(tree, read)).find((index) => index !== undefined);
  const needsNoCallback = (value: Node): boolean =>
    conditionsAt(terrainOf(tree), value, node)
      .flatMap((condition) => guardOf(tree, condition, flagIndexOf))
      .some((guard) => guard.parameter === position && failsForFunction(guard));
  const values = tree.returnedBy(node).flatMap((value) => (value ? alternativesOf(value) : []));
  const others = values.filter((value) => !needsNoCallback(value));
  const isBareChain = (value: Node): boolean =>
    value.type === "CallExpression" && isChained(value) && !chainHasHandler(tree, value);
  return others.length < values.length && !others.some(isBareChain) ? position : undefined;
}

/** Whether a call gives its callee the callback that takes the place of the promise. */
export function fillsOptionalCallback(analysis: Analysis, call: Call): boolean {
  const callee = call.arguments.length > 0 ? analysis.calleeOf(call) : undefined;
  const position = callee?.kind === "function" && callee.hasBody ? callee.read(readOptionalCallback) : undefined;
  const given = position === undefined ? undefined : call.arguments[position];
  return !!given && !isNullish(given);
}
