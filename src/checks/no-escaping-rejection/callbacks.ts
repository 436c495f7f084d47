// Async callbacks whose promises the language itself drops: those of `forEach`, and a promise's executor.
import { COLLECTS } from "../../catalog/promises.js";
import { isApplication } from "../../evidence/application.js";
import { isReal, mayFail, sourceOfCallback, sourceOfFunction, sourceOfRejection } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { gradeOfUncaught, isNearWrite } from "../../evidence/uncaught.js";
import { isSaidToBeMeant } from "../../evidence/uncaught/intent.js";
import { startsPromise } from "../../evidence/uncaught/promises.js";
import { protectionAt, protectionOfDropped } from "../../evidence/uncaught/protection.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { chainHasHandler } from "../../failure/promise-values.js";
import { functionAt } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  ancestry,
  closest,
  contains,
  endOf,
  isFunction,
  lastName,
  methodName,
  ownerOf,
  rootOf,
  startOf,
  statementsIn,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Invocation, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

const witnessAt = (analysis: Analysis, grade: Grade, { trace }: Source, node: Node, note: string): Witness => ({
  grade,
  trace: [...trace, placeOf(analysis, node, note)],
});

/** As `mayFail`, or it awaits an async function, which is a function's way of saying that it may fail. */
function canReject(analysis: Analysis, source: Source): boolean {
  const { kind, step } = source;
  const callee =
    kind === "unknown" && step?.type === "CallExpression" && useOf(step).kind === "awaited" && analysis.calleeOf(step);
  return mayFail(source) || (!!callee && callee.kind === "function" && callee.async);
}

