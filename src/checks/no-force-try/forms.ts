// The ways of writing `try!`: an assertion, a cast, an unwrapping method, or in JavaScript a plain read.
import { SUCCESS_NAME } from "../../catalog/results.js";
import { ASKS_FOR_MEMBER, MATCH_TYPE, OPTIONAL_TYPE, UNWRAPS } from "../../catalog/searches.js";
import type { Analysis } from "../../failure/analysis.js";
import { destinationsOf, isOptionalChain } from "../../failure/results/destinations.js";
import { returnTypeOf } from "../../symbols/describe-function.js";
import { describeType } from "../../symbols/describe.js";
import { firstValueOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isAbsent } from "../../symbols/values.js";
import { isChainMethod } from "../../syntax/chains.js";
import { isTypeScript } from "../../syntax/dialects.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  invocationWith,
  isOneOf,
  isWrapper,
  lastName,
  memberName,
  methodName,
  ownerOf,
  receiverOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf, useOf } from "../../syntax/usage.js";
import { forcedResult, forcedValue, hasSource } from "./forcing.js";
import type { Forced } from "./forcing.js";

export type Assertion = NodeOf<"TSNonNullExpression" | "TSAsExpression" | "TSTypeAssertion">;

function allowsAbsence(analysis: Analysis, type: Node | undefined): boolean {
  if (!type) return false;
  if (type.type === "TSUnionType") return type.types.some((option) => allowsAbsence(analysis, option));
  if (isOneOf(type, "TSAnyKeyword", "TSUnknownKeyword", "TSNullKeyword", "TSUndefinedKeyword", "TSVoidKeyword"))
    return true;
  if (type.type !== "TSTypeReference")
    return isOneOf(type, "TSNeverKeyword", "TSIndexedAccessType", "TSConditionalType", "TSTypeQuery");
  const name = lastName(type.typeName) ?? "";
  if (OPTIONAL_TYPE.test(name)) return true;
  if (name === "Promise") return allowsAbsence(analysis, type.typeArguments?.params[0]);
  return analysis.resolver.optionsOf(describeType(analysis.tree, type)).some(isAbsent);
}

/** Whether the code goes on to treat the value as one that can be absent, whatever its type now says. */
function isStillOptional(analysis: Analysis, node: Node): boolean {
  const parser = invocationWith(node);
  // `JSON.parse(null)` is `null`.
  if (parser && pathOf(parser.callee) === "JSON.parse") return isStillOptional(analysis, parser);
  // `known.has(value as Kind)` is the check.
  if (parser && node.type !== "TSNonNullExpression" && ASKS_FOR_MEMBER.has(methodName(parser) ?? "")) return true;
  const use = settledUseOf(node);
  // An absent key only finds nothing in its turn.
  const isKey = use.parent.type === "MemberExpression" && use.parent.property === use.node;
  if (isKey && node.type !== "TSNonNullExpression") return true;
  if (use.kind === "returned") return allowsAbsence(analysis, returnTypeOf(ownerOf(node)));
  // What is assigned with `??=` goes to a place that can be empty.
  if (use.parent.type === "AssignmentExpression" && (use.parent.operator === "??=" || use.parent.operator === "||="))
    return true;
  const target = targetOf(use);
  if (target?.type === "Identifier" && allowsAbsence(analysis, target.typeAnnotation?.typeAnnotation)) return true;
  const first = destinationsOf(analysis, node).next();
  if (first.done) return false;
  const { kind, node: place } = first.value;
  return kind === "tested" || kind === "defaulted" || kind === "dropped" || isOptionalChain(place);
}

const namesSuccess = (type: Node): boolean =>
  type.type === "TSTypeReference" && SUCCESS_NAME.test(lastName(type.typeName) ?? "");

/** `find()` in `find()?.name!`, where the assertion drops the absent case that the chain hands on. */
function chainedFrom(assertion: Assertion): Node | undefined {
  // In `find()?.name!.trim()`, the chain goes on and still skips the rest.
  const isInChain = assertion.expression.type !== "ChainExpression" && assertion.parent.type !== "ChainExpression";
  if (isInChain) return undefined;
  const outermost = unwrap(assertion.expression);
  if (outermost.type !== "MemberExpression") return undefined;
  let source: Node | undefined;
  for (let link: Node = outermost; link.type === "MemberExpression"; link = unwrap(link.object))
    if (link.optional) source = link.object;
  return source;
}

