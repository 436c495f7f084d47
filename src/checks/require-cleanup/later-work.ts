// Leaks of a release that is left to a `.then()` callback or to an async function.
import type { Analysis } from "../../failure/analysis.js";
import { graphOf } from "../../flow/graph.js";
import { functionAt } from "../../flow/handlers.js";
import { soleValueOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import {
  contains,
  endOf,
  invocationWith,
  isFunction,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  startOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { FunctionNode, Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { Holding } from "./holding.js";
import { branchesAround, isRoutine } from "./intent.js";
import type { SetUp } from "./marks.js";
import { handOversOf } from "./ownership.js";
import { releasesOf, releasesWithin } from "./releases.js";
import type { Releases } from "./releases.js";
import { canReject } from "./risks.js";
import { findSkip } from "./skips.js";
import type { Leak } from "./leaks.js";

const WAITS_FOR_EVENT = /^(?:(?:first|last)ValueFrom|once|when|until|waitFor(?:Event)?)$/;
const NAMES_END = /^(?:cancel+ed|aborted|closed|destroyed|disposed|stopped)\$?$/;

/** A wait for the word to stop, as against work that can fail. */
function isStopSignal(tree: Tree, promise: Node): boolean {
  if (promise.type !== "CallExpression" || !WAITS_FOR_EVENT.test(lastName(promise.callee) ?? "")) return false;
  return tree.inside(promise, "MemberExpression").some((member) => NAMES_END.test(lastName(member) ?? ""));
}

/** Of a promise in a variable that is written again, too little is known. */
function isReassigned(tree: Tree, promise: Node): boolean {
  const binding = bindingOf(tree, promise);
  return !!binding && binding.kind !== "parameter" && !soleValueOf(tree, binding);
}

/** A callback that is wrapped in a `using` declaration is itself the cleanup. */
function isDisposer(fn: Node): boolean {
  const declaration = invocationWith(fn)?.parent.parent;
  return declaration?.type === "VariableDeclaration" && declaration.kind.endsWith("using");
}

/** `busy = true; work().then(() => { busy = false })`, with no release for a rejection. */
export function leakInChain(
  analysis: Analysis,
  setUp: SetUp,
  { direct, deferred, incidental }: Releases,
  owner: Owner,
): Leak | undefined {
  const [callback] = deferred as [FunctionNode];
  const then = invocationWith(callback);
  const isSole =
    direct.length === 0 &&
    deferred.every((other) => other === callback) &&
    incidental.every((node) => contains(callback, node));
  if (
    !isSole ||
    then?.type !== "CallExpression" ||
    methodName(then) !== "then" ||
    then.arguments[0] !== callback ||
    ownerOf(then) !== owner
  )
    return undefined;
  const promise = receiverOf(then) as Node;
  if (startOf(then) < endOf(setUp.node) || !/^(?:flag|handle|resource)$/.test(setUp.kind)) return undefined;
  const handsOn = setUp.handle && handOversOf(analysis.tree, setUp.handle, owner).length > 0;
  const release = releasesWithin(analysis, callback, setUp.keys).find((node) => ownerOf(node) === callback);
  // A handler that is defined elsewhere, or that calls a method, may release it there.
  let isHandledElsewhere = false;
  for (let call: Node | undefined = then; call?.type === "CallExpression"; call = methodCallOn(call)) {
    const later = call.arguments.slice(call === then ? 1 : 0);
    isHandledElsewhere ||= later.some(
      (handler) =>
        !isFunction(handler) ||
        analysis.tree.inside(handler, "CallExpression").some((inner) => receiverOf(inner)?.type === "ThisExpression"),
    );
  }
  if (
    handsOn ||
    isHandledElsewhere ||
    !release ||
    !isRoutine(analysis.tree, setUp, release, []) ||
    isStopSignal(analysis.tree, promise) ||
    isReassigned(analysis.tree, promise) ||
    !canReject(analysis, promise)
  )
    return undefined;
  return { setUp, skip: promise, release, releases: [release], isInChain: true };
}

/**
 * The async function to which the release is left: the one nested function that has any,
 * or `work` in `this.pending = this.work()`.
 */
export function workerOf(
  analysis: Analysis,
  setUp: SetUp,
  owner: Owner,
  { deferred }: Releases,
): FunctionNode | undefined {
  const nested = new Set(releasesWithin(analysis, owner, setUp.keys).map(ownerOf));
  const [sole] = nested;
  if (sole && isDisposer(sole)) return undefined;
  // A callback may be run again after it has failed, which helps a flag and not a handle.
  if (sole)
    return nested.size === 1 && sole !== owner && isFunction(sole) && (deferred.length === 0 || setUp.handle)
      ? sole
      : undefined;
  const work =
    setUp.kind === "occupant" && setUp.node.type === "AssignmentExpression" ? unwrap(setUp.node.right) : undefined;
  return work?.type === "CallExpression" ? functionAt(analysis.tree, work.callee) : undefined;
}

export function leakInWorker(analysis: Analysis, setUp: SetUp, worker: FunctionNode): Leak | undefined {
  const { tree } = analysis;
  const { direct, deferred, incidental } = releasesOf(analysis, setUp, worker);
  const routine = direct.filter(
    (release) => branchesAround(release, undefined).length === 0 && isRoutine(tree, setUp, release, direct),
  );
  const graph = routine.length > 0 && deferred.length === 0 ? graphOf(tree, worker.body) : undefined;
  const skip =
    graph && findSkip(analysis, graph, new Holding(analysis, setUp, routine, [...direct, ...incidental]), undefined);
  return skip && { setUp, skip, release: routine.at(-1) as Node, releases: direct, isInChain: false };
}