/** What the promises of a loop's callback can reject with, if it gives any. */
function sourceOfItems(analysis: Analysis, call: Call, callback: Node): Source | undefined {
  const { tree } = analysis;
  if (isFunction(callback) && !callback.async) {
    const body = unwrap(callback.body);
    const isEscape =
      !!protectionOfDropped(tree, call) && !!startsPromise(analysis, body) && !chainHasHandler(tree, body);
    return isEscape ? sourceOfRejection(analysis, body) : undefined;
  }
  const value = analysis.resolver.present(analysis.valueOf(callback));
  if (value.kind !== "function" || !value.async || value.generator) return undefined;
  // Some libraries have a `forEach` of their own, which waits for its callback.
  if (useOf(call).kind === "awaited" && !analysis.externalCalleeOf(call)?.match(/^(?:Array|Map|Set)#/))
    return undefined;
  if (analysis.calleeOf(call).kind === "function") return undefined;
  const code = functionAt(tree, callback);
  return code ? sourceOfFunction(analysis, code) : sourceOfCallback(analysis, callback);
}

/** Whether the callback fills a variable after a wait, and the code behind the loop reads it at once. */
function isReadTooEarly(tree: Tree, call: Call, code: FunctionNode): boolean {
  const [wait] = tree.own(code, "AwaitExpression");
  const writes = [
    ...tree.own(code, "AssignmentExpression").map((write) => ({ write, target: write.left })),
    ...tree
      .own(code, "CallExpression")
      .flatMap((write) => (COLLECTS.has(methodName(write) ?? "") ? { write, target: write.callee } : [])),
  ];
  return writes.some(({ write, target }) => {
    const binding = wait && endOf(wait) <= endOf(write) ? bindingOf(tree, rootOf(target)) : undefined;
    return (
      !!binding &&
      referencesTo(tree, binding).reads.some((read) => ownerOf(read) === ownerOf(call) && startOf(read) >= endOf(call))
    );
  });
}

/** Whether code around the loop answers for its work: a `try`, or an async function that goes on as if it were done. */
function isReliedOn(call: Call): boolean {
  const owner = ownerOf(call);
  const last = isFunction(owner) && owner.async ? statementsIn(owner.body)?.at(-1) : undefined;
  const attempt = closest(call, (node): node is NodeOf<"TryStatement"> => node.type === "TryStatement");
  return (!!attempt && contains(attempt.block, call)) || (!!last && !contains(last, call));
}

/** A `forEach`, or a `map` whose result is dropped, that starts promises which nothing watches. */
export function unwatchedLoop(analysis: Analysis, call: Call): Witness | undefined {
  const { tree } = analysis;
  const [argument] = call.arguments;
  const { kind } = useOf(call);
  if (!argument || kind === "voided" || (methodName(call) === "map" && kind !== "dropped")) return undefined;
  const source = sourceOfItems(analysis, call, unwrap(argument));
  if (!source || isSaidToBeMeant(tree, call)) return undefined;
  const code = functionAt(tree, argument);
  const outrunsCleanup = !!code && !!protectionAt(tree, call)?.cleanup && tree.own(code, "AwaitExpression").length > 0;
  if (!outrunsCleanup && !canReject(analysis, source)) return undefined;
  const uncaught = gradeOfUncaught(analysis, source, call);
  const isBug = (uncaught === "bug" && !isApplication(analysis)) || (source.isLikely && !!protectionAt(tree, call));
  const isHarmful =
    !isApplication(analysis) ||
    uncaught !== "style" ||
    (isReal(source) && isReliedOn(call)) ||
    (source.isLikely && source.waits && source.depth === 0 && !source.isPresumed) ||
    (!!code && isReadTooEarly(tree, call, code));
  const grade = isBug ? "bug" : outrunsCleanup || (mayFail(source) && isHarmful) ? "risk" : "style";
  return witnessAt(analysis, grade, source, call, "The promises are dropped");
}

/** Whether the promise is settled before a step, or on the way that its failure takes. */
function isSettledAnyway(tree: Tree, executor: FunctionNode, step: Node): boolean {
  const settlers = executor.params.map(lastName);
  const isSettler = (node: Node): boolean =>
    node.type === "CallExpression" && settlers.includes(pathOf(node.callee) ?? "");
  const settles = (part: Node | null): boolean => !!part && tree.inside(part, "CallExpression").some(isSettler);
  const surelySettles = (block: Node | null | undefined, before = Infinity): boolean =>
    !!block &&
    !!statementsIn(block)?.some(
      (statement) =>
        statement.type === "ExpressionStatement" && endOf(statement) <= before && isSettler(statement.expression),
    );
  return [...ancestry(step)].some(([node, child]) => {
    if (node.type !== "TryStatement") return surelySettles(node, startOf(step));
    if (child === node.finalizer) return settles(node.block) && settles(node.handler);
    return surelySettles(node.finalizer) || (child === node.block && surelySettles(node.handler?.body));
  });
}

/** An async executor of `new Promise()` that can fail without calling `reject`. */
export function leakyExecutor(analysis: Analysis, construction: Invocation): Witness | undefined {
  const [argument] = construction.arguments;
  const executor = argument && functionAt(analysis.tree, argument);
  const source = executor?.async ? sourceOfFunction(analysis, executor) : undefined;
  if (!executor || !source?.step || !canReject(analysis, source)) return undefined;
  // What a handler calls on its way to `reject` seldom fails too.
  const isInHandler =
    source.kind !== "outside" &&
    source.depth > 0 &&
    [...ancestry(source.step)].some(([{ type }]) => type === "CatchClause");
  if (isInHandler || isSettledAnyway(analysis.tree, executor, source.step)) return undefined;
  const isShown = source.isLikely || isNearWrite(source) || (isReal(source) && !source.isCheck && !source.isPresumed);
  // A callee that is out of sight may catch everything, whatever its name suggests.
  const isGuessed = source.isPresumed && source.name !== undefined;
  const canFail = isApplication(analysis) ? isReal(source) && !isGuessed : mayFail(source);
  const grade = !canFail ? "style" : isShown ? "bug" : "risk";
  return witnessAt(analysis, grade, source, construction, "This promise never settles");
}
