// Built-ins that answer with nothing when the data is not as hoped.
import {
  CLASSES,
  FIXED_TEXT,
  FORMATTERS,
  HTTP_MESSAGE,
  LIST_UTILITY,
  NAMES_PATTERN,
  OUTSIDE_STORES,
} from "../../catalog/searches.js";
import type { SearchKind } from "../../catalog/searches.js";
import type { Analysis } from "../../failure/analysis.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  invocationWith,
  isFunction,
  lastName,
  memberName,
  methodName,
  receiverOf,
  staticString,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { matchesEverything } from "./patterns.js";

export interface Search {
  kind: SearchKind;
  /** What is searched. */
  subject: Node;
  /** The pattern, test or key. */
  sought: Node | undefined;
  /** Reported only with the `lookups` option. */
  isLookup: boolean;
}

/** `sure`: the class is known. `maybe`: nothing speaks against it. */
function classOf(analysis: Analysis, node: Node, expected: RegExp): "sure" | "maybe" | "other" {
  const value = analysis.resolver.present(analysis.valueOf(node));
  if (value.kind === "primitive") return value.type === "string" && expected.test("String#") ? "sure" : "other";
  if (value.kind === "unknown") return "maybe";
  if (value.kind !== "external") return "other";
  if (expected.test(value.name)) return "sure";
  return CLASSES.any.test(value.name) ? "other" : "maybe";
}

/** A text that the code spells out, that the language has formatted, or that an earlier pattern has picked out for `replace`. */
function hasFixedForm(tree: Tree, text: Node): boolean {
  if (text.type === "CallExpression") {
    const [radix] = methodName(text) === "toString" ? text.arguments : [];
    if (radix?.type === "Literal" && typeof radix.value === "number") return true;
    return FORMATTERS.has(methodName(text) ?? "") || FIXED_TEXT.test(pathOf(text.callee) ?? "");
  }
  if (staticString(text) !== undefined || FIXED_TEXT.test(pathOf(text) ?? "")) return true;
  const binding = bindingOf(tree, text);
  const call = binding?.kind === "parameter" ? invocationWith(binding.scope) : undefined;
  return !!call && (methodName(call) === "replace" || methodName(call) === "replaceAll");
}

function cannotMiss(tree: Tree, pattern: Node, text: Node): boolean {
  if (hasFixedForm(tree, originOf(tree, text))) return true;
  const origin = originOf(tree, pattern);
  return origin.type === "Literal" && "regex" in origin && matchesEverything(origin.regex.pattern, origin.regex.flags);
}

function matchOf(
  analysis: Analysis,
  pattern: Node,
  text: Node,
  receiver: Node,
  isMatchLike: boolean,
): Search | undefined {
  const isPattern = classOf(analysis, pattern, CLASSES.pattern);
  const isString = receiver === text ? classOf(analysis, text, CLASSES.string) : "maybe";
  if (isString === "other" || (isPattern === "other" && receiver === pattern)) return undefined;
  const isNamedSo = NAMES_PATTERN.test(lastName(pattern) ?? "");
  const isEvident = isPattern === "sure" || isString === "sure" || isNamedSo || isMatchLike;
  return isEvident && !cannotMiss(analysis.tree, pattern, text)
    ? { kind: "match", subject: text, sought: pattern, isLookup: false }
    : undefined;
}

/** A search of a list that the file spells out, for something that it spells out too, does not depend on data. */
function isConstantSearch(tree: Tree, list: Node, test: Node): boolean {
  if (!isFunction(test) || originOf(tree, list).type !== "ArrayExpression") return false;
  const [answer] = tree.returnedBy(test);
  const comparison = answer && unwrap(answer);
  return comparison?.type === "BinaryExpression" && originOf(tree, comparison.right).type === "Literal";
}

function findOf(analysis: Analysis, call: Call, receiver: Node, isAsserted: boolean): Search | undefined {
  const [first, second] = call.arguments;
  const isUtility = !!second && LIST_UTILITY.test(analysis.externalCalleeOf(call) ?? "");
  const [list, argument] = isUtility ? [first, second] : [receiver, first];
  if (!list || !argument) return undefined;
  const test = originOf(analysis.tree, argument);
  const isArray = isUtility ? "sure" : classOf(analysis, list, CLASSES.array);
  if (isArray === "other" || isConstantSearch(analysis.tree, list, test)) return undefined;
  const isTest = isFunction(test) || isArray === "sure" || analysis.valueOf(argument).kind === "function";
  return isTest || isAsserted ? { kind: "find", subject: list, sought: argument, isLookup: false } : undefined;
}

