// Functions that raise or hand back the very failure which their value could carry, always or unless a flag says otherwise.
import { FAILURE_HALF, SUCCESS_FLAG } from "../../catalog/results.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { FunctionSite } from "../../symbols/values.js";
import { pathOf } from "../../syntax/names.js";
import { ancestry, contains, isFunction, keyName, unwrap } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import type { Analysis } from "../analysis.js";
import { answersOf, valuesOf } from "../answers.js";
import { mentionsError } from "../handing.js";

/** A call whose value is used does the function's work, and is no way to raise its failure. */
function isStep(call: Node): boolean {
  const { kind } = settledUseOf(call);
  return kind === "dropped" || kind === "returned";
}

/** The tests of the `if` statements around a node, inside a boundary. */
const testsAround = (node: Node, boundary: Node): Node[] =>
  [...ancestry(node)].flatMap(([parent]) =>
    parent.type === "IfStatement" && contains(boundary, parent) ? [parent.test] : [],
  );

/** What a returned value takes its failure from: `error` in `{ error, value }`, or the whole of `result`. */
function failuresIn(value: Node): Node[] {
  if (value.type === "ArrayExpression") return value.elements.flatMap((element) => element ?? []);
  if (value.type !== "ObjectExpression") return [value];
  return value.properties.flatMap((part) => {
    if (part.type !== "Property") return [part.argument];
    const name = keyName(part) ?? "";
    return FAILURE_HALF.test(name) || SUCCESS_FLAG.test(name) ? [unwrap(part.value)] : [];
  });
}

function testsWhatItReturns(analysis: Analysis, tree: Tree, fn: FunctionNode, stops: readonly Node[]): boolean {
  const failures = tree
    .returnedBy(fn)
    .flatMap(valuesOf)
    .flatMap((value) => (value ? failuresIn(value) : []))
    .flatMap((failure) => pathOf(failure) ?? []);
  const readsFailure = (test: Node): boolean =>
    [test, ...tree.inside(test, "MemberExpression"), ...operandsOf(test)].some((part) => {
      const path = pathOf(part);
      return failures.some((failure) => path === failure || !!path?.startsWith(`${failure}.`));
    });
  return stops.some((stop) => {
    if (stop.type !== "CallExpression") return testsAround(stop, fn).some(readsFailure);
    if (stop.arguments.some(readsFailure)) return true;
    // A call that can throw for reasons of its own does not raise the failure by standing under a test of it.
    return analysis.endingOf(stop, tree) !== "sometimes" && testsAround(stop, fn).some(readsFailure);
  });
}

function operandsOf(test: Node): Node[] {
  const node = unwrap(test);
  if (node.type === "UnaryExpression") return operandsOf(node.argument);
  const isPair = node.type === "LogicalExpression" || node.type === "BinaryExpression";
  return isPair ? [node.left, node.right].flatMap(operandsOf) : [node];
}

export function raisesItsFailure(analysis: Analysis, { tree, node }: FunctionSite): boolean {
  if (!isFunction(node)) return false;
  const callsBack = (call: Call): boolean => {
    const binding = bindingOf(tree, call.callee);
    return binding?.kind === "parameter" && binding.scope === node && call.arguments.length > 0;
  };
  const stops = [
    ...tree.inside(node, "ThrowStatement"),
    ...tree
      .inside(node, "CallExpression")
      .filter((call) => isStep(call) && (callsBack(call) || analysis.endingOf(call, tree) !== "no")),
  ];
  if (stops.length === 0) return false;
  const handlers = answersOf(tree, node).map(({ handler }) => handler);
  if (handlers.length === 0) return testsWhatItReturns(analysis, tree, node, stops);
  // A handler that picks by the error's kind still answers the other kinds with a value.
  return handlers.every((handler) =>
    stops.some(
      (stop) =>
        contains(handler.node, stop) &&
        !contains(handler.guarded, stop) &&
        !testsAround(stop, handler.node).some((test) => mentionsError(tree, handler, test)),
    ),
  );
}
