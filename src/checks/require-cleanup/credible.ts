// Whether a way past the release is likely enough in an application, for what stays behind.
import {
  FILE_HANDLE_METHOD,
  KNOWN_RESOURCES,
  MAKES_LAZY_POOL,
  STARTS_LAZILY,
  USES_DESCRIPTOR,
} from "../../catalog/acquisitions.js";
import {
  CALLS_OWN_PROGRAM,
  DATABASE_RECEIVERS,
  LOCAL_WORK,
  SAYS_SETBACK,
  SHOWS_DIALOG,
} from "../../catalog/lifetimes.js";
import { LOCKING_WORDS, WAITS_FOR_TURN } from "../../catalog/resources.js";
import { REMOTE_CALL, REMOTE_RECEIVERS, WRITING_HTTP_METHODS } from "../../catalog/work-names.js";
import type { Lifetime } from "../../evidence/lifetime.js";
import { hostOf } from "../../evidence/host.js";
import type { Source } from "../../evidence/source.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround } from "../../flow/handlers.js";
import { mentionsOf } from "../../symbols/keys.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  endOf,
  isOneOf,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  startOf,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { answersByValue } from "./by-value.js";
import { ODDS } from "./causes.js";
import type { Cause } from "./causes.js";
import { branchesAround, finalizerAround } from "./conditions.js";
import { wordsOfCallee } from "./noticed.js";
import { releasesWithin } from "./pairs.js";
import type { SetUp } from "./pairs/set-up.js";
import { isOpenEnded } from "./unshown-failures.js";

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

/** A wait for the user's answer, or a call that fails only by an assertion or somewhere far down. */
function hardlyFails(node: Node, { kind, isLikely, depth, waits }: Source): boolean {
  const step = unwrapAwait(node);
  const asksUser = step.type === "CallExpression" && SHOWS_DIALOG.test(lastName(step.callee) ?? "");
  if (!isLikely && (asksUser || (kind === "thrown" && depth > 1))) return true;
  return !waits && depth > 0 && node.type === "CallExpression";
}

/** A wait for a call that is not seen to fail, and whose failure no handler expects. */
function isUnseen(analysis: Analysis, node: Node, source: Source): boolean {
  if (!source.waits || source.name === undefined || clausesAround(node).length > 0) return false;
  // A page's own functions mostly deal with their failures, whatever their names suggest.
  const isGuess =
    hostOf(analysis) === "page"
      ? source.kind === "unknown" || (!!source.isPresumed && !isRemote(analysis, source))
      : source.kind === "unknown" && node.type === "AwaitExpression";
  return isGuess && !isOpenEnded(analysis.tree, unwrapAwait(node));
}

function leavesGateShut(analysis: Analysis, setUp: SetUp, { node, source }: Cause): boolean {
  const { tree } = analysis;
  // Nothing shows that a callback throws, nor that whoever drives a generator stops early.
  if (!source) return !isOneOf(node, "CallExpression", "YieldExpression") && !mayBeSuccess(tree, setUp, node);
  const isMark = setUp.kind === "flag" || setUp.kind === "counter";
  // The program mostly gives its window a failure as a value. State that a view sets goes with the view.
  const viewAsksProgram = setUp.node.type === "CallExpression" && CALLS_OWN_PROGRAM.test(source.name ?? "");
  return (
    !hardlyFails(node, source) &&
    !(isMark && isUnseen(analysis, node, source)) &&
    !viewAsksProgram &&
    !answersByValue(analysis, node, source)
  );
}

/** A `finally` that starts too late shows that the author means to release it after any failure. */
const hasLateFinally = (analysis: Analysis, { node, keys }: SetUp): boolean =>
  releasesWithin(analysis, ownerOf(node), keys).some((release) => finalizerAround(release, node));

function leavesResourceHeld(analysis: Analysis, setUp: SetUp, { node, odds, source }: Cause): boolean {
  if (isUnusedTransaction(analysis.tree, setUp, node) || isUnusedPool(analysis.tree, setUp, node)) return false;
  if (!source) return odds === ODDS.real;
  if (odds < ODDS.likely || usesOwnDescriptor(analysis, setUp, node)) return false;
  if (hasLateFinally(analysis, setUp)) return true;
  const waitsForUnknown = (source.kind === "unknown" || source.isPresumed) && node.type === "AwaitExpression";
  const mayFail = source.isLikely || (waitsForUnknown && isSurelyHeld(analysis, setUp));
  return mayFail && !answersByValue(analysis, node, source);
}

/** A turn at a lock, or a promise in a variable or a field, with no work in sight behind it, may have no way to reject. */
function waitsForSignal(node: Node, { kind, name, depth }: Source): boolean {
  if (kind !== "unknown") return false;
  if (name !== undefined) return wordsOf(name.split(".").at(-1) ?? "").some((word) => WAITS_FOR_TURN.has(word));
  return depth > 0 || isOneOf(unwrapAwait(node), "Identifier", "MemberExpression");
}

export function isCredible(analysis: Analysis, setUp: SetUp, { kind }: Lifetime, cause: Cause): boolean {
  const { node, source } = cause;
  if (source && waitsForSignal(node, source)) return false;
  if (kind === "process") return !isOneOf(node, "CallExpression", "NewExpression");
  if (kind === "gate") return leavesGateShut(analysis, setUp, cause);
  if (kind === "resource") return leavesResourceHeld(analysis, setUp, cause);
  return !!source && isRemote(analysis, source) && !answersByValue(analysis, node, source);
}

/** Work on a file that is already open, which seldom fails. */
export function usesOpenFile(analysis: Analysis, step: Node): boolean {
  const call = unwrapAwait(step);
  return call.type === "CallExpression" && FILE_HANDLE_METHOD.test(analysis.externalCalleeOf(call) ?? "");
}
