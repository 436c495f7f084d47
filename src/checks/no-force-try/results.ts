// Whether a forced Result may be known to be a success, or be unwrapped in order to throw.
import { SEARCH_METHODS } from "../../catalog/searches.js";
import { isApplication } from "../../evidence/application.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround } from "../../flow/handlers.js";
import { originOf } from "../../symbols/references.js";
import {
  alternativesOf,
  contains,
  endOf,
  isFunction,
  isOneOf,
  methodName,
  rootOf,
  startOf,
  statementOf,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { firstReadsOf } from "./accounts.js";

const makesValue = (node: Node): boolean =>
  isOneOf(node, "ObjectExpression", "ArrayExpression", "NewExpression") ||
  (node.type === "CallExpression" && !SEARCH_METHODS.has(methodName(node) ?? ""));

/** A getter only hands out what other code has made, and may have checked. */
function isOnlyFetched(analysis: Analysis, source: Node): boolean {
  if (source.type !== "CallExpression") return isApplication(analysis);
  const callee = analysis.calleeOf(source);
  if (callee.kind !== "function" || !callee.hasBody || !callee.definition) return !makesValue(source);
  const { tree, node } = callee.definition;
  const answers = isFunction(node)
    ? tree.returnedBy(node).flatMap((value) => (value ? alternativesOf(value) : []))
    : [];
  return !answers.some((answer) => makesValue(originOf(tree, answer, unwrapAwait)));
}

/** An earlier branch may be a `switch` over all its errors, or make a call that never returns. */
function wasBranchedOn({ tree }: Analysis, source: Node, value: Node): boolean {
  const reads = contains(value, source) ? [] : firstReadsOf(tree, rootOf(value));
  return reads.some((read) => {
    const statement = statementOf(read);
    return isOneOf(statement, "IfStatement", "SwitchStatement") && endOf(statement) <= startOf(value);
  });
}

export function mayBeDealtWith(analysis: Analysis, source: Node, value: Node): boolean {
  // `unwrap()` throws the failure, which a `catch` around it is there to take.
  if (value.type === "CallExpression" && clausesAround(value).length > 0) return true;
  return isOnlyFetched(analysis, source) || (isApplication(analysis) && wasBranchedOn(analysis, source, value));
}
