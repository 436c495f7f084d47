// Grades a skipped release by how likely the skip is, and by what it leaves behind.
import { CALLS_OFF } from "../../catalog/resources.js";
import { hostOf } from "../../evidence/host.js";
import { failureEndsProcess, runsOnce } from "../../evidence/lifetime.js";
import type { Lifetime } from "../../evidence/lifetime.js";
import type { Grade } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { ownerOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { ODDS } from "./causes.js";
import type { Cause } from "./causes.js";
import { isCredible } from "./credible.js";
import { isFirstLoad } from "./first-load.js";
import { isNoticed, mustShowHarm } from "./noticed.js";
import { verbOf } from "./pairs/set-up.js";
import type { SetUp } from "./pairs/set-up.js";
import { isReleasedFurtherOut, leavesPageAfter } from "./released-anyway.js";
import { isPagesOwnCall, isWorthGuarding } from "./unshown-failures.js";

/** Whether some skip could be more than `style`. It reads no other source file. */
export const mayMatter = (analysis: Analysis, setUp: SetUp, lifetime: Lifetime): boolean =>
  lifetime.kind !== "nothing" && (!mustShowHarm(analysis) || isNoticed(analysis, setUp, lifetime));

/** `escapes`: the failure leaves the function, as against being handled there. */
export function gradeOfSkip(
  analysis: Analysis,
  setUp: SetUp,
  lifetime: Lifetime,
  cause: Cause,
  release: Node,
  escapes: boolean,
): Grade {
  const { kind } = lifetime;
  const { node, odds, source, isUnshown } = cause;
  // The work that a `return` does not call off is likely to have gone well.
  const isSuccess =
    node.type === "ReturnStatement" && release.type === "CallExpression" && CALLS_OFF.has(verbOf(release).verb);
  if (isSuccess || !mayMatter(analysis, setUp, lifetime)) return "style";
  if (isReleasedFurtherOut(analysis, setUp) || (kind === "display" && leavesPageAfter(node))) return "style";
  if (mustShowHarm(analysis)) {
    // With nothing to show and no button to press again, to end the sign of progress would only leave the view blank.
    if (kind === "display" && escapes && isFirstLoad(analysis.tree, setUp)) return "style";
    if (!isCredible(analysis, setUp, lifetime, cause)) return "style";
  }
  if (escapes && kind !== "file" && failureEndsProcess(analysis, ownerOf(node))) return "style";
  if (escapes && (kind === "resource" || kind === "other") && runsOnce(analysis, node)) return "style";
  if (kind === "process") return "risk";
  const holdsUpOthers = kind === "resource" || kind === "gate";
  if (odds < ODDS.likely) return holdsUpOthers && source?.isLikely ? "risk" : "style";
  // A handler shows that the author expects the failure.
  if (escapes && source) {
    if (kind === "display" && isPagesOwnCall(analysis.tree, node, source)) return "style";
    if (isUnshown && !isWorthGuarding(analysis, setUp, lifetime, node, source)) return "style";
  }
  // What only its name shows to be a request can be a wrapper that catches.
  if (setUp.kind === "flag" && source?.isPresumed && hostOf(analysis) === "page") return "risk";
  return odds === ODDS.real && holdsUpOthers ? "bug" : "risk";
}
