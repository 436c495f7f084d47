// Tells the expressions that are known to be promises.
import { isAsyncLibraryCall } from "../catalog/async-libraries.js";
import type { Analysis } from "./analysis.js";
import { readReturns } from "../symbols/describe-function.js";
import { originOf } from "../symbols/references.js";
import { isNever, isOpaque } from "../symbols/resolver.js";
import { bindingOf } from "../symbols/scopes.js";
import type { Value } from "../symbols/values.js";
import { groupBy } from "../syntax/collections.js";
import { memoized, memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { closest, isFunction, lastName, methodName, receiverOf, rootOf, unwrap } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

export type Certainty = "always" | "sometimes" | "never" | "unknown";

export const isChained = (call: Call): boolean => /^(?:then|catch|finally)$/.test(methodName(call) ?? "");

/** The calls whose result the file awaits or chains, by the path of their callee. */
const callsUsedAsPromises = memoized((tree: Tree) => {
  const awaited = tree.all("AwaitExpression").map(({ argument }) => unwrap(argument));
  const chained = tree.all("CallExpression").flatMap((call) => (methodName(call) === "then" && receiverOf(call)) || []);
  const calls = [...awaited, ...chained].filter((node) => node.type === "CallExpression");
  return groupBy(calls, ({ callee }) => pathOf(callee));
});

/** What the first name of a callee's path stands for: a variable, the class of `this`, or nothing for a global. */
function anchorOf(tree: Tree, call: Call): unknown {
  const root = rootOf(call);
  if (root.type === "Identifier") return bindingOf(tree, root);
  return closest(root, (node): node is Node => node.type === "ClassBody" || node.type === "ObjectExpression");
}

const anchorsOf = memoizedIn((tree: Tree, path: string | undefined) => {
  const calls = path === undefined ? undefined : callsUsedAsPromises(tree).get(path);
  return new Set(calls?.map((call) => anchorOf(tree, call)));
});

/** Whether the file treats what the very same callee gives as a promise somewhere else. */
export function isAwaitedElsewhere(tree: Tree, call: Call): boolean {
  return anchorsOf(tree, pathOf(call.callee)).has(anchorOf(tree, call));
}

function guessForCall(analysis: Analysis, call: Call): Certainty {
  const mayHaveCallback = call.arguments.some((argument) => isFunction(originOf(analysis.tree, argument)));
  if (isAsyncLibraryCall(analysis.externalCalleeOf(call) ?? "", mayHaveCallback)) return "always";
  const isNamedAsync = /[a-z]Async$/.test(lastName(call.callee) ?? "") && !/^is|^has/.test(lastName(call.callee) ?? "");
  const receiver = receiverOf(call);
  // What is awaited and then asked for its JSON or its bytes is a response.
  const readsBody =
    /^(?:json|arrayBuffer|blob|formData)$/.test(methodName(call) ?? "") &&
    call.arguments.length === 0 &&
    !!receiver &&
    originOf(analysis.tree, receiver).type === "AwaitExpression";
  return isNamedAsync || readsBody || isAwaitedElsewhere(analysis.tree, call) ? "sometimes" : "unknown";
}

function isOverloaded(analysis: Analysis, call: Call): boolean {
  const callee = analysis.resolver.definition(analysis.calleeOf(call));
  return callee.kind === "function" && !!callee.read(readReturns).overloaded;
}

export function promiseCertainty(analysis: Analysis, node: Node): Certainty {
  const { resolver, tree } = analysis;
  const origin = originOf(tree, node);
  if (origin.type === "AwaitExpression") return "never";
  const declared = (option: Value): Value[] =>
    resolver.optionsOf(option.kind === "external" ? (option.declared?.() ?? option) : option);
  const options = resolver
    .optionsOf(analysis.valueOf(node))
    .flatMap(declared)
    .filter((option) => !isNever(option));
  const promises = options.filter(({ kind }) => kind === "promise");
  if (promises.length > 0 && promises.length === options.length) return "always";
  // Which overload a call takes is not known, and one with a callback often gives nothing.
  if (promises.length > 0 && !(origin.type === "CallExpression" && isOverloaded(analysis, origin))) return "sometimes";
  if (promises.length === 0 && !options.some(isOpaque)) return "never";
  return origin.type === "CallExpression" ? guessForCall(analysis, origin) : "unknown";
}
