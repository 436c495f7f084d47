// What a function sets up and undoes on its normal path, and can leave behind on another.
import { LOCKING_WORDS, OPENING_METHODS, SIGNALS_CANCEL } from "../../catalog/resources.js";
import { endsWithCall, exitsProcess, failureEndsProcess, lifetimeOf } from "../../evidence/lifetime.js";
import type { Lifetime } from "../../evidence/lifetime.js";
import { isReal } from "../../evidence/source.js";
import { wants } from "../../evidence/witness.js";
import type { Grade } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { areExclusive, isUnreachable } from "../../flow/branches.js";
import { graphOf } from "../../flow/graph.js";
import { functionAt } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { groupBy } from "../../syntax/collections.js";
import { pathOf } from "../../syntax/names.js";
import {
  closest,
  contains,
  endOf,
  invocationWith,
  isFunction,
  isOneOf,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node, Owner } from "../../syntax/nodes.js";
import { isUsing } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, useOf } from "../../syntax/usage.js";
import { causeByWaiting, ODDS } from "./causes.js";
import type { Cause } from "./causes.js";
import {
  branchesAround,
  finalizerAround,
  isAfterAnswerOf,
  isInCatchOrFinally,
  isKeptOtherwise,
  isOptional,
  isRoutine,
  isUsedAfterClosing,
  mayBeReleasedBy,
} from "./conditions.js";
import { isCredible, usesOpenFile } from "./credible.js";
import { gradeOfSkip, mayMatter } from "./grades.js";
import type { Duty } from "./held-paths.js";
import { mustShowHarm, saysItAcquires, wordsOfCallee } from "./noticed.js";
import { pairsIn, releasesWithin } from "./pairs.js";
import { isResource, verbOf } from "./pairs/set-up.js";
import type { SetUp } from "./pairs/set-up.js";
import {
  followsHandledFailure,
  isEndedByLoop,
  isReleasedByCallee,
  mayDropCarrier,
  pipelinesOf,
  refusesSecondCall,
} from "./released-anyway.js";
import { handOversOf, releasesOf } from "./releases.js";
import type { Releases } from "./releases.js";
import { findSkip } from "./skips.js";

export interface Leak {
  setUp: SetUp;
  cause: Cause;
  /** The release on the normal path. */
  release: Node;
  /** Every release in the function. */
  releases: readonly Node[];
  /** The release stands in a `.then()` callback. */
  isInChain: boolean;
  lifetime: Lifetime;
  grade: Grade;
}

/** A function that releases one thing in more places than this is given up, as each set-up is checked against each. */
export const MAX_RELEASES = 100;

/** An object with a `connect()` or `start()` holds nothing until that has been called. */
function openerOf(tree: Tree, { node, handle }: SetUp, firstRelease: Node): Node | undefined {
  if (!handle) return node;
  const uses = referencesTo(tree, handle)
    .reads.flatMap((read) => methodCallOn(read) ?? [])
    .filter(
      (call) => ownerOf(call) === ownerOf(node) && endOf(node) <= startOf(call) && endOf(call) <= startOf(firstRelease),
    );
  const opens = (call: Call): boolean =>
    OPENING_METHODS.has(verbOf(call).verb === "try" ? verbOf(call).rest : verbOf(call).verb) ||
    verbOf(call).rest.split(" ").includes("acquire");
  // A lock that has only been constructed is taken by its first use, whatever that is called.
  const isIdleLock = node.type === "NewExpression" && LOCKING_WORDS.has(wordsOfCallee(node).at(-1) ?? "");
  return uses.findLast(opens) ?? (isIdleLock ? uses[0] : undefined);
}

/** The step after which the thing is held. */
function startOfHolding(tree: Tree, setUp: SetUp, firstRelease: Node): Node | undefined {
  const { node, handle } = setUp;
  if (handle?.id === node) return undefined;
  const opener = openerOf(tree, setUp, firstRelease);
  if (!opener) return closest(node, (holder) => isOneOf(holder, "VariableDeclarator", "AssignmentExpression"));
  // In `prepare("BEGIN").run()`, it is the end of the chain that sets up.
  let last = opener;
  for (let next = methodCallOn(last); next && methodName(next) !== "then"; next = methodCallOn(last)) last = next;
  const use = useOf(last);
  return use.kind === "awaited" ? use.parent : last;
}

