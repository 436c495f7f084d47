// The ways of writing `try!`: an assertion, a cast, an unwrapping method, or in JavaScript a plain read.
import { SUCCESS_NAME } from "../../catalog/results.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { returnTypeOf } from "../../symbols/describe-function.js";
import { describeType } from "../../symbols/describe-type.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isAbsent } from "../../symbols/values.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  invocationWith,
  isWrapper,
  lastName,
  memberName,
  methodName,
  ownerOf,
  receiverOf,
  statementOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf, useOf } from "../../syntax/usage.js";
import { destinationsOf, isOptionalChain } from "../../failure/results/destinations.js";
import { forcedResult, forcedValue, hasSource } from "./forcing.js";
import type { Forced } from "./forcing.js";

export type Assertion = NodeOf<"TSNonNullExpression" | "TSAsExpression" | "TSTypeAssertion">;

function allowsAbsence(analysis: Analysis, type: Node | undefined): boolean {
  if (!type) return false;
  if (type.type === "TSUnionType") return type.types.some((option) => allowsAbsence(analysis, option));
  if (type.type !== "TSTypeReference")
    return /^TS(?:Any|Unknown|Null|Undefined|Void|Never)Keyword$|^TS(?:IndexedAccessType|ConditionalType|TypeQuery)$/.test(
      type.type,
    );
  const name = lastName(type.typeName) ?? "";
  if (/^(?:const|ReturnType|Awaited)$|Maybe|Optional|Nullable|Nullish/.test(name)) return true;
  if (name === "Promise") return allowsAbsence(analysis, type.typeArguments?.params[0]);
  return analysis.resolver.optionsOf(describeType(analysis.tree, type)).some(isAbsent);
}

