// Where the program outlives a failure, it only matters if somebody is waiting for the work.
import { ANSWERING_NAMES, USER_ACTION } from "../../catalog/callbacks.js";
import { SHOWS_PROGRESS, STATE_HOOK } from "../../catalog/lifetimes.js";
import { linksOf } from "../../failure/promise-values.js";
import { functionAt } from "../../flow/handlers.js";
import { firstValueOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { memoizedIn } from "../../syntax/memo.js";
import { declaredName, labelOf } from "../../syntax/names.js";
import {
  callOf,
  contains,
  invocationWith,
  isFunction,
  isLiteral,
  lastName,
  methodName,
  rootOf,
  startOf,
  staticString,
  withWrappers,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The function that an expression is, names or calls, if it is written in this file. */
export const codeOf = (tree: Tree, node: Node): FunctionNode | undefined =>
  functionAt(tree, node.type === "CallExpression" ? node.callee : node);

/** The settings of a spinner's flag to a value, among some calls and assignments. */
const flagsSet = (steps: readonly (Call | NodeOf<"AssignmentExpression">)[], value: boolean): Node[] =>
  steps.filter((step) => isLiteral(step.type === "CallExpression" ? step.arguments[0] : step.right, value));

const flagOf = (step: Node): string => labelOf(step.type === "AssignmentExpression" ? step.left : step);

/** What a failure does to a spinner that a function turns on: the step that ends it is `skipped`, or there is none and it is `left on`. */
export const spinnerOf = memoizedIn((tree: Tree, fn: FunctionNode): "skipped" | "left on" | undefined => {
  const own = [...tree.own(fn, "CallExpression"), ...tree.own(fn, "AssignmentExpression")];
  const start = flagsSet(own, true).find((step) => SHOWS_PROGRESS.test(flagOf(step)));
  if (!start || /\bfinally\b/.test(tree.textOf(fn))) return undefined;
  const ends = flagsSet([...tree.inside(fn, "CallExpression"), ...tree.inside(fn, "AssignmentExpression")], false);
  const lastWait = Math.max(startOf(start), startOf(tree.own(fn, "AwaitExpression").at(-1) ?? start));
  return ends.some((end) => flagOf(end) === flagOf(start) && startOf(end) > lastWait) ? "skipped" : "left on";
});

/** The uses of a spinner's setter that may turn it off, if its state starts as on: `const [loading, setLoading] = useState(true)`. */
function endsOfInitialSpinner(tree: Tree, { callee }: Call): Node[] {
  const setter = bindingOf(tree, callee);
  const state = firstValueOf(tree, callee);
  if (!setter || state?.type !== "CallExpression" || lastName(state.callee) !== STATE_HOOK) return [];
  if (!isLiteral(state.arguments[0], true)) return [];
  return referencesTo(tree, setter).reads.filter((read) => !isLiteral(callOf(read)?.arguments[0], true));
}

/** Whether a spinner is on from the start, and only the success of a chain or of a function turns it off. */
export function holdsInitialSpinner(tree: Tree, top: Node): boolean {
  const work = top.type === "CallExpression" && isChained(top) ? top : codeOf(tree, top);
  if (!work || /\bfinally\b/.test(tree.textOf(work))) return false;
  const lastWait = isFunction(work) ? tree.own(work, "AwaitExpression").at(-1) : work.arguments[0];
  if (!lastWait) return false;
  return tree.inside(work, "CallExpression").some((call) => {
    if (!isLiteral(call.arguments[0], false) || !SHOWS_PROGRESS.test(flagOf(call))) return false;
    const ends = endsOfInitialSpinner(tree, call);
    return ends.length > 0 && ends.every((end) => contains(work, end) && startOf(end) > startOf(lastWait));
  });
}

/** Whether a callback runs because the user clicked or submitted something. */
export function answersUser(callback: Node): boolean {
  const { parent } = withWrappers(callback);
  const attribute = parent?.type === "JSXExpressionContainer" ? parent.parent : undefined;
  const event =
    attribute?.type === "JSXAttribute" && attribute.name.type === "JSXIdentifier"
      ? attribute.name.name
      : (staticString(invocationWith(callback)?.arguments[0]) ?? (isFunction(callback) && declaredName(callback)));
  return USER_ACTION.test(event || "");
}

/** Whether a callback is to answer a request, settle a promise or call back, for a function around it. */
export function owesAnswer(tree: Tree, callback: Node): boolean {
  const code = codeOf(tree, callback);
  return (code ? tree.inside(code, "CallExpression") : []).some((call) => {
    const root = rootOf(call);
    const binding = root.type === "Identifier" && ANSWERING_NAMES.has(root.name) ? bindingOf(tree, root) : undefined;
    return binding?.kind === "parameter" && !contains(callback, binding.id);
  });
}

/** Whether a chain goes on to use the answer, and so does nothing at all when the work fails. */
export const usesAnswer = (promise: Node): boolean =>
  linksOf(promise).some((link) => {
    const next = link.type === "CallExpression" && methodName(link) === "then" ? link.arguments[0] : undefined;
    return !!next && (!isFunction(next) || next.params.length > 0);
  });
