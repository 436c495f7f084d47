// Values that can be absent or a failure, and are taken as if they could not.
import { MAKES_SUCCESS } from "../../catalog/carriers/result-libraries.js";
import { SUCCESS_HALF } from "../../catalog/results.js";
import { SEARCH_METHODS } from "../../catalog/searches.js";
import { sourceOfHandler } from "../../evidence/source.js";
import type { Analysis } from "../../failure/analysis.js";
import { answersOfChain, callBefore } from "../../failure/answers.js";
import { isEmptyAnswer } from "../../failure/outcome.js";
import { givesNothingOnError, returnsNothingOnError } from "../../failure/results/callees.js";
import { carrierOf } from "../../failure/results/results.js";
import { isResultValue } from "../../failure/results/shapes.js";
import { originOf, soleValueOf } from "../../symbols/references.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { labelOf } from "../../syntax/names.js";
import { keyName, memberName, methodName, receiverOf, unwrap, unwrapAwait } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { isProven } from "./proofs.js";
import { searchOf } from "./searches.js";
import type { Hints, Search } from "./searches.js";
import { spellingOf } from "./spelling.js";

export interface Forced {
  /** What can fail, for the message. */
  label: string;
  /** `error`: an error was turned into nothing. `result`: the half of a Result. */
  cause: "error" | "result" | Search["kind"];
  /** The expression that gives the value. */
  source: Node;
  search?: Search | undefined;
}

interface Origin {
  node: Node;
  awaited: boolean;
  /** The variables through which the value has come. */
  names: string[];
}

const MAX_ALIASES = 16;

function trace(tree: Tree, expression: Node): Origin {
  const origin: Origin = { node: expression, awaited: false, names: [] };
  for (let next: Node | undefined = expression; next && origin.names.length < MAX_ALIASES;) {
    origin.awaited ||= unwrap(next).type === "AwaitExpression";
    origin.node = unwrapAwait(next);
    const binding = bindingOf(tree, origin.node);
    if (binding) origin.names.push(binding.name);
    next = binding && soleValueOf(tree, binding);
  }
  return origin;
}

/** For `result.data` and for the `data` of `const { data, error } = result`, the result, and the names that can prove it. */
function wholeOf(tree: Tree, half: Node): { whole: Node; names: string[] } | undefined {
  if (half.type === "MemberExpression")
    return SUCCESS_HALF.test(memberName(half) ?? "") ? { whole: half.object, names: [] } : undefined;
  const binding = bindingOf(tree, half);
  const property = binding?.kind === "const" ? binding.id.parent : undefined;
  if (property?.type !== "Property" || !SUCCESS_HALF.test(keyName(property) ?? "")) return undefined;
  const declarator = property.parent.parent;
  if (declarator.type !== "VariableDeclarator" || !declarator.init) return undefined;
  return { whole: declarator.init, names: namesIn(declarator.id).map(({ name }) => name) };
}

/** A Result whose success is taken at `at` with no check. */
export function forcedResult(
  analysis: Analysis,
  at: Node,
  result: Node,
  isKnown = false,
  names: string[] = [],
): Forced | undefined {
  const origin = trace(analysis.tree, result);
  const { node } = origin;
  const carrier = !isKnown && node.type === "CallExpression" ? carrierOf(analysis, node) : undefined;
  // What a process printed is there even if it failed.
  if (carrier?.alwaysHasValue) return undefined;
  const isWritten = (): boolean => node.type !== "CallExpression" && isResultValue(analysis, analysis.valueOf(result));
  if (!isKnown && !carrier && !isWritten()) return undefined;
  const isSuccess = node.type === "CallExpression" && MAKES_SUCCESS.test(analysis.externalCalleeOf(node) ?? "");
  if (isSuccess || isProven(analysis, at, [...names, ...origin.names, spellingOf(analysis.tree, node)]))
    return undefined;
  return { label: labelOf(node), cause: "result", source: node };
}

function turnsErrorIntoNothing(analysis: Analysis, call: Call, awaited: boolean): boolean {
  if (isChained(call)) {
    const { tree } = analysis;
    const answer = awaited ? answersOfChain(tree, call).find((given) => isEmptyAnswer(tree, given)) : undefined;
    const last = answer && callBefore(answer);
    if (last && analysis.neverReturns(last)) return false;
    return !!answer && sourceOfHandler(analysis, answer.handler).kind !== "never";
  }
  if (awaited) return givesNothingOnError(analysis, call);
  return returnsNothingOnError(analysis, call) && analysis.valueOf(call).kind !== "promise";
}

interface Forcing extends Hints {
  /** Where the value is taken. */
  at: Node;
  lookups: boolean;
}

/** Whether an expression has a source that is worth a closer look. Syntax alone tells. */
export function hasSource(tree: Tree, expression: Node, lookups: boolean): boolean {
  const node = originOf(tree, expression, unwrapAwait);
  return node.type === "CallExpression" || !!wholeOf(tree, node) || (lookups && node.type === "MemberExpression");
}

/** Why an expression can be absent where it is forced, if it can. */
export function forcedValue(analysis: Analysis, expression: Node, forcing: Forcing): Forced | undefined {
  const { tree } = analysis;
  const { node, awaited, names } = trace(tree, expression);
  const half = wholeOf(tree, node);
  if (half) {
    // Only a call says that the half can be absent: a parameter may have been narrowed by its type.
    const isOfCall = originOf(tree, half.whole, unwrapAwait).type === "CallExpression";
    return isOfCall || forcing.isAsserted
      ? forcedResult(analysis, forcing.at, half.whole, false, [...names, ...half.names])
      : undefined;
  }
  const isCall = node.type === "CallExpression";
  const maySearch = isCall ? SEARCH_METHODS.has(methodName(node) ?? "") : forcing.lookups;
  const search = maySearch ? searchOf(analysis, node, forcing) : undefined;
  if (search ? search.isLookup && !forcing.lookups : !isCall || !turnsErrorIntoNothing(analysis, node, awaited))
    return undefined;
  if (isProven(analysis, forcing.at, [...names, spellingOf(tree, node)], search)) return undefined;
  const promise = isCall && methodName(node) === "catch" ? receiverOf(node) : undefined;
  return {
    label: promise ? `${labelOf(promise)}.catch()` : labelOf(node),
    cause: search?.kind ?? "error",
    source: node,
    search,
  };
}