/** What is made with no wait and never begun, such as a batch of writes, is not seen to hold anything before its commit. */
function onlyCollects(tree: Tree, setUp: SetUp, commit: Node): boolean {
  const { node, kind } = setUp;
  if (kind !== "handle" || !isOneOf(node, "CallExpression", "NewExpression") || settledUseOf(node).awaited)
    return false;
  return !OPENING_METHODS.has(verbOf(node).verb) && !openerOf(tree, setUp, commit);
}

/** The words of the release itself tell most, though it may stand in a helper or a loop. */
function lifetimeIn(analysis: Analysis, setUp: SetUp, owner: Owner): Lifetime {
  const release = releasesWithin(analysis, owner, setUp.keys).at(-1);
  const { verb, rest } = release?.type === "CallExpression" ? verbOf(release) : { verb: "", rest: "" };
  if (verb === "commit" && release && onlyCollects(analysis.tree, setUp, release)) return { kind: "nothing" };
  return lifetimeOf(analysis, setUp, [verb, ...rest.split(" ")]);
}

function leakInBody(
  analysis: Analysis,
  owner: Owner,
  duty: Omit<Duty, "hasFinally">,
  releases: Node[],
): Leak | undefined {
  const { tree } = analysis;
  const { setUp, routine } = duty;
  const last = routine.findLast(({ type }) => type !== "ForOfStatement");
  const lifetime = last && lifetimeIn(analysis, setUp, owner);
  if (!last || !lifetime || (!wants(analysis, "style") && !mayMatter(analysis, setUp, lifetime))) return undefined;
  const all = releasesWithin(analysis, owner, setUp.keys);
  const hasFinally = all.some((release) => finalizerAround(release, setUp.node));
  const isGrave = isResource(setUp) || lifetime.kind === "resource" || lifetime.kind === "gate";
  const fearsAnyCall = lifetime.kind === "process" || (isGrave && wants(analysis, "style"));
  // An author who releases after a failure has judged the few calls before the `try`, so only a plain `throw` in one counts.
  const isJudged = all.some((release) => isInCatchOrFinally(release, setUp.node));
  const counts = ({ odds, source }: Cause): boolean =>
    odds >= ODDS.likely ||
    (isJudged ? source?.kind === "thrown" && source.depth <= 1 : odds === ODDS.thrown || fearsAnyCall);
  const weigh = (cause: Cause): Cause | undefined => {
    const isExit = isOneOf(cause.node, "ReturnStatement", "ContinueStatement");
    if (!isExit && !counts(cause)) return undefined;
    if (isEndedByLoop(tree, setUp, last, cause.node) || refusesSecondCall(tree, setUp, cause.node)) return undefined;
    if (
      isExit
        ? followsHandledFailure(tree, setUp, releases, cause.node)
        : isReleasedByCallee(analysis, setUp, cause.node)
    )
      return undefined;
    // A doubtful cause must not hide a better one further down.
    const isDoubtful =
      ((isExit || cause.node.type === "ThrowStatement") && isAfterAnswerOf(tree, cause.node, setUp)) ||
      (mustShowHarm(analysis) && !isCredible(analysis, setUp, lifetime, cause));
    if (isDoubtful && cause.odds > ODDS.thrown) return { ...cause, odds: ODDS.thrown };
    const isRare =
      lifetime.kind === "resource" &&
      mustShowHarm(analysis) &&
      (cause.source?.isLikely === false || usesOpenFile(analysis, cause.node));
    return isRare && cause.odds > ODDS.likely ? { ...cause, odds: ODDS.likely } : cause;
  };
  const graph = graphOf(tree, isFunction(owner) ? owner.body : owner);
  const skip = graph && findSkip(analysis, graph, { ...duty, hasFinally }, weigh);
  if (!skip) return undefined;
  const { cause, escapes } = skip;
  const release =
    routine.find((node) => startOf(node) >= startOf(cause.node) && node.type !== "ForOfStatement") ?? last;
  // Where the normal path too can go without it, the name of a release does not show that anything is held.
  const isGuess = !hasFinally && !saysItAcquires(setUp) && isOptional(tree, setUp, releases);
  return {
    setUp,
    cause,
    release,
    releases,
    isInChain: false,
    // There is no later work to hold up in a process that ends.
    lifetime: lifetime.gate && escapes && failureEndsProcess(analysis, owner) ? { kind: "other" } : lifetime,
    grade:
      isGuess ||
      (lifetime.kind === "other" && isUsedAfterClosing(tree, setUp, release)) ||
      mayBeReleasedBy(tree, setUp, releases, cause.node) ||
      (!!cause.source && mayDropCarrier(tree, setUp, cause.node))
        ? "style"
        : gradeOfSkip(analysis, setUp, lifetime, cause, release, escapes),
  };
}

