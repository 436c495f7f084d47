// Finds the failures of one file that reach the top of a stack.
import { LISTENER_ATTRIBUTE, LISTENER_PROPERTY } from "../../catalog/callbacks.js";
import type { Analysis } from "../../failure/analysis.js";
import { startOfChain } from "../../failure/promise-values.js";
import { groupBy } from "../../syntax/collections.js";
import { memberName, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { callbacksGivenTo, failingCallback } from "./callbacks.js";
import { droppedPromise } from "./dropped.js";
import type { Fault } from "./fault.js";
import { lateHandler } from "./late.js";
import { mistakenPromise } from "./mistaken.js";

/** With more unguarded routes than this in a file, the fault is the router's, and one change mends them all. */
const MAX_ROUTES = 3;
const MAX_REPEATS = 2;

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

/** The first route speaks for the others, which stay for the strict reader. */
function withRoutesJoined(faults: Fault[]): Fault[] {
  const [first, ...others] = faults.filter(({ form, witness }) => form === "route" && witness.grade !== "style");
  if (!first || others.length < MAX_ROUTES) return faults;
  first.form = "routes";
  first.data.count = others.length;
  for (const { witness } of others) witness.grade = "style";
  return faults;
}

/** Where a file drops the same call again and again, that is one habit, and the first speaks for it. Each chain is code of its own. */
function withRepeatsJoined(faults: Fault[]): Fault[] {
  const risks = faults.filter(
    ({ form, node, witness }) => form === "dropped" && witness.grade === "risk" && startOfChain(node) === node,
  );
  for (const repeats of groupBy(risks, ({ data }) => data.name).values())
    if (repeats.length > MAX_REPEATS) for (const { witness } of repeats.slice(1)) witness.grade = "style";
  return faults;
}

const firstOfEach = <T>(items: T[], keyOf: (item: T) => unknown): T[] =>
  [...groupBy(items, keyOf).values()].flatMap((group) => group.slice(0, 1));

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
  return withRepeatsJoined(withRoutesJoined(firstOfEach(faults, ({ node }) => node)));
}
