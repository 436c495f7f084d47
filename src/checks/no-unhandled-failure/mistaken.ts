// A promise is taken for its value, or something else for a promise. Either way the work is not waited for.
import { ASKS_CALLBACK, COMBINATORS, NEVER_ASYNC } from "../../catalog/promises.js";
import { startsPromise } from "../../evidence/uncaught/promises.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { functionAt } from "../../flow/handlers.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { labelOf, pathOf } from "../../syntax/names.js";
import { isFunction, isNullish, methodName, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import type { Fault, Form } from "./fault.js";
import { byAwaiting } from "./remedies.js";

function faultAt(analysis: Analysis, form: Form, node: Node, note: string, grade: Grade = "bug"): Fault {
  return { form, node, data: { name: labelOf(node) }, witness: { grade, trace: [placeOf(analysis, node, note)] } };
}

/** Whether an expression is asked for a yes or no. `typeof`, or a comparison with another promise, asks something else. */
function isTestedForTruth(node: Node): boolean {
  const { kind, parent, node: operand } = useOf(node);
  if (kind === "defaulted") return useOf(parent).kind === "tested";
  if (kind !== "tested") return false;
  if (parent.type === "UnaryExpression") return parent.operator === "!";
  if (parent.type !== "BinaryExpression") return true;
  const other = unwrap(parent.left === operand ? parent.right : parent.left);
  return parent.operator !== "in" && other.type === "Literal" && !isNullish(other);
}

/** The call, or the read of its constant, that is tested, where nothing else treats the constant as a promise. */
function testOf(tree: Tree, call: Call): Node | undefined {
  if (isTestedForTruth(call)) return call;
  const binding = bindingOf(tree, targetOf(useOf(call)));
  if (binding?.kind !== "const" || call.parent.type !== "VariableDeclarator") return undefined;
  const { reads } = referencesTo(tree, binding);
  const test = reads.find(isTestedForTruth);
  const isUsedAsPromise = (read: Node): boolean => {
    const { kind, parent } = useOf(read);
    return (
      kind === "awaited" || (kind === "read" && parent.parent?.type === "CallExpression" && isChained(parent.parent))
    );
  };
  return test && !reads.some(isUsedAsPromise) ? test : undefined;
}

/** A written type can leave out that there may be no promise. An async function or a built-in always gives one. */
function isSurelyPromise(analysis: Analysis, call: Call): boolean {
  if (call.parent.type === "ChainExpression" || isChained(call) || NEVER_ASYNC.has(methodName(call) ?? ""))
    return false;
  const callee = analysis.calleeOf(call);
  if (callee.kind === "function" && callee.hasBody) return callee.async && !callee.generator;
  return startsPromise(analysis, call) === "always";
}

function takenForValue(analysis: Analysis, call: Call): Fault | undefined {
  const { parent } = call;
  const isSpread = parent.type === "SpreadElement" && parent.parent.type === "ObjectExpression";
  const test = isSpread ? call : testOf(analysis.tree, call);
  if (!test || !isSurelyPromise(analysis, call)) return undefined;
  const fault = faultAt(analysis, isSpread ? "spread" : "tested", call, "This gives a promise");
  if (test !== call) fault.witness.trace.push(placeOf(analysis, test, "The promise is tested, and not its value"));
  // Other reads of a constant may need the promise, and its value may be nothing that can be spread.
  const isSafe = !isSpread && test === call && useOf(call).kind !== "defaulted";
  return { ...fault, remedies: isSafe ? byAwaiting(analysis, call) : [] };
}

const isAsyncCallback = (tree: Tree, node: Node | undefined): boolean => !!node && !!functionAt(tree, node)?.async;

/** `filter(async …)` keeps every item. A library's own `filter` may wait, so the result must not be awaited. */
function asyncPredicate(analysis: Analysis, call: Call): Fault | undefined {
  const [callback] = call.arguments;
  if (!callback || !ASKS_CALLBACK.has(methodName(call) ?? "") || !isAsyncCallback(analysis.tree, callback))
    return undefined;
  const callee = analysis.calleeOf(call);
  const isOfArray = callee.kind === "external" && callee.name.startsWith("Array#");
  const { kind } = useOf(call);
  if (!isOfArray && (callee.kind !== "unknown" || kind === "awaited" || kind === "returned" || kind === "dropped"))
    return undefined;
  return {
    ...faultAt(analysis, "tested", callback, "This callback gives a promise"),
    data: { name: `${methodName(call)}(async …)` },
  };
}

const isListOfPromises = (tree: Tree, node: Node): boolean =>
  node.type === "CallExpression" && methodName(node) === "map" && isAsyncCallback(tree, node.arguments[0]);

/** What the items of a list are, if they are plainly no promises though the list was made to hold some. */
function itemsOtherThanPromises(analysis: Analysis, list: Node): string | undefined {
  const { tree } = analysis;
  const origin = originOf(tree, list);
  const callback = origin.type === "CallExpression" && methodName(origin) === "map" ? origin.arguments[0] : undefined;
  const mapped = isFunction(callback) && !callback.async ? tree.returnedBy(callback) : [];
  const items = (origin.type === "ArrayExpression" ? origin.elements : mapped).flatMap((item) =>
    item ? originOf(tree, item) : [],
  );
  if (items.some((item) => isListOfPromises(tree, item))) return "a list of promises within its list";
  if (items.some((item) => isAsyncCallback(tree, item))) return "a function that is never called";
  const value = analysis.valueOf(list);
  return value.kind === "external" && value.name === "Map#" ? "the entries of a Map" : undefined;
}

function waitsForNothing(analysis: Analysis, call: Call): Fault | undefined {
  const { tree } = analysis;
  if (useOf(call).kind === "awaited" && isListOfPromises(tree, call)) {
    // A library's own `map` can give one promise for all.
    const isOfArray = analysis.externalCalleeOf(call)?.startsWith("Array#");
    return isOfArray ? faultAt(analysis, "list", call, "This gives a list, which `await` passes over") : undefined;
  }
  const [list] = call.arguments;
  const items = list && COMBINATORS.has(pathOf(call.callee) ?? "") ? itemsOtherThanPromises(analysis, list) : undefined;
  if (!items) return undefined;
  const fault = faultAt(analysis, "notPromises", call, "This does not wait for what is no promise");
  return { ...fault, data: { ...fault.data, items } };
}

export const mistakenPromise = (analysis: Analysis, call: Call): Fault | undefined =>
  takenForValue(analysis, call) ?? asyncPredicate(analysis, call) ?? waitsForNothing(analysis, call);
