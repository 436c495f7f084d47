// Whether a `throw` is shown to be reached.
import { isApplication } from "../../evidence/application.js";
import { errorParameterOf } from "../../evidence/pending/failures.js";
import type { Source } from "../../evidence/source.js";
import type { Runner } from "../../evidence/uncaught/runners.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround } from "../../flow/handlers.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { closest, contains, invocationWith, isFunction, ownerOf, startOf, staticString } from "../../syntax/nodes.js";
import type { FunctionNode, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { followsWait } from "./waits.js";

/** Whether a callback stands in a `try` or an executor, whose author takes it that a `throw` ends up there. */
export const looksGuarded = (tree: Tree, fn: FunctionNode): boolean =>
  clausesAround(fn).length > 0 || !!closest(fn, (node): node is Node => isPromiseConstruction(tree, node));

/** The test of the nearest `if` in the node's own function. */
function testAbove(node: Node): Node | undefined {
  const branch = closest(node, (ancestor): ancestor is NodeOf<"IfStatement"> => ancestor.type === "IfStatement");
  return branch && ownerOf(branch) === ownerOf(node) ? branch.test : undefined;
}

/** Whether a `throw` passes on the error that its callback is given, or stands under a test of it. */
function raisesGivenError(tree: Tree, raise: Node, code: FunctionNode, callback: Node): boolean {
  if (staticString(invocationWith(callback)?.arguments[0]) === "error") return true;
  const error = bindingOf(tree, errorParameterOf(code));
  const test = testAbove(raise) ?? raise;
  return !!error && referencesTo(tree, error).reads.some((read) => contains(raise, read) || contains(test, read));
}

/** A test of `typeof` narrows a type, as a rule for the compiler's sake. */
function narrowsType(tree: Tree, raise: Node): boolean {
  const test = testAbove(raise);
  return !!test && tree.inside(test, "UnaryExpression").some(({ operator }) => operator === "typeof");
}

/** A `throw` after an `await`, in the callback or in what it calls, turns down an answer that has come. */
function judgesAnswer(analysis: Analysis, source: Source, step: Node): boolean {
  const callee = step.type === "CallExpression" ? analysis.calleeOf(step) : undefined;
  if (callee) return callee.kind === "function" && followsWait(callee, source);
  return analysis.tree.own(ownerOf(step), "AwaitExpression").some((wait) => startOf(wait) < startOf(step));
}

/** Whether a promise rejects only by a callee's `throw` that judges no answer. An application's own data may never get there. */
export function isUnprovenRefusal(analysis: Analysis, source: Source): boolean {
  const { kind, name, depth, step } = source;
  if (kind !== "thrown" || name !== undefined || depth === 0 || !step || !isApplication(analysis)) return false;
  return !judgesAnswer(analysis, source, step);
}

/** Whether the only source is a `throw` that nothing shows to be reached. One that is meant for a `catch` is expected to be. */
export function mayBeUnreached(analysis: Analysis, source: Source, callback: Node, { sureness }: Runner): boolean {
  const { kind, name, step } = source;
  const { tree } = analysis;
  if (kind !== "thrown" || name !== undefined || !step) return false;
  const owner = ownerOf(step);
  const code = step.type === "ThrowStatement" && isFunction(owner) ? owner : undefined;
  if (code && raisesGivenError(tree, step, code, callback)) return false;
  if (sureness !== "seen") return true;
  if (!isApplication(analysis) || judgesAnswer(analysis, source, step)) return false;
  return !code || !looksGuarded(tree, code) || narrowsType(tree, step);
}