const MAX_READS = 30;

export function forcedByAssertion(analysis: Analysis, node: Assertion, lookups: boolean): Forced | undefined {
  const type = node.type === "TSNonNullExpression" ? undefined : node.typeAnnotation;
  if (type && namesSuccess(type)) return forcedResult(analysis, node, node.expression);
  const value = chainedFrom(node) ?? node.expression;
  if (!hasSource(analysis.tree, value, lookups)) return undefined;
  // Of `value! as Type`, only the `!` is reported; of `value as unknown as Type`, only the last cast.
  for (let inner: Node = node.expression; isWrapper(inner); inner = inner.expression)
    if (inner.type === "TSNonNullExpression") return undefined;
  if (type && isOneOf(node.parent, "TSAsExpression", "TSTypeAssertion")) return undefined;
  const isMatchLike = !!type && MATCH_TYPE.test(analysis.tree.textOf(type));
  const forced = forcedValue(analysis, value, { at: node, lookups, isAsserted: !type, isMatchLike });
  if (!forced || allowsAbsence(analysis, type) || isStillOptional(analysis, node)) return undefined;
  return wasForcedAtSource(analysis, node.expression) ? undefined : forced;
}

/** `const value = call()!` has been reported there. */
function wasForcedAtSource(analysis: Analysis, expression: Node): boolean {
  const value = firstValueOf(analysis.tree, unwrap(expression));
  return (value?.type === "ChainExpression" ? value.expression : value)?.type === "TSNonNullExpression";
}

export function forcedByUnwrap(analysis: Analysis, call: Call): Forced | undefined {
  const receiver = receiverOf(call);
  if (!receiver || !UNWRAPS.has(methodName(call) ?? "") || call.arguments.length > 0) return undefined;
  return forcedResult(analysis, call, receiver, methodName(call) === "_unsafeUnwrap");
}

export const isPlainJavaScript = memoized(
  (tree: Tree): boolean => !isTypeScript(tree) && tree.all("TSTypeAnnotation").length === 0,
);

/** The member expression or pattern that needs the value to be there. */
export function readerOf(node: Node): Node | undefined {
  const use = settledUseOf(node);
  if (use.node.type === "LogicalExpression" || use.node.type === "ConditionalExpression") return undefined;
  const { parent } = use;
  if (use.kind === "read" && parent.type === "MemberExpression")
    return parent.optional || isChainMethod(memberName(parent)) ? undefined : parent;
  if (parent.type === "ForOfStatement" && parent.right === use.node) return use.node;
  if (parent.type === "SpreadElement" && parent.parent.type !== "ObjectExpression") return parent;
  const target = targetOf(use);
  return target?.type === "ArrayPattern" || target?.type === "ObjectPattern" ? target : undefined;
}

const usesAsMatch = (reader: Node): boolean =>
  reader.type === "ArrayPattern" || /^(?:\d+|groups)$/.test(memberName(reader) ?? "");

export interface Unchecked extends Forced {
  /** Where it is reported. */
  node: Node;
  /** The expression that is read from. */
  value: Node;
}

/** In plain JavaScript, the first place that reads from a value before anything has shown that it is there. */
export function forcedByReading(analysis: Analysis, source: Node, lookups: boolean): Unchecked | undefined {
  const { tree } = analysis;
  const use = settledUseOf(source);
  // `while (!(value = call()))`
  if (use.parent.type === "AssignmentExpression" && useOf(use.parent).kind === "tested") return undefined;
  const isOnlyValue = use.node.type !== "LogicalExpression" && use.node.type !== "ConditionalExpression";
  const binding = use.kind === "stored" && isOnlyValue ? bindingOf(tree, targetOf(use)) : undefined;
  const reads = binding ? referencesTo(tree, binding).reads.slice(0, MAX_READS) : [source];
  for (const node of reads) {
    const reader = readerOf(node);
    if (!reader) continue;
    const value = settledUseOf(node).node;
    const hints = { isAsserted: false, isMatchLike: usesAsMatch(reader) };
    const forced = forcedValue(analysis, value, { at: node, lookups, ...hints });
    if (forced) return { ...forced, node: useOf(value).kind === "read" ? reader : node, value };
  }
  return undefined;
}
