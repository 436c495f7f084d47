// Tells the expressions that are known to be promises.
import { ERROR_PARAMETERS, NAMED_AS_CALLBACK } from "../catalog/callbacks.js";
import { PROMISES_SINCE } from "../catalog/libraries/redis.js";
import { isLogger } from "../catalog/loggers.js";
import { isAsyncLibraryCall, isLazyLibraryCall } from "../catalog/outside-work.js";
import { NAMED_ASYNC, READS_BODY } from "../catalog/promises.js";
import { functionAt, handlerAt } from "../flow/handlers.js";
import { readReturns } from "../symbols/describe-function.js";
import { majorVersionOf, manifestsOf } from "../symbols/manifests.js";
import { originOf, referencesTo } from "../symbols/references.js";
import { isNever, isOpaque } from "../symbols/resolver.js";
import { bindingOf } from "../symbols/scopes.js";
import type { Value } from "../symbols/values.js";
import { isChained } from "../syntax/chains.js";
import { groupBy } from "../syntax/collections.js";
import { memoized, memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import {
  alternativesOf,
  callOf,
  closest,
  isFunction,
  lastName,
  methodCallOn,
  methodName,
  receiverOf,
  rootOf,
  unwrap,
} from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import type { Analysis } from "./analysis.js";

/** `presumably`: only its name, or what the file does with the same callee elsewhere, says so. */
export type Certainty = "always" | "sometimes" | "presumably" | "never" | "unknown";

/** The links of a chain, from the last `.then()` down to the promise that starts it. */
export function linksOf(promise: Node): Node[] {
  const links: Node[] = [];
  let link: Node | undefined = promise;
  for (; link; link = link.type === "CallExpression" && isChained(link) ? receiverOf(link) : undefined)
    links.push(link);
  return links;
}

export const startOfChain = (promise: Node): Node => linksOf(promise).at(-1) ?? promise;

/** Whether a chain has a `.catch()`, or a `.then()` with a second function. */
export const chainHasHandler = (tree: Tree, promise: Node): boolean =>
  linksOf(promise).some((link) => link.type === "CallExpression" && handlerAt(tree, link));

/** The calls whose result the file awaits, chains or hands to `Promise.all`, by the path of their callee. */
const callsUsedAsPromises = memoized((tree: Tree) => {
  const calls = tree.all("CallExpression");
  const awaited = tree.all("AwaitExpression").map(({ argument }) => unwrap(argument));
  const chained = calls.flatMap((call) => (methodName(call) === "then" && receiverOf(call)) || []);
  const joined = calls.flatMap((call) => (methodName(call) === "all" ? itemsJoinedBy(tree, call) : []));
  const used = [...awaited, ...chained, ...joined].filter((node) => node.type === "CallExpression");
  return groupBy(used, ({ callee }) => pathOf(callee));
});

/** What is written in the list of a `Promise.all`, or pushed onto it. */
function itemsJoinedBy(tree: Tree, { callee, arguments: [list] }: Call): Node[] {
  if (!list || pathOf(callee) !== "Promise.all") return [];
  if (list.type === "ArrayExpression") return list.elements.flatMap((item) => (item ? unwrap(item) : []));
  const binding = bindingOf(tree, list);
  const uses = binding ? referencesTo(tree, binding).reads.flatMap((read) => methodCallOn(read) ?? []) : [];
  return uses.flatMap((use) => (methodName(use) === "push" ? use.arguments.map(unwrap) : []));
}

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

/** The most arguments with which the file uses the same callee as a promise. */
export const widestUseAsPromise = (tree: Tree, { callee }: Call): number =>
  Math.max(0, ...(callsUsedAsPromises(tree).get(pathOf(callee) ?? "") ?? []).map((use) => use.arguments.length));

const droppedCalls = memoized((tree: Tree) => {
  const statements = tree.unordered("ExpressionStatement").map(({ expression }) => unwrap(expression));
  return groupBy(statements, (call) => (call.type === "CallExpression" ? pathOf(call.callee) : undefined));
});

/** A callee that is dropped more than twice as often as it is awaited is likelier to be awaited by mistake. */
export function isMostlyDropped(tree: Tree, { callee }: Call): boolean {
  const path = pathOf(callee) ?? "";
  return (droppedCalls(tree).get(path)?.length ?? 0) > 2 * (callsUsedAsPromises(tree).get(path)?.length ?? 1);
}

function looksLikePromise(tree: Tree, call: Call): boolean {
  const receiver = receiverOf(call);
  // What is awaited and then asked for its JSON or its bytes is a response.
  const readsBody =
    READS_BODY.has(methodName(call) ?? "") &&
    call.arguments.length === 0 &&
    !!receiver &&
    originOf(tree, receiver).type === "AwaitExpression";
  return readsBody || NAMED_ASYNC.test(lastName(call.callee) ?? "") || isAwaitedElsewhere(tree, call);
}

function isOverloaded(analysis: Analysis, call: Call): boolean {
  const callee = analysis.resolver.definition(analysis.calleeOf(call));
  return callee.kind === "function" && !!callee.read(readReturns).overloaded;
}

/** Whether a value is a parameter that its function calls, or else has the name of a callback. */
function isCallback(tree: Tree, node: Node): boolean {
  const binding = bindingOf(tree, node);
  const isCalled = binding?.kind === "parameter" && referencesTo(tree, binding).reads.some((read) => callOf(read));
  return isCalled || NAMED_AS_CALLBACK.test(pathOf(node) ?? "");
}

export const takesErrorFirst = (callback: Node): boolean =>
  isFunction(callback) && ERROR_PARAMETERS.has(lastName(callback.params[0] ?? callback) ?? "");

/** Whether the last argument is to take the outcome, in Node's style: `done`, `once(done)`, `(error) => …`. */
export function passesCallback(tree: Tree, call: Call): boolean {
  const last = call.arguments.at(-1);
  if (!last || isCallback(tree, last)) return !!last;
  const origin = originOf(tree, last);
  const code = functionAt(tree, origin);
  if (code) return takesErrorFirst(code);
  return (
    origin.type === "CallExpression" &&
    (methodName(origin) === "bind" ||
      origin.arguments.some((part) => isCallback(tree, part) || (!receiverOf(origin) && takesErrorFirst(part))))
  );
}

/** Whether an external name is of a package that once had no promises, and that an application does not list in a later version. */
export function mayPredatePromises(file: string, name: string): boolean {
  const [dependency = ""] = name.split(":", 1);
  const since = PROMISES_SINCE.get(dependency);
  if (since === undefined) return false;
  const manifests = manifestsOf(file);
  const isUnlisted = !!manifests[0]?.hasStart && !manifests.some(({ dependencies }) => dependencies.has(dependency));
  return isUnlisted || (majorVersionOf(file, dependency) ?? since) < since;
}

/** A body's `json()` takes no argument. With one it is a server's answer, whose type was mistaken for that of `fetch`. */
const answersWithJson = (analysis: Analysis, call: Call): boolean =>
  methodName(call) === "json" && call.arguments.length > 0 && analysis.externalCalleeOf(call) === "Response#json";

/** Whether a value can be a function, wherever that is written. */
const mayBeFunction = (analysis: Analysis, node: Node): boolean =>
  alternativesOf(originOf(analysis.tree, node)).some(
    (option) =>
      (option.type === "MemberExpression" && isLogger(pathOf(option))) ||
      analysis.resolver.present(analysis.valueOf(option)).kind === "function",
  );

/** Whether the catalog says that a call starts work and gives its promise. */
export function isCataloguedPromise(analysis: Analysis, call: Node): boolean {
  const tag = call.type === "TaggedTemplateExpression" ? analysis.valueOf(call.tag) : undefined;
  if (call.type !== "CallExpression") return tag?.kind === "external" && isAsyncLibraryCall(tag.name, false);
  const name = analysis.externalCalleeOf(call);
  const { tree } = analysis;
  if (name === undefined || mayPredatePromises(tree.path, name)) return false;
  if (isAsyncLibraryCall(name, true)) return true;
  return (
    isAsyncLibraryCall(name, false) &&
    !passesCallback(tree, call) &&
    !call.arguments.some((argument) => mayBeFunction(analysis, argument))
  );
}

/** What a function gives that only passes on a library's promise: `() => axios.post(url)`. */
const isLibraryPromise = (tree: Tree, value: Value): boolean =>
  value.kind === "external" &&
  value.name.endsWith("()") &&
  !mayPredatePromises(tree.path, value.name) &&
  isAsyncLibraryCall(value.name.slice(0, -2), true);

export function promiseCertainty(analysis: Analysis, node: Node): Certainty {
  const { resolver, tree } = analysis;
  const origin = originOf(tree, node);
  if (origin.type === "AwaitExpression") return "never";
  const call = origin.type === "CallExpression" ? origin : undefined;
  if (call && answersWithJson(analysis, call)) return "never";
  if (isCataloguedPromise(analysis, origin)) return "always";
  // A query becomes a promise when something waits for it. Until then it can be built on.
  if (call && isLazyLibraryCall(analysis.externalCalleeOf(call) ?? "")) return "sometimes";
  // A declared type can be a promise in ways that are not followed, so it only settles what it plainly shows.
  const declared = (option: Value): Value[] =>
    resolver
      .optionsOf(option.kind === "external" ? (option.declared?.() ?? option) : option)
      .map((type) => (isOpaque(option) && (type.kind === "object" || type.kind === "instance") ? option : type));
  const options = resolver
    .optionsOf(analysis.valueOf(node))
    .flatMap(declared)
    .filter((option) => !isNever(option));
  const promises = options.filter((option) => option.kind === "promise" || (!!call && isLibraryPromise(tree, option)));
  if (promises.length > 0 && promises.length === options.length) return "always";
  // Which overload a call takes is not known, and one with a callback often gives nothing.
  if (promises.length > 0 && !(call && isOverloaded(analysis, call))) return "sometimes";
  if (promises.length === 0 && !options.some(isOpaque)) return "never";
  return call && looksLikePromise(tree, call) ? "presumably" : "unknown";
}
