// How much an escape weighs.
import { isLogger } from "../../catalog/loggers.js";
import { READS_BODY } from "../../catalog/promises.js";
import { isApplication } from "../../evidence/application.js";
import { doesNothing } from "../../evidence/fate.js";
import { hostOf } from "../../evidence/host.js";
import { changeIn, isReal, mayFail } from "../../evidence/source.js";
import { gradeOfUncaught } from "../../evidence/uncaught.js";
import { usesAnswer } from "../../evidence/uncaught/audience.js";
import { sharesSubject } from "../../evidence/uncaught/protection.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { mayTradePromise } from "../../failure/optional-callbacks.js";
import { linksOf, promiseCertainty } from "../../failure/promise-values.js";
import { neverResolves } from "../../flow/executors.js";
import { functionAt, handlerAt } from "../../flow/handlers.js";
import { isPromiseReject } from "../../flow/raises.js";
import { referencesTo } from "../../symbols/references.js";
import { isNever } from "../../symbols/resolver.js";
import { bindingOf } from "../../symbols/scopes.js";
import { endOf, invocationWith, isOneOf, methodName, ownerOf, startOf, statementOf } from "../../syntax/nodes.js";
import { pathOf } from "../../syntax/names.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { wordingOf } from "../../syntax/wording.js";
import { releasesSomething } from "./escapes.js";
import type { Escape } from "./escapes.js";
import { alwaysThrows, stakeOf } from "./stakes.js";

/** Whether the promise only ever fails, and is the block's way to fail past its handler. */
function isWayOut(analysis: Analysis, promise: Node): boolean {
  if (promise.type !== "CallExpression") return neverResolves(analysis.tree, promise);
  return isPromiseReject(analysis.tree, promise) || isNever(analysis.resolver.awaited(analysis.valueOf(promise)));
}

/** Whether a `try` holds only the statement that gives the promise, and so can be there for nothing else. */
const isSoleStatement = ({ parent }: Escape["bypassed"], promise: Node): boolean =>
  parent.type === "TryStatement" && parent.block.body.length === 1 && parent.block.body[0] === statementOf(promise);

/** Whether the promise's own work goes through this `try` again, or is just what the handler falls back on. */
function meetsSameHandler({ tree }: Analysis, { promise, bypassed, source }: Escape): boolean {
  const call = promise.type === "CallExpression" ? promise : undefined;
  if (call && functionAt(tree, call.callee) === ownerOf(promise)) return true;
  const [first, last] = [tree.lineOf(bypassed.parent), tree.lineAt(endOf(bypassed))];
  const inner = source.trace.slice(0, -1);
  const isThroughCallee = !!call && source.depth > 1;
  if (isThroughCallee && inner.some(({ file, line }) => file === tree.path && line >= first && line <= last))
    return true;
  // A handler that guards nothing else and does the same again is a retry.
  if (isSoleStatement(bypassed, promise)) return false;
  return tree
    .inside(bypassed, promise.type)
    .some((fallback) => promise.type !== "Identifier" && wordingOf(tree, fallback) === wordingOf(tree, promise));
}

/** Whether an `await` would hand the handler what is meant to go past it, or has been through it. */
export const isMeantToPass = (analysis: Analysis, escape: Escape): boolean =>
  escape.bypassed.type === "CatchClause" && (isWayOut(analysis, escape.promise) || meetsSameHandler(analysis, escape));

/** A chain of nothing but `finally` hangs a cleanup on work that is meant to go on. */
function isHook(promise: Node): boolean {
  const added = linksOf(promise).slice(0, -1);
  return added.length > 0 && added.every((link) => link.type === "CallExpression" && methodName(link) === "finally");
}

/** Whether the work changes something outside, and the handler would have done more about its failure than log it. */
function isWriteShownFailing(analysis: Analysis, promise: Node, clause: Node): boolean {
  const acts = analysis.tree.inside(clause, "CallExpression").some(({ callee }) => !isLogger(pathOf(callee)));
  return acts && !!changeIn(analysis, promise);
}

/** A callee's `throw` is often for other arguments than those which its caller has picked. */
const spellsOutArguments = (promise: Node): boolean =>
  promise.type === "CallExpression" &&
  promise.arguments.every((given) => isOneOf(given, "Literal", "ObjectExpression"));

/** Nothing else holds a promise that is left running, so it weighs what any dropped promise does, or more if the `try` is plainly for it. */
function gradeOfStarted(analysis: Analysis, { promise, bypassed, source }: Escape): Grade {
  const { tree } = analysis;
  const isHandler = bypassed.type === "CatchClause";
  const isNeeded = isHandler
    ? source.isLikely && source.depth <= 1 && (hostOf(analysis) !== "page" || usesAnswer(promise))
    : releasesSomething(tree, bypassed) && sharesSubject(tree, promise, bypassed);
  const isShown = source.isLikely && !source.isPresumed;
  if (!isShown && (isHandler ? isHook(promise) : !isNeeded && !source.isLikely)) return "style";
  const isAllThatIsGuarded = isSoleStatement(bypassed, promise);
  // The handler has other work to guard, and nothing shows that this can fail.
  if (isHandler && !isAllThatIsGuarded && !isReal(source)) return "style";
  const grade = gradeOfUncaught(analysis, source, promise);
  const isOwnWrite =
    isHandler && source.isLikely && source.depth === 0 && isWriteShownFailing(analysis, promise, bypassed);
  const isRisk = mayFail(source) && (isAllThatIsGuarded || isNeeded || isOwnWrite);
  if (!isApplication(analysis)) return grade === "style" && isRisk ? "risk" : grade;
  // What is awaited elsewhere may be awaited for nothing.
  if (!isAllThatIsGuarded && promiseCertainty(analysis, promise) === "presumably" && linksOf(promise).length === 1)
    return "style";
  // An application starts much in the background, and what such a job does on its way to the work hardly fails.
  if (isHandler && !source.waits && !source.isLikely) return "style";
  if (isHandler && source.kind === "thrown" && !isAllThatIsGuarded && spellsOutArguments(promise)) return "style";
  // A step that waits for nothing may well be over before the cleanup.
  if (!isHandler && !source.waits && (!isNeeded || source.depth === 0)) return "style";
  if (isHandler && stakeOf(analysis, bypassed, promise) !== "outcome" && grade === "style") return "style";
  if (grade === "bug") return isAllThatIsGuarded || linksOf(promise).length > 1 ? "bug" : "risk";
  return grade === "risk" || isRisk ? "risk" : "style";
}

