// Every form of going on as if failed work had been done.
import type { Analysis } from "../../failure/analysis.js";
import { handlersIn } from "../../flow/handlers.js";
import { groupBy } from "../../syntax/collections.js";
import { secondAnswerAfter } from "./answers.js";
import { secondAnswerAfterChain } from "./chained-answers.js";
import { unreadExitCodeAt } from "./child-processes.js";
import { falseClaimAfter } from "./claims.js";
import { falseSuccessAfterBranch } from "./error-branches.js";
import { falseExitCodeIn, falseExitCodeOf } from "./exit-codes.js";
import type { Fault } from "./fault.js";
import { lateStatusAt } from "./late-status.js";
import { unsetVariableAfter } from "./unset-variables.js";

/** A step that several failures reach is reported once. */
export function falseSuccessesIn(analysis: Analysis): Fault[] {
  const { tree } = analysis;
  const atCalls = tree
    .all("CallExpression")
    .flatMap(
      (call) =>
        secondAnswerAfter(analysis, call) ?? lateStatusAt(analysis, call) ?? unreadExitCodeAt(analysis, call) ?? [],
    );
  const inBlocks = tree.unordered("BlockStatement").flatMap((block) => falseExitCodeIn(analysis, block) ?? []);
  const afterHandlers = handlersIn(tree).flatMap(
    (handler) =>
      secondAnswerAfterChain(analysis, handler) ??
      unsetVariableAfter(analysis, handler) ??
      falseClaimAfter(analysis, handler) ??
      falseExitCodeOf(analysis, handler) ??
      [],
  );
  const afterBranches = tree
    .unordered("IfStatement")
    .flatMap((branch) => falseSuccessAfterBranch(analysis, branch) ?? []);
  const byStep = groupBy([...atCalls, ...inBlocks, ...afterHandlers, ...afterBranches], ({ node }) => node);
  return [...byStep.values()].flatMap((faults) => faults.slice(0, 1));
}
