// Finds the worst failure that leaves a new promise pending.
import { MAX_SETTLERS, staysPending } from "../../evidence/pending.js";
import { holdsNobodyUp } from "../../evidence/pending/waiters.js";
import { callsUnseenHelper } from "../../evidence/unseen-helpers.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { executorOf, waysToSettle } from "../../flow/executors.js";
import { isAtLeast } from "../../settings/grades.js";
import { bindingOf } from "../../symbols/scopes.js";
import { contains } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import { callbackPaths } from "./callbacks.js";
import { eventPaths } from "./events.js";
import { exitCodePaths } from "./exit-codes.js";
import type { Explanation, FailurePath } from "./failure-path.js";
import { handlerPaths } from "./handlers.js";

/** Whether the failure leads to a helper that throws or exits on some path, or is out of sight. */
function mayEndIn(analysis: Analysis, { reactions, needsSuccess }: FailurePath): boolean {
  const { tree } = analysis;
  return reactions.some((code) => {
    const isFailure = (given: Node): boolean => {
      const binding = bindingOf(tree, given);
      return !!binding && contains(code, binding.id);
    };
    return tree
      .inside(code, "CallExpression")
      .some(
        (call) =>
          !needsSuccess(call) &&
          ((call.arguments.some(isFailure) && analysis.endingOf(call) !== "no") ||
            (call.callee.type === "Identifier" && callsUnseenHelper(analysis, call))),
      );
  });
}

export function unsettledPathOf(analysis: Analysis, promise: Invocation): Explanation | undefined {
  const { tree } = analysis;
  const executor = executorOf(tree, promise);
  if (!executor || waysToSettle(tree, executor).length > MAX_SETTLERS) return undefined;
  let worst: Explanation | undefined;
  for (const path of [callbackPaths, exitCodePaths, handlerPaths, eventPaths].flatMap((pathsIn) =>
    pathsIn(analysis, executor),
  )) {
    const found = staysPending(analysis, executor, path) ? path.explain() : undefined;
    if (found && mayEndIn(analysis, path)) found.grade = "style";
    if (found && !(worst && isAtLeast(worst.grade, found.grade))) worst = found;
  }
  if (!worst) return undefined;
  const trace = [...worst.trace, placeOf(analysis, promise, "This promise stays pending")];
  const isWaitedFor = !holdsNobodyUp(tree, executor);
  const data = { ...worst.data, waits: isWaitedFor ? "waits" : "may wait" };
  // Rejecting a promise that nobody holds would end the process.
  return isWaitedFor ? { ...worst, data, trace } : { ...worst, data, trace, grade: "style", edits: undefined };
}