/** Whether a promise's variable is given to other code, which can watch it. */
function isHandedOn(tree: Tree, promise: Node): boolean {
  const binding = bindingOf(tree, promise);
  return !!binding && referencesTo(tree, binding).reads.some((read) => invocationWith(read));
}

/** The waits of a `try` block, whose failures its handler does see. */
const waitsGuardedBy = (tree: Tree, { parent: { block } }: NodeOf<"CatchClause">): Node[] =>
  tree.inside(block, "AwaitExpression").filter((wait) => ownerOf(wait) === ownerOf(block));

/** By the time that a response's body is read, the request has worked. */
const readsBody = (promise: Node): boolean =>
  promise.type === "CallExpression" &&
  promise.arguments.length === 0 &&
  (methodName(promise) === "text" || READS_BODY.has(methodName(promise) ?? ""));

/** In an application the cleanup must take something from the work: a resource, or an entry that marks it as under way. */
function gradeOfEarlyCleanup(analysis: Analysis, { promise, bypassed, source }: Escape): Grade {
  const { tree } = analysis;
  const releases = releasesSomething(tree, bypassed);
  if (isApplication(analysis)) {
    const unmarks = tree.inside(bypassed, "CallExpression").some((call) => methodName(call) === "delete");
    if (!mayFail(source) || !(releases || unmarks)) return "style";
    if (readsBody(promise) && !sharesSubject(tree, promise, bypassed)) return "style";
  }
  return isReal(source) && releases ? "bug" : "risk";
}

function gradeOfEscape(analysis: Analysis, escape: Escape): Grade {
  const { tree } = analysis;
  const { promise, how, bypassed, source } = escape;
  if (isMeantToPass(analysis, escape)) return "style";
  if (how === "started") return mayTradePromise(analysis, promise) ? "style" : gradeOfStarted(analysis, escape);
  if (bypassed.type !== "CatchClause") return gradeOfEarlyCleanup(analysis, escape);
  // A helper that only passes on a value which may be a promise names no work that could fail.
  const isNameless = !isReal(source) && source.name === undefined && source.depth > 0;
  // A library waits for its users' work, and a `try` around that alone says that it can fail.
  const isExpected = source.waits && isSoleStatement(bypassed, promise) && !isApplication(analysis);
  if (((!mayFail(source) || isNameless) && !isExpected) || isHandedOn(tree, promise)) return "style";
  const stake = stakeOf(analysis, bypassed, promise);
  if (stake === "nothing") return "style";
  const waits = waitsGuardedBy(tree, bypassed);
  const isAllThatIsGuarded = waits.length === 0 && bypassed.parent.block.body.length === 1;
  if (isApplication(analysis)) {
    const isWrittenFor = isAllThatIsGuarded || waits.some((wait) => useOf(wait).kind === "returned");
    // A log or a wording that was written for this work alone never runs.
    const isMute = source.isLikely && waits.length === 0;
    if ((stake !== "outcome" && !isMute) || (isReal(source) ? readsBody(promise) : !isWrittenFor)) return "style";
    // The caller gets an error either way, and what the handler undoes or rewords is the work that it does see.
    if (alwaysThrows(analysis, bypassed)) return waits.length > 0 ? "style" : "risk";
  }
  const handler = handlerAt(tree, bypassed);
  // A handler that does nothing is there for a probe, if the block has one before the promise.
  if (handler && doesNothing(analysis, handler))
    return waits.some((probe) => endOf(probe) <= startOf(promise)) ? "style" : "risk";
  // A fallback that has other work to guard may not be wanted for the last step.
  if (isApplication(analysis) && !isAllThatIsGuarded) return "risk";
  // Whoever writes an executor's `reject` may mean the caller to get just that.
  return stake === "outcome" && isReal(source) && !source.isCheck && promise.type !== "NewExpression" ? "bug" : "risk";
}

export function witnessOf(analysis: Analysis, escape: Escape): Witness {
  const { promise, how, bypassed, source } = escape;
  const harm =
    bypassed.type === "CatchClause" ? "This handler does not see the failure" : "This runs before the work has ended";
  return {
    grade: gradeOfEscape(analysis, escape),
    trace: [
      ...source.trace,
      placeOf(analysis, promise, `The promise is ${how} without \`await\``),
      placeOf(analysis, bypassed, harm),
    ],
  };
}
