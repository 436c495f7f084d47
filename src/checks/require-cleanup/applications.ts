// What a skipped release must show in an application, which can do without most of what a failure leaves behind.
import {
  CALLS_OWN_PROGRAM,
  DATABASE_RECEIVERS,
  IN_PROGRESS,
  LOCAL_WORK,
  MOUNT_HOOKS,
  PLENTIFUL_NOUNS,
  SAYS_LOADING,
  SHOWS_DIALOG,
  SUBSCRIBING_VERBS,
} from "../../catalog/lifetimes.js";
import { FILE_HANDLE_METHOD, OPENS_FILE_STREAM, USES_DESCRIPTOR } from "../../catalog/acquisitions.js";
import { REMOTE_CALL, REMOTE_RECEIVERS, WRITING_HTTP_METHODS } from "../../catalog/work-names.js";
import { isApplication } from "../../evidence/application.js";
import { endsWithCommand, isInCommandPackage } from "../../evidence/lifetime.js";
import type { Lifetime } from "../../evidence/lifetime.js";
import { hostOf } from "../../evidence/purpose.js";
import type { Source } from "../../evidence/source.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround, functionAt } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { declaredName, labelOf, wordsOf } from "../../syntax/names.js";
import { callOf, invocationWith, isFunction, lastName, ownerOf, receiverOf, unwrapAwait } from "../../syntax/nodes.js";
import type { Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { answersByValue } from "./by-value.js";
import { ODDS } from "./causes.js";
import type { Cause } from "./causes.js";
import { finalizerAround } from "./conditions.js";
import { releasesWithin } from "./pairs.js";
import { verbOf } from "./pairs/set-up.js";
import type { SetUp } from "./pairs/set-up.js";
import { isOpenEnded } from "./unshown-failures.js";

export const mustShowHarm = (analysis: Analysis): boolean => isApplication(analysis) || isInCommandPackage(analysis);

const isSubscription = ({ node, handle }: SetUp): boolean =>
  !!handle && node.type === "CallExpression" && SUBSCRIBING_VERBS.has(verbOf(node).verb);

/** Listeners and open files pile up, and a flag of work in progress misleads its readers. Any other object is simply collected. */
function lingers(setUp: SetUp): boolean {
  const { node, kind, subject } = setUp;
  if (node.type === "CallExpression" && OPENS_FILE_STREAM.has(lastName(node.callee) ?? "")) return true;
  const saysBusy = kind === "flag" && wordsOf(labelOf(subject)).some((word) => IN_PROGRESS.test(word));
  const isListener = kind === "entry" && node.type === "CallExpression" && SUBSCRIBING_VERBS.has(verbOf(node).verb);
  return isListener || saysBusy || isSubscription(setUp);
}

/** Whether anyone can notice what stays behind, whatever skips the release. */
export function isNoticed(analysis: Analysis, setUp: SetUp, { kind }: Lifetime): boolean {
  if (kind === "nothing" || kind === "file" || (kind === "other" && !lingers(setUp))) return false;
  if (kind === "resource" && PLENTIFUL_NOUNS.has(wordsOf(labelOf(setUp.node)).at(-1) ?? "")) return false;
  return kind === "gate" || kind === "display" || kind === "process" || !endsWithCommand(analysis, setUp.node);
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

/** A read or a write of a file that has just been opened, which fails only when the machine is broken. */
function usesOwnDescriptor(analysis: Analysis, { handle }: SetUp, step: Node): boolean {
  const call = unwrapAwait(step);
  if (!handle || call.type !== "CallExpression") return false;
  const isGiven = [receiverOf(call), call.arguments[0]].some((part) => bindingOf(analysis.tree, part) === handle);
  const name = (isGiven && analysis.externalCalleeOf(call)) || "";
  return USES_DESCRIPTOR.test(name) || FILE_HANDLE_METHOD.test(name);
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
  if (kind === "process") return true;
  if (kind === "gate") {
    if (!source) return true;
    const step = unwrapAwait(node);
    const asksUser = step.type === "CallExpression" && SHOWS_DIALOG.test(lastName(step.callee) ?? "");
    if (!source.isLikely && (asksUser || (source.kind === "thrown" && source.depth > 1))) return false;
    // A handler shows that the author expects unknown work to fail.
    const isUnseen = source.kind === "unknown" && source.name !== undefined && clausesAround(node).length === 0;
    if (isUnseen && setUp.kind === "flag" && node.type === "AwaitExpression" && !isOpenEnded(analysis.tree, step))
      return false;
    // The program mostly gives its window a failure as a value. State that a view sets goes with the view.
    if (setUp.node.type === "CallExpression" && CALLS_OWN_PROGRAM.test(source.name ?? "")) return false;
    if (!source.waits && source.depth > 0 && node.type === "CallExpression") return false;
  } else if (kind === "resource") {
    if (!source) return odds === ODDS.real;
    if (odds < ODDS.likely || usesOwnDescriptor(analysis, setUp, node)) return false;
    // A `finally` that starts too late shows that the author means to release it after any failure.
    const releases = releasesWithin(analysis, ownerOf(setUp.node), setUp.keys);
    if (releases.some((release) => finalizerAround(release, setUp.node))) return true;
    if (!source.isLikely) return false;
  } else if (!source || !isRemote(analysis, source)) return false;
  return !answersByValue(analysis, node, source);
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
