// What a skipped release must show in an application, which can do without most of what a failure leaves behind.
import {
  CALLS_OWN_PROGRAM,
  IN_PROGRESS,
  MOUNT_HOOKS,
  SAYS_LOADING,
  SHOWS_DIALOG,
  SUBSCRIBING_VERBS,
} from "../../catalog/lifetimes.js";
import { FILE_HANDLE_METHOD, OPENS_FILE_STREAM, USES_DESCRIPTOR } from "../../catalog/acquisitions.js";
import { isApplication } from "../../evidence/application.js";
import { endsWithCommand, isInCommandPackage } from "../../evidence/lifetime.js";
import type { Lifetime } from "../../evidence/lifetime.js";
import type { Analysis } from "../../failure/analysis.js";
import { functionAt } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { declaredName, labelOf, wordsOf } from "../../syntax/names.js";
import { callOf, invocationWith, isFunction, lastName, ownerOf, receiverOf, unwrapAwait } from "../../syntax/nodes.js";
import type { Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { ODDS } from "./causes.js";
import type { Cause } from "./causes.js";
import { verbOf } from "./pairs/set-up.js";
import type { SetUp } from "./pairs/set-up.js";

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
  if (kind === "nothing" || (kind === "other" && !lingers(setUp))) return false;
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
export function usesOwnDescriptor(analysis: Analysis, { handle }: SetUp, step: Node): boolean {
  const call = unwrapAwait(step);
  if (!handle || call.type !== "CallExpression") return false;
  const isGiven = [receiverOf(call), call.arguments[0]].some((part) => bindingOf(analysis.tree, part) === handle);
  const name = (isGiven && analysis.externalCalleeOf(call)) || "";
  return USES_DESCRIPTOR.test(name) || FILE_HANDLE_METHOD.test(name);
}

/** Whether a way past the release is likely enough, for what stays behind. `escapes`: no handler in the function expects it. */
export function showsHarm(
  { tree }: Analysis,
  setUp: SetUp,
  { kind }: Lifetime,
  { node, odds, source }: Cause,
  escapes: boolean,
): boolean {
  const step = unwrapAwait(node);
  if (!source?.isLikely && step.type === "CallExpression" && SHOWS_DIALOG.test(lastName(step.callee) ?? ""))
    return false;
  // The program mostly gives its window a failure as a value. State that a view sets goes with the view.
  const isOfView = kind === "display" || (kind === "gate" && setUp.node.type === "CallExpression");
  if (isOfView && CALLS_OWN_PROGRAM.test(source?.name ?? "")) return false;
  switch (kind) {
    case "gate":
      return !source || source.waits || source.depth === 0 || node.type !== "CallExpression";
    case "process":
      return true;
    case "resource":
      return odds >= ODDS.likely;
    case "display":
      // With nothing to show and no button to press again, to end the sign of progress would only leave the view blank.
      return !(escapes && isFirstLoad(tree, setUp)) && (!!source || odds === ODDS.real);
    case "file":
      return odds === ODDS.real;
    default:
      return isSubscription(setUp) ? !!source : !!source?.isLikely;
  }
}
