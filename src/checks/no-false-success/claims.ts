// Success is claimed for work whose handler has just told of its failure.
import { reasonsOf } from "../../evidence/fate.js";
import { relianceOn } from "../../evidence/reliance.js";
import { claimOf } from "../../evidence/reliance/claims.js";
import { isAbout, triesAnotherWay } from "../../evidence/reliance/subjects.js";
import { mayFail, sourceOfHandler } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall } from "../../failure/handing.js";
import type { Handler } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { endOf, isFunction, methodCallOn, methodName, ownerOf, startOf, statementsIn } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { mayBeBestEffort } from "./best-effort.js";
import { callIn, complaintOnEveryPath, mayLeaveByHelper } from "./complaints.js";
import { leaveAfter } from "./edits.js";
import type { Fault } from "./fault.js";
import { mayClaimOtherWork } from "./other-work.js";
import { leadsPlainlyTo, tellsOfSuccess } from "./plain-path.js";

/** A claim in the `.then()` or `.finally()` that follows a `.catch()`, where it takes no value by which to tell the two outcomes apart. */
function claimInNextLink(analysis: Analysis, call: Call, work: Node): Node | undefined {
  const next = methodCallOn(call);
  const callback =
    next && (methodName(next) === "then" || methodName(next) === "finally") ? next.arguments[0] : undefined;
  if (!isFunction(callback) || callback.params.length > 0) return undefined;
  const steps = statementsIn(callback.body)?.flatMap((statement) => callIn(statement) ?? []) ?? [callback.body];
  return steps.find((step) => {
    const claim = claimOf(step);
    return claim && isAbout(analysis, claim, step, work);
  });
}

const mayLeaveBefore = (tree: Tree, claim: Node): boolean =>
  [...tree.own(ownerOf(claim), "ReturnStatement"), ...tree.own(ownerOf(claim), "ThrowStatement")].some(
    (exit) => endOf(exit) <= startOf(claim),
  );

function claimAfter(analysis: Analysis, { node, call, guarded }: Handler): Node | undefined {
  if (call && !settledUseOf(call).awaited) {
    const claim = claimInNextLink(analysis, call, guarded);
    return claim && !triesAnotherWay(analysis, node) ? claim : undefined;
  }
  const reliance = relianceOn(analysis, node);
  return reliance?.kind === "claim" ? reliance.node : undefined;
}

function gradeOf(analysis: Analysis, handler: Handler, source: Source, complaint: Call, claim: Node): Grade {
  const { tree } = analysis;
  // The user is told both things, whatever the reason.
  if (!isLogCall(complaint))
    return mayFail(source) || tree.inside(handler.guarded, "AwaitExpression").length > 0 ? "bug" : "risk";
  if (reasonsOf(tree, handler).length > 0 || mayBeBestEffort(analysis, handler.guarded, claim)) return "style";
  if (source.kind === "outside") return "bug";
  return mayFail(source) && claim.type === "CallExpression" ? "risk" : "style";
}

export function falseClaimAfter(analysis: Analysis, handler: Handler): Fault | undefined {
  const { tree } = analysis;
  const { code, call } = handler;
  if (!code || code !== handler.node || (call && raisesIn(tree, code.body).length > 0)) return undefined;
  const complaint = complaintOnEveryPath(tree, code.body);
  const claim = complaint && claimAfter(analysis, handler);
  if (!claim) return undefined;
  const source = sourceOfHandler(analysis, handler);
  if (source.kind === "never" || mayLeaveByHelper(analysis, code.body)) return undefined;
  const isPlain =
    ownerOf(claim) !== ownerOf(call ?? code)
      ? !mayLeaveBefore(tree, claim)
      : leadsPlainlyTo(analysis, call ?? code, (step) => tellsOfSuccess(tree, step));
  const isShown = isPlain && !mayClaimOtherWork(tree, handler.guarded, code, claim);
  const grade = isShown ? gradeOf(analysis, handler, source, complaint, claim) : "style";
  const told = placeOf(analysis, complaint, "The handler tells of the failure, and does not leave");
  return {
    kind: "claim",
    node: claim,
    witness: { grade, trace: [...source.trace, told, placeOf(analysis, claim, "Success is claimed")] },
    data: { source: source.label, place: "handler", line: tree.lineOf(code) },
    suggestion: code.type === "CatchClause" ? leaveAfter(tree, code.body.body.at(-1), code.parent, claim) : undefined,
  };
}