/** The `headers` of something that is not shown to be a request or a response. */
function isOfOtherProtocol(tree: Tree, store: Node): boolean {
  if (store.type !== "MemberExpression" || memberName(store) !== "headers") return false;
  const owner = originOf(tree, store.object, unwrapAwait);
  const names = [lastName(store.object), lastName(owner.type === "CallExpression" ? owner.callee : owner)];
  return !names.some((name) => HTTP_MESSAGE.test(name ?? ""));
}

function keyedOf(
  analysis: Analysis,
  receiver: Node,
  key: Node,
  method: keyof typeof OUTSIDE_STORES,
  isAsserted: boolean,
): Search | undefined {
  const origin = originOf(analysis.tree, receiver, unwrapAwait);
  const names = [lastName(receiver), lastName(origin.type === "CallExpression" ? origin.callee : origin)];
  const { classes, names: named } = OUTSIDE_STORES[method];
  const kind = classOf(analysis, receiver, classes);
  const search = { kind: "key", subject: receiver, sought: key } as const;
  const isNamedSo =
    names.some((name) => named.test(name ?? "")) && (isAsserted || !isOfOtherProtocol(analysis.tree, origin));
  if (kind === "sure" || (kind === "maybe" && isNamedSo)) return { ...search, isLookup: false };
  if (method !== "get") return kind === "maybe" && isAsserted ? { ...search, isLookup: false } : undefined;
  // A map of each instance's private state, or one that is made with its entries, has the key by design.
  if (unwrap(key).type === "ThisExpression" || (origin.type === "NewExpression" && origin.arguments.length > 0))
    return undefined;
  const isMap = classOf(analysis, receiver, CLASSES.map);
  return isMap === "sure" || (isMap === "maybe" && isAsserted) ? { ...search, isLookup: true } : undefined;
}

export interface Hints {
  /** A `!` shows that the type has an absent case. */
  isAsserted: boolean;
  /** The value is used as the array of a match is. */
  isMatchLike: boolean;
}

export function searchOf(analysis: Analysis, node: Node, { isAsserted, isMatchLike }: Hints): Search | undefined {
  if (node.type === "MemberExpression") {
    const environment = memberName(node.object) === "env" || node.object.type === "Identifier";
    const value = environment ? analysis.valueOf(node.object) : undefined;
    return value?.kind === "external" && value.name === "process.env"
      ? { kind: "variable", subject: node, sought: undefined, isLookup: true }
      : undefined;
  }
  const receiver = node.type === "CallExpression" ? receiverOf(node) : undefined;
  if (node.type !== "CallExpression" || !receiver) return undefined;
  const method = methodName(node);
  const [argument, second] = node.arguments;
  if (method === "pop" || method === "shift" || method === "at") {
    const isList = classOf(analysis, receiver, CLASSES.list);
    const list = originOf(analysis.tree, receiver);
    // `split` gives at least one piece.
    const isNeverEmpty = list.type === "CallExpression" && methodName(list) === "split";
    const isEnd = isList !== "other" && !isNeverEmpty && !!argument === (method === "at");
    return isEnd ? { kind: "end", subject: receiver, sought: undefined, isLookup: true } : undefined;
  }
  if (!argument) return undefined;
  if (method === "find" || method === "findLast") return findOf(analysis, node, receiver, isAsserted);
  if (method === "parse") {
    const isUrl = lastName(receiver) === "URL" && analysis.externalCalleeOf(node) === "URL.parse";
    return isUrl ? { kind: "url", subject: argument, sought: undefined, isLookup: false } : undefined;
  }
  if (second) return undefined;
  if (method === "match") return matchOf(analysis, argument, receiver, receiver, isAsserted || isMatchLike);
  if (method === "exec") return matchOf(analysis, receiver, argument, receiver, isAsserted);
  if (method === "querySelector") return { kind: "element", subject: receiver, sought: argument, isLookup: true };
  return method === "get" || method === "getItem"
    ? keyedOf(analysis, receiver, argument, method, isAsserted)
    : undefined;
}
