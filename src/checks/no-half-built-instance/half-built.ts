// Finds the fields that a constructor leaves unset when it absorbs an error.
import { sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { graphOf, reachable } from "../../flow/graph.js";
import type { Step } from "../../flow/graph.js";
import type { Handler } from "../../flow/handlers.js";
import { cannotThrow } from "../../flow/inert.js";
import { isPromiseReject } from "../../flow/raises.js";
import { namesIn } from "../../symbols/scopes.js";
import { groupBy } from "../../syntax/collections.js";
import { memoizedIn } from "../../syntax/memo.js";
import { contains, endOf, isLiteral, ownerOf, startOf, statementsIn } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { ANY_FIELD, checksIn, fieldsIn, fieldsSetBy, isRequired, isThis } from "./fields.js";

/** The parameter properties, assignments and calls with which a constructor sets each field. */
const settersIn = memoizedIn((tree: Tree, fn: FunctionNode) => {
  const properties = fn.params.filter(({ type }) => type === "TSParameterProperty").flatMap(namesIn);
  const setters = [
    ...properties.map((id) => ({ name: id.name, node: id })),
    ...tree.actionsOf(fn).flatMap((node) => fieldsSetBy(tree, node).map((name) => ({ name, node }))),
  ];
  return groupBy(setters, ({ name }) => name);
});

/** The first statements of a `try` that only store ready values have run before anything can fail. */
function endOfSafeStart(tree: Tree, guarded: Node): number {
  const risky = statementsIn(guarded)?.find((statement) => {
    const inner = statement.type === "ExpressionStatement" ? statement.expression : statement;
    const storesField = inner.type === "AssignmentExpression" && fieldsIn(tree, inner.left).length > 0;
    return !cannotThrow(tree, storesField && inner.left.type === "MemberExpression" ? inner.right : inner);
  });
  return startOf(risky ?? guarded);
}

/** A flag that stays unset reads as false, which is the truth. */
const raisesFlag = (action: Node): boolean => action.type === "AssignmentExpression" && isLiteral(action.right, true);

/** The fields that a failure can skip: those in the guarded code and, if the handler returns, those after it. */
function fieldsAtStake(tree: Tree, fn: FunctionNode, { node, guarded, call }: Handler): Set<string> {
  const returns = !call && tree.inside(node, "ReturnStatement").length > 0;
  const following = (returns ? (statementsIn(fn.body) ?? []) : []).flatMap((statement) =>
    statement.type === "ExpressionStatement" && startOf(statement) > endOf(node) ? [statement.expression] : [],
  );
  const actions = [
    ...tree.inside(guarded, "AssignmentExpression"),
    ...tree.inside(guarded, "CallExpression"),
    ...following,
  ];
  return new Set(
    actions
      .filter((action) => (!!call || ownerOf(action) === fn) && !raisesFlag(action))
      .flatMap((action) => fieldsSetBy(tree, action)),
  );
}

/** Whether the constructor can end well after the handler, without setting the field. */
function endsWithout(analysis: Analysis, fn: FunctionNode, { code, call }: Handler, name: string): boolean {
  const { tree } = analysis;
  const graph = code && graphOf(tree, call ? code.body : fn.body);
  if (!graph) return false;
  const starts = call ? [graph.entry] : graph.steps.filter((step) => step.kind === "catch" && step.node === code);
  const stops = ({ kind, node }: Step): boolean => {
    if (kind !== "run") return false;
    // A constructor that returns another object lets no half-built one out.
    if (node.type === "ReturnStatement") return !call && !!node.argument && !isThis(node.argument);
    const isInHandler = node.type === "CallExpression" && contains(code, node);
    if (isInHandler && (isPromiseReject(tree, node) || analysis.neverReturns(node))) return true;
    return fieldsSetBy(tree, node).some((field) => field === name || field === ANY_FIELD);
  };
  const reached = reachable(starts, (step) => (stops(step) ? [] : step.next));
  return reached.has(graph.exits.completed) || reached.has(graph.exits.returned);
}

/** The required fields that stay unset if the handler runs; none if it is not a constructor's. */
export function fieldsLeftUnset(analysis: Analysis, handler: Handler): string[] {
  const { tree } = analysis;
  const { guarded, call } = handler;
  const fn = ownerOf(guarded);
  if (fn.type !== "FunctionExpression" || fn.parent.type !== "MethodDefinition" || fn.parent.kind !== "constructor")
    return [];
  const owner = fn.parent.parent.parent;
  const safeUntil = endOfSafeStart(tree, guarded);
  // A promise's handler runs after the whole constructor.
  const hasDefault = (name: string): boolean =>
    !!settersIn(tree, fn)
      .get(name)
      ?.some(({ node }) => (call ? !contains(call, node) : endOf(node) <= safeUntil));
  // As in `if (!this.index) throw …`.
  const isCheckedAfter = (name: string): boolean =>
    !!checksIn(tree, fn)
      .get(name)
      ?.some((check) => startOf(check) > endOf(guarded));
  if (hasDefault(ANY_FIELD)) return [];
  return [...fieldsAtStake(tree, fn, handler)].filter(
    (name) =>
      name !== ANY_FIELD &&
      !hasDefault(name) &&
      !isCheckedAfter(name) &&
      isRequired(analysis, owner, name) &&
      endsWithout(analysis, fn, handler, name),
  );
}

export const witnessOf = (analysis: Analysis, handler: Handler): Witness => ({
  grade: "style",
  trace: [
    ...sourceOfHandler(analysis, handler).trace,
    placeOf(analysis, handler.node, "The constructor absorbs the error"),
  ],
});