/** `busy = true; work().then(() => { busy = false })`, with no release for a rejection. */
function leakInChain(analysis: Analysis, setUp: SetUp, callback: FunctionNode): Leak | undefined {
  const { tree } = analysis;
  const then = invocationWith(callback);
  if (then?.type !== "CallExpression" || methodName(then) !== "then" || then.arguments[0] !== callback)
    return undefined;
  if (ownerOf(then) !== ownerOf(setUp.node) || startOf(then) < endOf(setUp.node)) return undefined;
  if (setUp.kind !== "flag" && setUp.kind !== "handle" && setUp.kind !== "resource") return undefined;
  // A handler that is defined elsewhere, or that calls a method, may release it there.
  const mayRelease = (handler: Node): boolean =>
    isFunction(handler)
      ? exitsProcess(tree, handler) ||
        tree.inside(handler, "CallExpression").some((call) => receiverOf(call)?.type === "ThisExpression")
      : !pathOf(handler)?.startsWith("console.");
  for (let call: Call | undefined = then; call; call = methodCallOn(call))
    if (call.arguments.slice(call === then ? 1 : 0).some(mayRelease)) return undefined;
  const release = releasesWithin(analysis, callback, setUp.keys).find((node) => ownerOf(node) === callback);
  if (!release || !isRoutine(tree, setUp, release)) return undefined;
  const promise = receiverOf(then) as Node;
  const cause = causeByWaiting(analysis, promise, promise);
  if (!cause || cause.odds === ODDS.unknown) return undefined;
  const lifetime = lifetimeIn(analysis, setUp, callback);
  // An unknown promise that ends a subscription is often only the word to stop.
  const isShown = lifetime.kind !== "other" || (!!cause.source && isReal(cause.source));
  return {
    setUp,
    cause,
    release,
    releases: [release],
    isInChain: true,
    lifetime,
    grade: isShown ? gradeOfSkip(analysis, setUp, lifetime, cause, release, true) : "style",
  };
}

/** The function to which the release is left: the one nested function that has any, or `work` in `this.pending = this.work()`. */
function workerOf(analysis: Analysis, setUp: SetUp, { deferred }: Releases): FunctionNode | undefined {
  const { node, kind, handle, keys } = setUp;
  const [sole, another] = new Set(releasesWithin(analysis, ownerOf(node), keys).map(ownerOf));
  if (!sole) {
    const work = kind === "occupant" && node.type === "AssignmentExpression" ? unwrap(node.right) : undefined;
    return work?.type === "CallExpression" ? functionAt(analysis.tree, work.callee) : undefined;
  }
  // A callback that is wrapped in a `using` declaration is itself the cleanup.
  const declaration = invocationWith(sole)?.parent.parent;
  if (another || sole === ownerOf(node) || isUsing(declaration)) return undefined;
  // Any other callback may be run again after it has failed, which helps a flag and not a handle.
  return isFunction(sole) && (deferred.length === 0 || handle || contains(node, sole)) ? sole : undefined;
}