/** Whether the code goes on to treat the value as one that can be absent, whatever its type now says. */
function isStillOptional(analysis: Analysis, node: Node): boolean {
  const parser = invocationWith(node);
  // `JSON.parse(null)` is `null`.
  if (parser && pathOf(parser.callee) === "JSON.parse") return isStillOptional(analysis, parser);
  const use = settledUseOf(node);
  // An absent key only finds nothing in its turn.
  const isKey = use.parent.type === "MemberExpression" && use.parent.property === use.node;
  if (isKey && node.type !== "TSNonNullExpression") return true;
  if (use.kind === "returned") return allowsAbsence(analysis, returnTypeOf(ownerOf(node)));
  // What is assigned with `??=` goes to a place that can be empty.
  if (use.parent.type === "AssignmentExpression" && /^(?:\?\?|\|\|)=$/.test(use.parent.operator)) return true;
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

/** A variable that the code treats as optional, here with `?.` or elsewhere with a test, and that is only handed on. */
function isKnowinglyHandedOn(tree: Tree, assertion: Assertion, value: Node): boolean {
  const binding = bindingOf(tree, unwrap(value));
  if (!binding || readerOf(assertion)) return false;
  if (value !== assertion.expression) return true;
  const isTestOfPresence = (read: Node): boolean => {
    const { kind, parent } = useOf(read);
    return kind === "tested" && parent.type !== "BinaryExpression";
  };
  // A test in plain sight that lets the absent case through is a slip, and is left to the proofs.
  const isIndirect = (read: Node): boolean =>
    ownerOf(read) !== ownerOf(assertion) || statementOf(read)?.type === "VariableDeclaration";
  return referencesTo(tree, binding)
    .reads.slice(0, MAX_READS)
    .some((read) => isTestOfPresence(read) && isIndirect(read));
}

export function forcedByAssertion(analysis: Analysis, node: Assertion, lookups: boolean): Forced | undefined {
  const type = node.type === "TSNonNullExpression" ? undefined : node.typeAnnotation;
  if (type && namesSuccess(type)) return forcedResult(analysis, node, node.expression);
  const value = chainedFrom(node) ?? node.expression;
  if (!hasSource(analysis.tree, value, lookups)) return undefined;
  if (!lookups && isKnowinglyHandedOn(analysis.tree, node, value)) return undefined;
  // Of `value! as Type`, only the `!` is reported; of `value as unknown as Type`, only the last cast.
  for (let inner: Node = node.expression; isWrapper(inner); inner = inner.expression)
    if (inner.type === "TSNonNullExpression") return undefined;
  if (type && /^TS(?:AsExpression|TypeAssertion)$/.test(node.parent.type)) return undefined;
  const isMatchLike = !!type && /^RegExp\w+Array$/.test(analysis.tree.textOf(type));
  const forced = forcedValue(analysis, value, { at: node, lookups, isAsserted: !type, isMatchLike });
  if (!forced || allowsAbsence(analysis, type) || isStillOptional(analysis, node)) return undefined;
  return wasForcedAtSource(analysis, node.expression) ? undefined : forced;
}

/** `const value = call()!` has been reported there. */
function wasForcedAtSource(analysis: Analysis, expression: Node): boolean {
  const declarator = bindingOf(analysis.tree, unwrap(expression))?.declarations[0];
  const value = declarator?.type === "VariableDeclarator" ? declarator.init : undefined;
  return (value?.type === "ChainExpression" ? value.expression : value)?.type === "TSNonNullExpression";
}

export const UNWRAPS = /^(?:_unsafeUnwrap|unwrap|unsafeUnwrap|unsafelyUnwrap|unsafeCoerce)$/;

export function forcedByUnwrap(analysis: Analysis, call: Call): Forced | undefined {
  const receiver = receiverOf(call);
  if (!receiver || call.arguments.length > 0) return undefined;
  return forcedResult(analysis, call, receiver, methodName(call) === "_unsafeUnwrap");
}

export const isPlainJavaScript = memoized(
  (tree: Tree): boolean =>
    !/\.[cm]?tsx?$/.test(tree.path) &&
    tree.all("TSTypeAnnotation").length === 0 &&
    !/<script[^>]*\blang=["']?ts/.test(tree.text),
);

/** The member expression or pattern that needs the value to be there. */
function readerOf(node: Node): Node | undefined {
  const use = settledUseOf(node);
  if (use.node.type === "LogicalExpression" || use.node.type === "ConditionalExpression") return undefined;
  const { parent } = use;
  if (use.kind === "read" && parent.type === "MemberExpression")
    return parent.optional || /^(?:then|catch|finally)$/.test(memberName(parent) ?? "") ? undefined : parent;
  if (parent.type === "ForOfStatement" && parent.right === use.node) return use.node;
  if (parent.type === "SpreadElement" && parent.parent.type !== "ObjectExpression") return parent;
  const target = targetOf(use);
  return target?.type === "ArrayPattern" || target?.type === "ObjectPattern" ? target : undefined;
}

/** A short `try`, or one with an empty handler, that takes the `TypeError` for the answer "not there". */
function isTried(tree: Tree, node: Node): boolean {
  const [clause] = clausesAround(node);
  if (!clause) return false;
  return clause.body.body.length === 0 || (clause.parent.block.body.length <= 2 && raisesIn(tree, clause).length === 0);
}

const usesAsMatch = (reader: Node): boolean =>
  reader.type === "ArrayPattern" || /^(?:\d+|groups)$/.test(memberName(reader) ?? "");

export interface Unchecked extends Forced {
  node: Node;
}

/** In plain JavaScript, the first place that reads from a value before anything has shown that it is there. */
export function forcedByReading(analysis: Analysis, source: Node, lookups: boolean): Unchecked | undefined {
  const { tree } = analysis;
  const use = settledUseOf(source);
  const isOnlyValue = use.node.type !== "LogicalExpression" && use.node.type !== "ConditionalExpression";
  const binding = use.kind === "stored" && isOnlyValue ? bindingOf(tree, targetOf(use)) : undefined;
  const reads = binding ? referencesTo(tree, binding).reads.slice(0, MAX_READS) : [source];
  // Code that asks where a match is, rather than what it holds, is locating something that it knows to be there.
  if (reads.some((read) => memberName(settledUseOf(read).parent) === "index")) return undefined;

  for (const node of reads) {
    const reader = readerOf(node);
    if (!reader) continue;
    const value = settledUseOf(node).node;
    const hints = { isAsserted: false, isMatchLike: usesAsMatch(reader) };
    const forced = isTried(tree, node)
      ? undefined
      : forcedValue(analysis, value, { at: node, lookups, reader, ...hints });
    if (forced) return { ...forced, node: useOf(value).kind === "read" ? reader : node };
  }
  return undefined;
}
