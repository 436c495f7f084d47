// The calls by which code says that something has failed.
import { OUTCOME_KEYS } from "../../catalog/claims.js";
import { BENIGN_WORDS, FAILURE_NAMES, FAILURE_WORDS, isErrorName, LEAVING_WORDS } from "../../catalog/complaints.js";
import { ownIn } from "../../evidence/fate/statements.js";
import { namesUsedIn } from "../../evidence/reliance/onward.js";
import { sourceOfStep } from "../../evidence/source.js";
import { callsUnseenHelper } from "../../evidence/unseen-helpers.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall, tellsSomeone } from "../../failure/handing.js";
import { neverResolves } from "../../flow/executors.js";
import { graphOf, reachable } from "../../flow/graph.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf, verbOf, wordsOf } from "../../syntax/names.js";
import { isLiteral, isNullish, keyName, rootOf, statementsIn, staticString, unwrapAwait } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The words of the texts in a call's arguments. */
function messageOf(tree: Tree, call: Call): string[] {
  return [
    ...tree.inside(call, "Literal").flatMap((literal) => wordsOf(staticString(literal) ?? "")),
    ...tree.inside(call, "TemplateElement").flatMap(({ value }) => wordsOf(value.raw)),
  ];
}

const quotesError = (tree: Tree, call: Call): boolean =>
  call.arguments.some(
    (argument) =>
      namesUsedIn(tree, argument).some((name) => isErrorName(name)) ||
      tree.inside(argument, "Identifier").some((name) => bindingOf(tree, name)?.kind === "catch"),
  );

/** Whether a call logs or shows something as an error. A warning says that the code can go on. */
export function isComplaint(tree: Tree, call: Call): boolean {
  const [first] = call.arguments;
  if (!first || isNullish(first) || isLiteral(first, false) || isLiteral(first, "")) return false;
  if (!tellsSomeone(call)) return false;
  const name = wordsOf(pathOf(call.callee) ?? "");
  const isOfKindError = tree
    .inside(call, "Property")
    .some((option) => OUTCOME_KEYS.has(keyName(option) ?? "") && FAILURE_NAMES.has(staticString(option.value) ?? ""));
  const isError =
    isOfKindError || name.some((word) => FAILURE_NAMES.has(word)) || (name.at(-1) === "log" && quotesError(tree, call));
  return isError && !messageOf(tree, call).some((word) => BENIGN_WORDS.has(word));
}

/** As `isComplaint`, where no caught error shows that it is one, so that its words must. */
export const tellsOfFailure = (tree: Tree, call: Call): boolean =>
  isComplaint(tree, call) && messageOf(tree, call).some((word) => FAILURE_WORDS.has(word));

/** The call that a statement consists of. */
export function callIn(statement: Node | undefined): Call | undefined {
  const expression = statement?.type === "ExpressionStatement" ? unwrapAwait(statement.expression) : undefined;
  return expression?.type === "CallExpression" ? expression : undefined;
}

/** A complaint of a handler, if it cannot run to its end without one. One that the user sees comes first. */
export function complaintOnEveryPath(tree: Tree, body: Node): Call | undefined {
  const complaints = ownIn(tree, body, "CallExpression").filter((call) => isComplaint(tree, call));
  const graph = complaints.length > 0 ? graphOf(tree, body) : undefined;
  if (!graph) return undefined;
  const stops = new Set<Node>(complaints);
  const silent = reachable([graph.entry], (step) => (stops.has(step.node) ? [] : step.next));
  return silent.has(graph.exits.completed) ? undefined : (complaints.find((call) => !isLogCall(call)) ?? complaints[0]);
}

/** Whether a handler ends in a helper of which nothing shows that it comes back. */
export function endsOutOfSight(analysis: Analysis, body: Node): boolean {
  const call = callIn(statementsIn(body)?.at(-1));
  return !!call && callsUnseenHelper(analysis, call);
}

/** Whether a path of failure ends in a helper that may throw the error or end the process. */
export function mayLeaveByHelper(analysis: Analysis, body: Node): boolean {
  const { tree } = analysis;
  const call = callIn(statementsIn(body)?.at(-1) ?? body) ?? (body.type === "CallExpression" ? body : undefined);
  if (!call) return ownIn(tree, body, "AwaitExpression").some(({ argument }) => neverResolves(tree, argument));
  if (analysis.endingOf(call) !== "no" || wordsOf(pathOf(call.callee) ?? "").some((word) => LEAVING_WORDS.has(word)))
    return true;
  const isGiven = bindingOf(tree, rootOf(call))?.kind === "parameter";
  const takesFailure = quotesError(tree, call) || messageOf(tree, call).length > 0;
  if (isGiven || !takesFailure || tellsSomeone(call) || verbOf(call) === "set") return false;
  const callee = analysis.calleeOf(call);
  return callee.kind !== "function" || !callee.hasBody || sourceOfStep(analysis, call).kind === "thrown";
}
