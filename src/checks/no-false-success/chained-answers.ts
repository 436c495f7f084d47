// The handler of an awaited chain answers the request, and the code after the chain answers again.
import {
  ANSWERING_METHODS,
  RESPONSE_NAMES,
  RETURNS_RESPONSE,
  RETURNS_RESPONSE_IN_EXPRESS,
} from "../../catalog/complaints.js";
import { blindStepsAfter, namesSetIn } from "../../evidence/reliance/onward.js";
import { mayFail, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Handler } from "../../flow/handlers.js";
import { majorVersionOf } from "../../symbols/manifests.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { labelOf } from "../../syntax/names.js";
import { contains, isFunction, methodName, statementOf, statementsIn, unwrap } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { responseOf } from "./answers.js";
import type { Fault } from "./fault.js";
import { leadsPlainlyTo } from "./plain-path.js";

/** The call with which every path through a function ends. */
function closingCallOf(tree: Tree, fn: FunctionNode): Call | undefined {
  const last = statementsIn(fn.body)?.at(-1) ?? fn.body;
  if (tree.own(fn, "ReturnStatement").some((exit) => exit !== last)) return undefined;
  const value =
    last.type === "ReturnStatement" ? last.argument : last.type === "ExpressionStatement" ? last.expression : last;
  const call = value && unwrap(value);
  return call?.type === "CallExpression" ? call : undefined;
}

const endedDirectlyBy = (tree: Tree, call: Call): Binding | undefined =>
  ANSWERING_METHODS.has(methodName(call) ?? "") ? responseOf(tree, call) : undefined;

interface Closing {
  response: Binding | undefined;
  /** The method whose value the call gives. */
  gives: string | undefined;
}

/** The response that a call ends, itself or through a helper that is given it. */
function closingBy(analysis: Analysis, call: Call): Closing | undefined {
  const index = call.arguments.findIndex((given) => given.type === "Identifier" && RESPONSE_NAMES.has(given.name));
  if (index < 0) return { response: endedDirectlyBy(analysis.tree, call), gives: methodName(call) };
  const callee = analysis.calleeOf(call);
  const helper = callee.kind === "function" ? callee.definition : undefined;
  if (!helper || !isFunction(helper.node)) return undefined;
  const closing = closingCallOf(helper.tree, helper.node);
  const ended = closing && endedDirectlyBy(helper.tree, closing);
  if (!ended || ended.id !== helper.node.params[index]) return undefined;
  const gives = useOf(closing).kind === "returned" ? methodName(closing) : undefined;
  return { response: bindingOf(analysis.tree, call.arguments[index]), gives };
}

const givesResponse = (tree: Tree, method = ""): boolean =>
  RETURNS_RESPONSE.has(method) ||
  (RETURNS_RESPONSE_IN_EXPRESS.has(method) && majorVersionOf(tree.path, "express") !== undefined);

export function secondAnswerAfterChain(analysis: Analysis, handler: Handler): Fault | undefined {
  const { tree } = analysis;
  const { call: chain, node } = handler;
  if (!chain || !isFunction(node) || useOf(chain).kind !== "awaited") return undefined;
  const first = closingCallOf(tree, node);
  const { response, gives } = (first && closingBy(analysis, first)) ?? {};
  if (!first || !response || contains(node, response.id)) return undefined;
  const later = blindStepsAfter(analysis, chain, [response.name, ...namesSetIn(tree, node)]);
  const isSecond = (step: Node): boolean =>
    step.type === "CallExpression" &&
    (methodName(step) !== "end" || step.arguments.length > 0) &&
    closingBy(analysis, step)?.response === response;
  const blind = later.find(isSecond);
  const isEmpty = useOf(first).kind !== "returned" || !givesResponse(tree, gives);
  const second = blind ?? (isEmpty ? callsIfEmpty(tree, chain).find(isSecond) : undefined);
  const source = second && sourceOfHandler(analysis, handler);
  if (!second || !source || source.kind === "never") return undefined;
  const isPlain = !blind || leadsPlainlyTo(analysis, chain, isSecond);
  const trace = [
    ...source.trace,
    placeOf(analysis, first, "The failure is answered, and only the handler ends"),
    placeOf(analysis, second, "The caller is answered again"),
  ];
  return {
    kind: "secondAnswer",
    node: second,
    witness: { grade: !isPlain ? "style" : mayFail(source) ? "bug" : "risk", trace },
    data: { name: labelOf(first.callee), line: tree.lineOf(first) },
  };
}

/** The calls of an `if (!value)` right after the chain. An answer there does not know of the handler's. */
function callsIfEmpty(tree: Tree, chain: Call): Call[] {
  const statement = statementOf(chain) ?? chain;
  const siblings = statement.parent ? (statementsIn(statement.parent) ?? []) : [];
  const next = siblings[siblings.findIndex((sibling) => sibling === statement) + 1];
  if (next?.type !== "IfStatement" || next.test.type !== "UnaryExpression" || next.test.operator !== "!") return [];
  const value = bindingOf(tree, next.test.argument);
  if (!value || !contains(statement, value.id)) return [];
  return (statementsIn(next.consequent) ?? [next.consequent])
    .filter(({ type }) => type === "ReturnStatement" || type === "ExpressionStatement")
    .flatMap((step) => tree.inside(step, "CallExpression"));
}
