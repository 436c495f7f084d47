// What a skipped release must show in an application, which can do without most of what a failure leaves behind.
import {
  AWAITED_RESOURCE_NOUNS,
  CALLS_OWN_PROGRAM,
  DATABASE_RECEIVERS,
  ENDS_FOR_GOOD,
  LENDERS,
  LOCAL_WORK,
  MIGRATION_FILE,
  MIGRATION_STEPS,
  MOUNT_HOOKS,
  PLENTIFUL_NOUNS,
  RESOURCE_NOUNS,
  SAYS_LOADING,
  SAYS_SETBACK,
  SHOWS_DIALOG,
} from "../../catalog/lifetimes.js";
import {
  FILE_HANDLE_METHOD,
  KNOWN_RESOURCES,
  MAKES_LAZY_POOL,
  OPENS_FILE_STREAM,
  STARTS_LAZILY,
  USES_DESCRIPTOR,
} from "../../catalog/acquisitions.js";
import { LOCKING_WORDS, MAKING_VERBS } from "../../catalog/resources.js";
import { REMOTE_CALL, REMOTE_RECEIVERS, WRITING_HTTP_METHODS } from "../../catalog/work-names.js";
import { isApplication } from "../../evidence/application.js";
import { hostOf } from "../../evidence/host.js";
import { endsWithCommand, isInCommandPackage } from "../../evidence/lifetime.js";
import type { Lifetime } from "../../evidence/lifetime.js";
import type { Source } from "../../evidence/source.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround, functionAt } from "../../flow/handlers.js";
import { mentionsOf } from "../../symbols/keys.js";
import { soleValueOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { declaredName, labelOf, pathOf, wordsOf } from "../../syntax/names.js";
import {
  callOf,
  endOf,
  methodCallOn,
  methodName,
  startOf,
  invocationWith,
  isFunction,
  isOneOf,
  lastName,
  ownerOf,
  receiverOf,
  rootOf,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { answersByValue } from "./by-value.js";
import { ODDS } from "./causes.js";
import type { Cause } from "./causes.js";
import { branchesAround, finalizerAround } from "./conditions.js";
import { releasesWithin } from "./pairs.js";
import type { SetUp } from "./pairs/set-up.js";
import { isOpenEnded } from "./unshown-failures.js";

export const mustShowHarm = (analysis: Analysis): boolean => isApplication(analysis) || isInCommandPackage(analysis);

const wordsOfCallee = (node: Node): readonly string[] =>
  isOneOf(node, "CallExpression", "NewExpression") ? wordsOf(lastName(node.callee) ?? "") : [];

/** Whether the set-up itself says that it takes something. Otherwise only its release or its variable suggests that. */
function saysItAcquires({ node, kind }: SetUp): boolean {
  if (kind !== "handle" || node.type !== "CallExpression") return true;
  const lender = wordsOf(lastName(receiverOf(node) ?? node) ?? "").at(-1) ?? "";
  const lists = [RESOURCE_NOUNS, AWAITED_RESOURCE_NOUNS, LOCKING_WORDS, MAKING_VERBS];
  return LENDERS.has(lender) || wordsOfCallee(node).some((word) => lists.some((list) => list.has(word)));
}

/** State on an object that this call has made, which the next call makes anew. */
function isOnOwnObject(tree: Tree, { node, subject }: SetUp): boolean {
  const binding = subject.type === "MemberExpression" ? bindingOf(tree, rootOf(subject)) : undefined;
  const value = binding && ownerOf(binding.id) === ownerOf(node) ? soleValueOf(tree, binding) : undefined;
  return !!value && MAKING_VERBS.has(wordsOfCallee(unwrapAwait(value))[0] ?? "");
}

/** A migration runs once, and its runner stops at a failure. */
const isInMigration = (tree: Tree, node: Node): boolean =>
  MIGRATION_STEPS.has(declaredName(ownerOf(node)) ?? "") && MIGRATION_FILE.test(tree.path);

/** Whether anyone can notice what stays behind, whatever skips the release. */
export function isNoticed(analysis: Analysis, setUp: SetUp, { kind }: Lifetime): boolean {
  const { node, subject } = setUp;
  if (isInMigration(analysis.tree, node)) return false;
  if (kind === "display" || kind === "process") return true;
  if (kind === "gate" && isOnOwnObject(analysis.tree, setUp)) return false;
  // No work is meant to follow a shutdown.
  if (kind === "gate") return !wordsOf(lastName(subject) ?? "").some((word) => ENDS_FOR_GOOD.has(word));
  const isScarce =
    kind === "resource"
      ? saysItAcquires(setUp) && !PLENTIFUL_NOUNS.has(wordsOf(labelOf(node)).at(-1) ?? "")
      : kind === "other" && node.type === "CallExpression" && OPENS_FILE_STREAM.has(lastName(node.callee) ?? "");
  return isScarce && !endsWithCommand(analysis, node);
}

function isMountHook(owner: Owner): boolean {
  if (!isFunction(owner)) return false;
  const immediate = callOf(owner);
  if (immediate) return isMountHook(ownerOf(immediate));
  const taker = invocationWith(owner);
  return MOUNT_HOOKS.has((taker ? lastName(taker.callee) : declaredName(owner)) ?? "");
}

/** The functions that a view calls as it appears, or their names where they are methods of an object of options. */
const firstLoadsIn = memoized(
  (tree: Tree) =>
    new Set<Node | string | undefined>(
      tree.unordered("CallExpression").flatMap((call): Node | string | undefined | [] => {
        if (isMountHook(ownerOf(call)))
          return (
            functionAt(tree, call.callee) ?? (receiverOf(call)?.type === "ThisExpression" ? lastName(call.callee) : [])
          );
        return MOUNT_HOOKS.has(lastName(call.callee) ?? "") && call.arguments[0]
          ? functionAt(tree, call.arguments[0])
          : [];
      }),
    ),
);

function isFirstLoad(tree: Tree, { node }: SetUp): boolean {
  if (!SAYS_LOADING.test(tree.textOf(node))) return false;
  const owner = ownerOf(node);
  return isMountHook(owner) || firstLoadsIn(tree).has(owner) || firstLoadsIn(tree).has(declaredName(owner) ?? owner);
}

/** A blocking read or write of a file that has just been opened, which fails only when the machine is broken. */
const usesOwnDescriptor = (analysis: Analysis, { handle }: SetUp, step: Node): boolean =>
  !!handle &&
  step.type === "CallExpression" &&
  bindingOf(analysis.tree, step.arguments[0]) === handle &&
  USES_DESCRIPTOR.test(analysis.externalCalleeOf(step) ?? "");

/** A lock that is waited for, or a resource of the catalog: there is no doubt that it is held, nor that it is missed. */
function isSurelyHeld(analysis: Analysis, { node }: SetUp): boolean {
  if (node.type !== "CallExpression" || !settledUseOf(node).awaited) return false;
  const external = analysis.externalCalleeOf(node) ?? "";
  return (
    wordsOfCallee(node).some((word) => LOCKING_WORDS.has(word)) ||
    KNOWN_RESOURCES.some((known) => known.external?.test(external) || known.written?.test(pathOf(node.callee) ?? ""))
  );
}

/** A transaction that is started with no wait has told the database nothing until it is used. */
function isUnusedTransaction(tree: Tree, { node, subject }: SetUp, step: Node): boolean {
  const [first, second] = mentionsOf(tree, ownerOf(node), subject).filter(
    (use) => startOf(node) <= startOf(use) && startOf(use) < endOf(step),
  );
  const call = first && !second ? methodCallOn(first) : undefined;
  return !!call && STARTS_LAZILY.has(methodName(call) ?? "") && !settledUseOf(call).awaited;
}

function isUnusedPool(tree: Tree, { node, subject }: SetUp, step: Node): boolean {
  if (!isOneOf(node, "CallExpression", "NewExpression") || !MAKES_LAZY_POOL.has(lastName(node.callee) ?? ""))
    return false;
  const isEarlier = (use: Node): boolean => endOf(node) <= startOf(use) && startOf(use) < endOf(step);
  return !settledUseOf(node).awaited && !mentionsOf(tree, ownerOf(node), subject).some(isEarlier);
}

/** An exit after the work, with no sign of a setback, may be its success, after which the state is meant to stay. */
function mayBeSuccess(tree: Tree, { node }: SetUp, exit: Node): boolean {
  const [branch] = branchesAround(exit, node);
  if (exit.type !== "ReturnStatement" || !branch || !isOneOf(branch.test, "Identifier", "MemberExpression"))
    return false;
  const { test, taken, other } = branch;
  const isBetween = (wait: Node): boolean => startOf(node) < startOf(wait) && startOf(wait) < startOf(exit);
  const isElse = !!other && startOf(other) < startOf(taken);
  return (
    !isElse &&
    tree.inside(ownerOf(exit), "AwaitExpression").some(isBetween) &&
    !SAYS_SETBACK.test(tree.textOf(test) + tree.textOf(taken))
  );
}

/** The network, a database or a process, as the catalog shows, or the names of both a client and its work. */
function isRemote(analysis: Analysis, { kind, isLikely, isPresumed, depth, name = "" }: Source): boolean {
  if (kind !== "outside" || !isLikely || CALLS_OWN_PROGRAM.test(name) || LOCAL_WORK.test(name)) return false;
  if (!isPresumed) return true;
  const isClient = (word: string): boolean =>
    REMOTE_RECEIVERS.has(word) && !(DATABASE_RECEIVERS.has(word) && hostOf(analysis) === "page");
  const receivers = name.split(".");
  const method = receivers.pop() ?? "";
  // `http.delete()` is a request, where `shipApi.delete()` is a wrapper that may catch.
  const isHttp = WRITING_HTTP_METHODS.has(method) && wordsOf(receivers.at(-1) ?? "").length === 1;
  const isRequest = isHttp || REMOTE_CALL.test(method);
  return depth <= 1 && isRequest && receivers.some((receiver) => isClient(wordsOf(receiver).at(-1) ?? ""));
}

/** Whether a way past the release is likely enough, for what stays behind. */
export function isCredible(
  analysis: Analysis,
  setUp: SetUp,
  { kind }: Lifetime,
  { node, odds, source }: Cause,
): boolean {
  if (kind === "process") return node.type !== "CallExpression" && node.type !== "NewExpression";
  if (kind === "gate") {
    if (!source) return !mayBeSuccess(analysis.tree, setUp, node);
    const step = unwrapAwait(node);
    const asksUser = step.type === "CallExpression" && SHOWS_DIALOG.test(lastName(step.callee) ?? "");
    if (!source.isLikely && (asksUser || (source.kind === "thrown" && source.depth > 1))) return false;
    // A handler shows that the author expects unknown work to fail.
    const isUnseen = source.kind === "unknown" && source.name !== undefined && clausesAround(node).length === 0;
    const isMark = setUp.kind === "flag" || setUp.kind === "counter";
    if (isUnseen && isMark && node.type === "AwaitExpression" && !isOpenEnded(analysis.tree, step)) return false;
    // The program mostly gives its window a failure as a value. State that a view sets goes with the view.
    if (setUp.node.type === "CallExpression" && CALLS_OWN_PROGRAM.test(source.name ?? "")) return false;
    if (!source.waits && source.depth > 0 && node.type === "CallExpression") return false;
  } else if (kind === "resource") {
    if (isUnusedTransaction(analysis.tree, setUp, node) || isUnusedPool(analysis.tree, setUp, node)) return false;
    if (!source) return odds === ODDS.real;
    if (odds < ODDS.likely || usesOwnDescriptor(analysis, setUp, node)) return false;
    // A `finally` that starts too late shows that the author means to release it after any failure.
    const releases = releasesWithin(analysis, ownerOf(setUp.node), setUp.keys);
    if (releases.some((release) => finalizerAround(release, setUp.node))) return true;
    const waitsForUnknown = (source.kind === "unknown" || source.isPresumed) && node.type === "AwaitExpression";
    if (!source.isLikely && !(waitsForUnknown && isSurelyHeld(analysis, setUp))) return false;
  } else if (!source || !isRemote(analysis, source)) return false;
  return !answersByValue(analysis, node, source);
}

/** Work on a file that is already open, which seldom fails. */
export function usesOpenFile(analysis: Analysis, step: Node): boolean {
  const call = unwrapAwait(step);
  return call.type === "CallExpression" && FILE_HANDLE_METHOD.test(analysis.externalCalleeOf(call) ?? "");
}

/** `escapes`: no handler in the function expects the failure. */
export function showsHarm(
  analysis: Analysis,
  setUp: SetUp,
  lifetime: Lifetime,
  cause: Cause,
  escapes: boolean,
): boolean {
  // With nothing to show and no button to press again, to end the sign of progress would only leave the view blank.
  if (lifetime.kind === "display" && escapes && isFirstLoad(analysis.tree, setUp)) return false;
  return isCredible(analysis, setUp, lifetime, cause);
}
