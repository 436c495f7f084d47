// Finds the worst failure that leaves a new promise pending.
import { MAX_SETTLERS, staysPending } from "../../evidence/pending.js";
import { holdsNobodyUp } from "../../evidence/pending/waiters.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { executorOf, waysToSettle } from "../../flow/executors.js";
import { isAtLeast } from "../../settings/grades.js";
import type { Invocation } from "../../syntax/nodes.js";
import { callbackPaths } from "./callbacks.js";
import { eventPaths } from "./events.js";
import { exitCodePaths } from "./exit-codes.js";
import type { Explanation } from "./failure-path.js";
import { handlerPaths } from "./handlers.js";

export function unsettledPathOf(analysis: Analysis, promise: Invocation): Explanation | undefined {
  const { tree } = analysis;
  const executor = executorOf(tree, promise);
  if (!executor || waysToSettle(tree, executor).length > MAX_SETTLERS) return undefined;
  let worst: Explanation | undefined;
  for (const path of [callbackPaths, exitCodePaths, handlerPaths, eventPaths].flatMap((pathsIn) =>
    pathsIn(analysis, executor),
  )) {
    const found = staysPending(analysis, executor, path) ? path.explain() : undefined;
    if (found && !(worst && isAtLeast(worst.grade, found.grade))) worst = found;
  }
  if (!worst) return undefined;
  const trace = [...worst.trace, placeOf(analysis, promise, "This promise stays pending")];
  const isWaitedFor = !holdsNobodyUp(tree, executor);
  const data = { ...worst.data, waits: isWaitedFor ? "waits" : "may wait" };
  // Rejecting a promise that nobody holds would end the process.
  return isWaitedFor ? { ...worst, data, trace } : { ...worst, data, trace, grade: "style", edits: undefined };
}
