// Finds the failures of one file that reach the top of a stack.
import { LISTENER_ATTRIBUTE, LISTENER_PROPERTY } from "../../catalog/callbacks.js";
import { TESTS_DEBUGGING } from "../../catalog/start-up.js";
import type { Analysis } from "../../failure/analysis.js";
import { conditionsAt } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { groupBy } from "../../syntax/collections.js";
import { memberName, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { callbacksGivenTo, failingCallback } from "./callbacks.js";
import { droppedPromise } from "./dropped.js";
import type { Fault } from "./fault.js";
import { lateHandler } from "./late.js";
import { mistakenPromise } from "./mistaken.js";

function listenersIn(tree: Tree): Node[] {
  const assigned = tree
    .all("AssignmentExpression")
    .filter(({ left }) => LISTENER_PROPERTY.test(memberName(left) ?? ""));
  const attributes = tree.all("JSXAttribute").flatMap(({ name, value }) => {
    const isListener = name.type === "JSXIdentifier" && LISTENER_ATTRIBUTE.test(name.name);
    return isListener && value?.type === "JSXExpressionContainer" ? value.expression : [];
  });
  return [...assigned.map(({ right }) => right), ...attributes].map(unwrap);
}

const firstOfEach = <T>(items: T[], keyOf: (item: T) => unknown): T[] =>
  [...groupBy(items, keyOf).values()].flatMap((group) => group.slice(0, 1));

/** Only a developer who has asked for it meets a failure under a debugging flag. */
function unlessDebugging(tree: Tree, fault: Fault): Fault {
  const conditions = fault.witness.grade === "style" ? [] : conditionsAt(terrainOf(tree), fault.node);
  const isDebugging = conditions.some(({ test, holds }) => holds && TESTS_DEBUGGING.test(tree.textOf(test)));
  return isDebugging ? { ...fault, witness: { ...fault.witness, grade: "style" } } : fault;
}

export function faultsIn(analysis: Analysis): Fault[] {
  const { tree } = analysis;
  const calls = tree.all("CallExpression");
  const invocations = [...calls, ...tree.all("NewExpression")];
  const starts = [...invocations, ...tree.all("ImportExpression"), ...tree.all("TaggedTemplateExpression")];
  const callbacks = [...invocations.flatMap((call) => callbacksGivenTo(tree, call)), ...listenersIn(tree)];
  const late = starts.flatMap((start) => lateHandler(analysis, start) ?? []);
  const faults = [
    ...calls.flatMap((call) => mistakenPromise(analysis, call) ?? []),
    ...starts.flatMap((start) => droppedPromise(analysis, start) ?? []),
    ...callbacks.flatMap((callback) => failingCallback(analysis, callback)),
    ...firstOfEach(late, ({ holder }) => holder).map(({ fault }) => fault),
  ];
  return firstOfEach(faults, ({ node }) => node).map((fault) => unlessDebugging(tree, fault));
}