function leakInWorker(analysis: Analysis, setUp: SetUp, worker: FunctionNode): Leak | undefined {
  const { direct, deferred, incidental } = releasesOf(analysis, setUp, worker);
  if (deferred.length > 0) return undefined;
  // To call the work off from elsewhere is a request, and no end of it.
  const isRequest = (release: Node): boolean =>
    !contains(setUp.node, worker) && release.type === "CallExpression" && SIGNALS_CANCEL.has(verbOf(release).verb);
  const routine = direct.filter(
    (release) =>
      branchesAround(release).length === 0 && !isRequest(release) && isRoutine(analysis.tree, setUp, release, direct),
  );
  return leakInBody(analysis, worker, { setUp, start: undefined, routine, ends: [...direct, ...incidental] }, direct);
}

/** An async function that is started in place releases in its own time, and may be running from an earlier call. */
function startsJob(release: Node): boolean {
  const job = release.type === "CallExpression" ? unwrap(release.callee) : undefined;
  return isFunction(job) && job.async && useOf(release).kind === "stored";
}

function leakOf(analysis: Analysis, setUp: SetUp): Leak | undefined {
  const { tree } = analysis;
  const { node, kind, subject, keys } = setUp;
  const owner = ownerOf(node);
  // At the top of a module, an error ends the process, and only a file outlasts that.
  if (!isFunction(owner) && kind !== "file") return undefined;
  const count = releasesWithin(analysis, owner, keys).length;
  if (count > MAX_RELEASES || (count === 0 && kind !== "occupant")) return undefined;
  if (!isResource(setUp) && kind !== "mode" && kind !== "phase" && endsWithCall(tree, subject, node)) return undefined;
  const releases = releasesOf(analysis, setUp, owner);
  const { direct, deferred, incidental } = releases;
  const handOvers = handOversOf(tree, setUp, owner);
  // A callback on another branch belongs to another run.
  const isLeftTo = (fn: FunctionNode): boolean =>
    handOvers.length === 0 &&
    incidental.every((other) => contains(fn, other) || direct.includes(other)) &&
    (contains(node, fn) || fn.type === "FunctionDeclaration" || !areExclusive(analysis, node, fn));

  const [callback] = deferred;
  const isChained =
    callback && direct.length === 0 && deferred.every((other) => other === callback) && isLeftTo(callback);
  const worker = workerOf(analysis, setUp, releases);
  const later =
    (isChained ? leakInChain(analysis, setUp, callback) : undefined) ??
    (worker?.async && isLeftTo(worker) ? leakInWorker(analysis, setUp, worker) : undefined);
  if (later || callback) return later;

  const routine = direct.filter(
    (release) => startOf(release) >= endOf(node) && !startsJob(release) && isRoutine(tree, setUp, release, direct),
  );
  // The work that is put in flight may clear its own trace.
  if (!routine[0] || incidental.some((other) => contains(node, other))) return undefined;
  if (isKeptOtherwise(tree, setUp, routine)) return undefined;
  const start = startOfHolding(tree, setUp, routine[0]);
  const ends = [...direct, ...incidental, ...handOvers, ...pipelinesOf(analysis, setUp)];
  return leakInBody(analysis, owner, { setUp, start, routine, ends }, direct);
}

/** The leaks of a file, in groups that one step causes. */
export function leaksIn(analysis: Analysis): Leak[][] {
  const { setUps, handles } = pairsIn(analysis);
  const reported = new Set<Node>();
  const leaks: Leak[] = [];
  for (const setUp of setUps) {
    // The state of a test goes with it, where a process or a port stays to break the next one.
    if (analysis.isTest && !isResource(setUp)) continue;
    // What is made from, or done to, a handle of this function goes when that is released. A pool's client keeps its transaction.
    const parent = bindingOf(analysis.tree, rootOf(setUp.node));
    const isPart = parent && parent !== setUp.handle && handles.has(parent) && contains(ownerOf(setUp.node), parent.id);
    const isTransaction = setUp.keys.some((key) => key.startsWith("commit transaction "));
    const leak = reported.has(setUp.node) || (isPart && !isTransaction) ? undefined : leakOf(analysis, setUp);
    if (!leak || reported.has(leak.release) || isUnreachable(analysis.tree, setUp.node)) continue;
    reported.add(setUp.node).add(leak.release);
    leaks.push(leak);
  }
  return [...groupBy(leaks, ({ cause }) => cause.node).values()];
}
