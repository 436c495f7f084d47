// The answer of a `try?` at which nobody looks.
import {
  EFFECT_METHODS,
  GIVES_NO_OUTCOME,
  NAMES_ATTEMPT,
  NAMES_CALLBACK,
  VISITS_ITEMS,
} from "../../catalog/results.js";
import type { Analysis } from "../../failure/analysis.js";
import { isTryOptional } from "../../failure/results/callees.js";
import { allPassing, destinationsOf, isLost, isOptionalChain, mayBeLost } from "../../failure/results/destinations.js";
import type { Destination } from "../../failure/results/destinations.js";
import { terrainOf } from "../../flow/endings.js";
import { functionAt } from "../../flow/handlers.js";
import { describe } from "../../symbols/describe.js";
import { completes } from "../../syntax/completion.js";
import {
  callOf,
  isFunction,
  isNullish,
  lastName,
  memberOn,
  methodName,
  receiverOf,
  statementsIn,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { isEquality, saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, useOf } from "../../syntax/usage.js";

function mayBeCallback(tree: Tree, argument: Node, isExpected: boolean): boolean {
  const node = unwrap(argument);
  if (isFunction(node) || (node.type === "CallExpression" && methodName(node) === "bind")) return true;
  if (node.type !== "Identifier" && node.type !== "MemberExpression") return false;
  if (isExpected || functionAt(tree, node)) return true;
  const { kind } = describe(tree, node);
  return kind === "import" || kind === "function";
}

/** `value?.method()` or `value?.()` as a statement, which does nothing after a failure. */
function isSkippedCall({ kind, node }: Destination): boolean {
  const first = kind === "part" ? node : kind === "escapes" ? callOf(node) : undefined;
  if (!first || !isOptionalChain(first)) return false;
  let last: Node = first;
  for (let next = memberOn(last) ?? callOf(last); next; next = memberOn(last) ?? callOf(last)) last = next;
  return last.type === "CallExpression" && settledUseOf(last).kind === "dropped";
}

/** Most calls that take a callback are methods of some object, whose class is not worth reading a file for. */
function mayBeTry({ tree, settings }: Analysis, call: Call): boolean {
  if (settings.tryOptional.length > 0) return true;
  const name = lastName(call.callee) ?? "";
  const isNamedSo = name !== "catch" && NAMES_ATTEMPT.test(name);
  const receiver = receiverOf(call);
  if (call.arguments.length === 0) return false;
  if (!isNamedSo && (GIVES_NO_OUTCOME.test(name) || (receiver && (EFFECT_METHODS.has(name) || VISITS_ITEMS.has(name)))))
    return false;
  // What this file declares costs nothing to look at. Another file is read only for an argument that looks like a function.
  const isLocal = !receiver && !!functionAt(tree, call.callee);
  const isExpected = (argument: Node): boolean =>
    isNamedSo || isLocal || (!receiver && NAMES_CALLBACK.test(lastName(argument) ?? ""));
  if (!call.arguments.some((argument) => mayBeCallback(tree, argument, isExpected(argument)))) return false;
  if (!receiver || isNamedSo) return true;
  const { kind } = describe(tree, receiver);
  return kind === "import" || kind === "class" || kind === "object" || kind === "instance";
}

/** Where the answer of a `try?` ends up, if nothing there looks at it. */
export function silentUsesOf(analysis: Analysis, call: Call): Destination[] | undefined {
  if (!mayBeLost(call) || !mayBeTry(analysis, call)) return undefined;
  const uses = allPassing(destinationsOf(analysis, call), (use) => isLost(use) || isSkippedCall(use));
  return uses && isTryOptional(analysis, call) ? uses : undefined;
}

/** Whether the test of a value is true when the value is there; unknown if it asks something else. */
function presenceTest(value: Node): { test: Node; whenPresent: boolean } | undefined {
  let test = value;
  let whenPresent = true;
  for (let { parent } = useOf(test); ; { parent } = useOf(test)) {
    if (parent.type === "UnaryExpression" && parent.operator === "!") whenPresent = !whenPresent;
    else if (parent.type === "BinaryExpression") {
      if (!isEquality(parent.operator) || ![parent.left, parent.right].some(isNullish)) return undefined;
      whenPresent = saysUnequal(parent.operator);
    } else if (!(parent.type === "LogicalExpression" && parent.operator === "&&" && useOf(parent).kind === "tested"))
      return { test: useOf(test).node, whenPresent };
    test = parent;
  }
}

/** The test, if success has a branch there and failure has none. */
function oneSidedTest(tree: Tree, value: Node): Node | undefined {
  const presence = presenceTest(value);
  const branching = presence?.test.parent;
  if (!presence?.whenPresent || !branching) return undefined;
  if (branching.type === "LogicalExpression") return useOf(branching).kind === "dropped" ? presence.test : undefined;
  if (branching.type !== "IfStatement" || branching.alternate) return undefined;
  // After a success that leaves, the rest of the block is the failure's branch.
  const isLast = statementsIn(branching.parent)?.at(-1) === branching;
  return completes(tree, branching.consequent, terrainOf(tree).neverReturns) || isLast ? presence.test : undefined;
}

/** The tests of a `try?`'s answer, if none of them has a branch for failure. */
export function testsWithoutElse(analysis: Analysis, call: Call): Node[] {
  const { kind } = settledUseOf(call);
  if ((kind !== "tested" && kind !== "stored" && kind !== "read") || !mayBeTry(analysis, call)) return [];
  const uses = [...destinationsOf(analysis, call)];
  const tests = uses.filter(({ kind }) => kind === "tested").map(({ node }) => oneSidedTest(analysis.tree, node));
  const oneSided = tests.filter((test) => test !== undefined);
  if (oneSided.length === 0 || oneSided.length < tests.length || uses.some(({ kind }) => kind === "defaulted"))
    return [];
  return isTryOptional(analysis, call) ? oneSided : [];
}
