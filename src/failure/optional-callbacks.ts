// A function that gives its promise only if it gets no callback.
import { firstCallbackPlaceOf } from "../catalog/callbacks.js";
import { libraryCallOf } from "../catalog/outside-work.js";
import { conditionsAt } from "../flow/conditions.js";
import { terrainOf } from "../flow/endings.js";
import { firstValueOf, originOf, referencesTo } from "../symbols/references.js";
import { isOpaque } from "../symbols/resolver.js";
import { bindingOf } from "../symbols/scopes.js";
import type { FunctionSite, Value } from "../symbols/values.js";
import { isChained } from "../syntax/chains.js";
import {
  alternativesOf,
  ancestry,
  callOf,
  contains,
  invocationWith,
  isFunction,
  isNullish,
  isOneOf,
  lastName,
} from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Analysis } from "./analysis.js";
import { flagIndexOf } from "./arguments.js";
import { chainHasHandler, promiseCertainty, widestUseAsPromise } from "./promise-values.js";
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
  // `let promise; if (!done) promise = new Promise(…)`, which as a rule fills in `done` too.
  const lacksCallback = (place: Node): boolean =>
    [...ancestry(place)].some(([step]) => {
      if (step.type !== "IfStatement" || !contains(step.consequent, place)) return false;
      const { test } = step;
      return test.type === "UnaryExpression" && test.operator === "!" && bindingOf(tree, test.argument) === binding;
    });
  const isSetWithoutCallback = (value: Node): boolean => {
    const held = bindingOf(tree, value);
    if (!held || !contains(node.body, held.id) || firstValueOf(tree, value)) return false;
    const { writes } = referencesTo(tree, held);
    return writes.length > 0 && writes.every(lacksCallback);
  };
  const values = tree.returnedBy(node).flatMap((value) => (value ? alternativesOf(value) : []));
  const others = values.filter((value) => !needsNoCallback(value) && !isSetWithoutCallback(value));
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

const isData = (value: Value): boolean =>
  value.kind === "external"
    ? !isOpaque(value) && /^\w+#$/.test(value.name) && value.name !== "Function#"
    : value.kind === "primitive" || value.kind === "object" || value.kind === "instance";

/** Whether syntax or a type shows that a value is no function. */
const isNoFunction = (analysis: Analysis, node: Node): boolean =>
  alternativesOf(originOf(analysis.tree, node)).every(
    (option) =>
      isOneOf(option, "Literal", "TemplateLiteral", "ObjectExpression", "ArrayExpression", "BinaryExpression") ||
      isOneOf(option, "UnaryExpression", "NewExpression", "AwaitExpression") ||
      analysis.resolver.optionsOf(analysis.valueOf(option)).every(isData),
  );

/** Whether the last argument of a call that is out of sight stands where a callback can, and is not shown to be data. */
function mayHideCallback(analysis: Analysis, call: Call): boolean {
  const last = call.arguments.at(-1);
  if (!last || isChained(call)) return false;
  const gives = libraryCallOf(analysis.externalCalleeOf(call) ?? "")?.gives;
  if (gives !== "promise-or-callback" && promiseCertainty(analysis, call) !== "presumably") return false;
  if (last.type === "SpreadElement") return true;
  // What a call makes on the spot can be a callback even where other calls have their options.
  const shown = last.type === "CallExpression" ? 0 : widestUseAsPromise(analysis.tree, call);
  const place = Math.max(firstCallbackPlaceOf(lastName(call.callee) ?? ""), shown);
  return call.arguments.length > place && !isNoFunction(analysis, last);
}

/** Whether a call may be given a callback, and then gives no promise. */
export const mayTradePromise = (analysis: Analysis, call: Node): boolean =>
  call.type === "CallExpression" && (mayHideCallback(analysis, call) || fillsOptionalCallback(analysis, call));
