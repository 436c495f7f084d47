// A promise that can reject is dropped.
import { OPENS_DEFAULT_CONNECTION } from "../../catalog/libraries/mongo.js";
import { QUEUED_COMMAND } from "../../catalog/libraries/redis.js";
import { GUARDING_VERBS, GUARDS_ACCESS, SHOWS_ITS_FAILURE } from "../../catalog/promises.js";
import { isApplication } from "../../evidence/application.js";
import { hostOf } from "../../evidence/host.js";
import { relianceOn, stepsAfter } from "../../evidence/reliance.js";
import { changeIn, isReal, mayFail, sourceOfFunction, sourceOfRejection } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import {
  aftermathOf,
  causeOf,
  gradeOfUncaught,
  harmOf,
  isTooUnsure,
  runsOnce,
  uncaughtWitness,
} from "../../evidence/uncaught.js";
import { isSaidToBeMeant } from "../../evidence/uncaught/intent.js";
import { startsPromise } from "../../evidence/uncaught/promises.js";
import { protectionOfDropped } from "../../evidence/uncaught/protection.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { readEffects } from "../../failure/effects.js";
import type { Effect } from "../../failure/effects.js";
import { filterOf } from "../../failure/filters.js";
import { mayTradePromise } from "../../failure/optional-callbacks.js";
import { chainHasHandler, passesCallback, startOfChain } from "../../failure/promise-values.js";
import { isHandledByCallee } from "../../failure/self-handled.js";
import { clausesAround, functionAt, handlerAt } from "../../flow/handlers.js";
import { isPromiseConstruction, isPromiseReject } from "../../flow/raises.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { verbOf } from "../../syntax/names.js";
import {
  callOf,
  closest,
  invocationWith,
  isFunction,
  isLoop,
  isOneOf,
  lastName,
  methodName,
  ownerOf,
  statementsIn,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { cutOff, exitAfter } from "./cut-off.js";
import { formFor, nameOf } from "./fault.js";
import type { Fault } from "./fault.js";
import { mayDropMatter } from "./prospects.js";
import { byAwaiting, byLogging } from "./remedies.js";
import { isUnprovenRefusal } from "./throws.js";
import { isPrivate, usesOf } from "./uses.js";

/** Whether a chain hangs on a promise that other code holds too. Whatever that code does, the chain rejects by itself. */
function branchesOff(tree: Tree, promise: Node): boolean {
  const start = startOfChain(promise);
  if (start === promise || chainHasHandler(tree, promise)) return false;
  const binding = bindingOf(tree, start);
  return binding ? referencesTo(tree, binding).reads.length > 1 : start.type === "MemberExpression";
}

const endsInFinally = (promise: Node): boolean =>
  promise.type === "CallExpression" && methodName(promise) === "finally";

/** Whether nothing of its function or module runs after a node, in whichever branch it stands. */
function isLastStep(node: Node): boolean {
  const { parent } = node;
  if (!parent || isFunction(parent)) return true;
  const siblings = statementsIn(parent);
  return !isLoop(parent) && (!siblings || siblings.at(-1) === node) && isLastStep(parent);
}

/** Whether a call is the last thing that a program does, with no handler above it: an `await` would change nothing. */
function endsProgram(tree: Tree, call: Node, callers: readonly Node[] = []): boolean {
  const owner = ownerOf(call);
  if (!isLastStep(call) || clausesAround(call).length > 0 || callers.includes(owner)) return false;
  if (!isFunction(owner)) return true;
  const uses = isPrivate(tree, owner) ? usesOf(tree, owner) : [];
  const starts = uses.filter((use) => ownerOf(use) !== owner).map(callOf);
  const isLast = (start: Call | undefined): boolean =>
    !!start && useOf(start).kind === "dropped" && endsProgram(tree, start, [...callers, owner]);
  return starts.length > 0 && starts.every(isLast);
}

const isAsync = (owner: Node): boolean => isFunction(owner) && owner.async;

/** A module's own start: if that fails, ending the process with the error is what a handler would do. */
function isEntryPoint(analysis: Analysis, promise: Node): boolean {
  const start = startOfChain(promise);
  if (start.type !== "CallExpression") return false;
  const owner = ownerOf(promise);
  if (!isAsync(owner) && OPENS_DEFAULT_CONNECTION.test(analysis.externalCalleeOf(start) ?? "")) return true;
  const launch = callOf(owner);
  if (launch && ownerOf(launch).type === "Program")
    return (
      isLastStep(promise) &&
      isLastStep(launch) &&
      clausesAround(promise).length === 0 &&
      useOf(launch).kind === "dropped"
    );
  return owner.type === "Program" && (!!functionAt(analysis.tree, start.callee) || isLastStep(promise));
}

/** Whether an application sends a command that its client keeps trying, from code that waits for nothing. */
const isSentAndLeft = (analysis: Analysis, promise: Node): boolean =>
  promise.type === "CallExpression" &&
  !isAsync(ownerOf(promise)) &&
  QUEUED_COMMAND.test(analysis.externalCalleeOf(promise) ?? "") &&
  !isChained(promise) &&
  isApplication(analysis);

const isNamedAsGuard = (call: Call): boolean =>
  GUARDING_VERBS.has(verbOf(call)) || GUARDS_ACCESS.test(lastName(call.callee) ?? "");

/** A check that looks something up, changes nothing, and has a `throw` of its own for what it finds. */
function refusesAfterLookUp(analysis: Analysis, call: Call): boolean {
  const callee = analysis.calleeOf(call);
  if (callee.kind !== "function" || !callee.hasBody || call.arguments.length === 0) return false;
  const refuses = ({ cause, relays, filters }: Effect): boolean => cause === "throw" && !relays && filters.length === 0;
  return callee.read(readEffects).some(refuses) && !changeIn(analysis, call);
}

const MAX_REFUSAL_DEPTH = 2;

/** The step that runs although a check, which was called to stop it, has not ended. */
function stepPastGuard(analysis: Analysis, promise: Node, source: Source): Node | undefined {
  if (promise.type !== "CallExpression" || !isReal(source) || !isNamedAsGuard(promise)) return undefined;
  // A page's `check…` mostly looks for news, above all if it is given nothing to judge.
  const isInPage = hostOf(analysis) === "page";
  if (isInPage && promise.arguments.length === 0 && verbOf(promise) === "check") return undefined;
  // What a built-in or a distant callee throws is an accident.
  const refuses =
    (source.kind === "thrown" && source.depth <= MAX_REFUSAL_DEPTH && (source.name === undefined || source.isCheck)) ||
    (!isInPage && refusesAfterLookUp(analysis, promise));
  return refuses ? stepsAfter(analysis.tree, promise)[0] : undefined;
}

/** A private function that several others start and none waits for is a task of its own, and its handler belongs in it. */
function backgroundTaskOf(tree: Tree, promise: Node): FunctionNode | undefined {
  const task = promise.type === "CallExpression" ? functionAt(tree, promise.callee) : undefined;
  if (!task?.async || !isPrivate(tree, task)) return undefined;
  const starts = usesOf(tree, task).map(callOf);
  if (!starts.every((call) => call && useOf(call).kind === "dropped")) return undefined;
  return new Set(starts.map((call) => call && ownerOf(call))).size > 1 ? task : undefined;
}

/** Even a server that lives on loses the rest of a task whose outside work fails. */
function ofTask(analysis: Analysis, source: Source, witness: Witness): Witness {
  const { kind, depth } = source;
  const isLost = kind === "outside" && depth <= 1 && hostOf(analysis) === "server" && aftermathOf(analysis) === "fatal";
  return isLost && witness.grade === "style" && !isTooUnsure(analysis, source)
    ? { ...witness, grade: "risk" }
    : witness;
}

/** Whether a failure may well go another way: to a callback, or no further than unseen code that is given the work. */
function mayEndElsewhere(analysis: Analysis, promise: Node): boolean {
  const call = startOfChain(promise);
  if (call.type !== "CallExpression") return false;
  if (call === promise && (passesCallback(analysis.tree, call) || mayTradePromise(analysis, call))) return true;
  return call.arguments.some((work) => isFunction(work) && work.async) && analysis.calleeOf(call).kind === "unknown";
}

/** Whether a callee gives a promise only on some paths, and the call stands under a condition that may choose another. */
function mayGiveNoPromise(analysis: Analysis, promise: Node): boolean {
  const isCondition = (node: Node): node is Node =>
    isOneOf(node, "IfStatement", "SwitchCase", "ConditionalExpression", "LogicalExpression");
  const condition = closest(promise, isCondition);
  return !!condition && ownerOf(condition) === ownerOf(promise) && startsPromise(analysis, promise) === "sometimes";
}

/** Whether a chain ends in a handler that raises its error again only after a look at it. */
function sortsErrors(tree: Tree, promise: Node): boolean {
  const handler = promise.type === "CallExpression" ? handlerAt(tree, promise) : undefined;
  const ways = handler ? filterOf(tree, handler) : [];
  return ways.length > 0 && ways.every((way) => way.some(({ test }) => test.by !== "chance"));
}

/** What the code around a dropped promise adds to its witness, or takes from it. */
function inContext(analysis: Analysis, promise: Node, source: Source, witness: Witness): Witness {
  const { tree } = analysis;
  // A chain with a handler has been thought of. What still gets out counts only if it is sure, and fatal.
  const isThoughtOf =
    chainHasHandler(tree, promise) &&
    (source.isPresumed || sortsErrors(tree, promise) || gradeOfUncaught(analysis, source, promise) !== "bug");
  // Code also awaits what is no promise, so an `await` elsewhere is too little where the source is only a guess too.
  const isGuessed =
    (!isReal(source) || (source.isPresumed && !source.isLikely)) && startsPromise(analysis, promise) === "presumably";
  const isUnsure = isGuessed || mayGiveNoPromise(analysis, promise) || mayEndElsewhere(analysis, promise);
  const isBearable = isEntryPoint(analysis, promise) || isSentAndLeft(analysis, promise);
  if (isThoughtOf || isUnsure || isBearable || isUnprovenRefusal(analysis, source))
    return { ...witness, grade: "style" };
  const waiting = witness.grade === "style" && source.isLikely ? promiseAround(tree, promise) : undefined;
  if (waiting) return { grade: "risk", trace: [...witness.trace, placeOf(analysis, waiting, "This never settles")] };
  const mayMislead = witness.grade !== "bug" && source.isLikely && !SHOWS_ITS_FAILURE.test(source.name ?? "");
  const reliance = mayMislead && changeIn(analysis, promise) ? relianceOn(analysis, promise) : undefined;
  return reliance?.kind === "claim" ? { grade: "bug", trace: [...witness.trace, reliance.place] } : witness;
}

function unhandled(analysis: Analysis, promise: Node, source: Source): Fault {
  const { tree } = analysis;
  const data = { name: nameOf(promise), cause: causeOf(source, startOfChain(promise)) };
  const witness = uncaughtWitness(analysis, source, promise, "The promise is dropped");
  const next = stepPastGuard(analysis, promise, source);
  if (next) {
    const trace = [...witness.trace, placeOf(analysis, next, "This runs whatever the check finds")];
    return {
      form: "guard",
      node: promise,
      data,
      witness: { grade: "bug", trace },
      remedies: byAwaiting(analysis, promise),
    };
  }
  const task = backgroundTaskOf(tree, promise);
  const step = task && sourceOfFunction(analysis, task).step;
  const weighed = step ? ofTask(analysis, source, witness) : inContext(analysis, promise, source, witness);
  const graded: Witness = runsOnce(analysis) && endsProgram(tree, promise) ? { ...weighed, grade: "style" } : weighed;
  const fault = { data: { ...data, harm: harmOf(analysis, source, graded) }, witness: graded };
  if (step) return { ...fault, form: "background", node: step };
  const remedies = mayTradePromise(analysis, promise)
    ? []
    : [...byAwaiting(analysis, promise), ...byLogging(analysis, promise)];
  return { ...fault, form: formFor(source, "dropped"), node: promise, remedies };
}

function branch(analysis: Analysis, promise: Node, source: Source): Fault {
  const witness = uncaughtWitness(analysis, source, promise, "This makes a second promise, which is dropped");
  // A `finally` is written for the case that the work fails, but a promise of unknown origin may only signal an end.
  const first = sourceOfRejection(analysis, startOfChain(promise));
  const isWork = first.isLikely || (aftermathOf(analysis) === "fatal" && (isReal(first) || first.name !== undefined));
  if (witness.grade === "style" && endsInFinally(promise) && isWork && !isTooUnsure(analysis, first))
    witness.grade = "risk";
  const data = { name: nameOf(promise), cause: causeOf(source), harm: harmOf(analysis, source, witness) };
  return { form: "branch", node: promise, data, witness };
}

/** The call that has this expression as the body of its arrow, if it is a `forEach`, which drops what that gives. */
function loopDropping(promise: Node): Node | undefined {
  const { kind, parent } = useOf(promise);
  const call = kind === "returned" && isFunction(parent) && !parent.async ? invocationWith(parent) : undefined;
  return call && methodName(call) === "forEach" ? call : undefined;
}

/** The `new Promise()` whose executor holds a chain. It drops what the executor returns, and waits to be settled by hand. */
function promiseAround(tree: Tree, chain: Node): Node | undefined {
  const construction = chain.type === "CallExpression" && isChained(chain) ? invocationWith(ownerOf(chain)) : undefined;
  return isPromiseConstruction(tree, construction) ? construction : undefined;
}

const mayMatter = (analysis: Analysis, promise: Node): boolean =>
  mayDropMatter(analysis, promise) ||
  (promise.type === "CallExpression" && isNamedAsGuard(promise)) ||
  !!exitAfter(analysis.tree, useOf(promise).parent);

export function droppedPromise(analysis: Analysis, promise: Node): Fault | undefined {
  const { tree } = analysis;
  const use = useOf(promise);
  const loop = loopDropping(promise);
  const isLeftToExecutor = use.kind === "returned" && !!promiseAround(tree, promise);
  if (use.kind !== "dropped" && use.kind !== "voided" && !loop && !isLeftToExecutor) return undefined;
  if (!mayMatter(analysis, promise)) return undefined;
  if (use.kind !== "voided" && protectionOfDropped(tree, loop ?? promise)) return undefined;
  // An error that is made and dropped is what throw-errors reports.
  if (promise.type === "CallExpression" && isPromiseReject(tree, promise)) return undefined;
  const lost = loop ? undefined : cutOff(analysis, promise, (use.kind === "voided" && use.parent.parent) || use.parent);
  if (lost) return lost;
  const isBranch = branchesOff(tree, promise);
  // `void` says that this promise is not needed, and nothing of the second one that `finally` makes.
  if (use.kind === "voided" && !(isBranch && endsInFinally(promise))) return undefined;
  if (!startsPromise(analysis, promise) || isSaidToBeMeant(tree, loop ?? promise)) return undefined;
  if (isHandledByCallee(analysis, promise)) return undefined;
  const source = sourceOfRejection(analysis, promise);
  if (chainHasHandler(tree, promise) ? !isReal(source) : !mayFail(source)) return undefined;
  return isBranch ? branch(analysis, promise, source) : unhandled(analysis, promise, source);
}
