// An `if (error)` tells of a failure, and the code goes on to what only a success allows.
import { isErrorName, SUCCESS_FLAGS } from "../../catalog/complaints.js";
import { claimOf } from "../../evidence/reliance/claims.js";
import { blindStepsAfter, namesUsedIn } from "../../evidence/reliance/onward.js";
import { isAbout, isDeed, triesAnotherWay } from "../../evidence/reliance/subjects.js";
import { givesErrorAlone, givesValueWithError } from "../../evidence/callback-values.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall } from "../../failure/handing.js";
import { referencesTo, soleValueOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { commentsIn, reasonsAmong } from "../../syntax/comments.js";
import { completes } from "../../syntax/completion.js";
import { wordsOf } from "../../syntax/names.js";
import {
  contains,
  invocationWith,
  isFunction,
  lastName,
  ownerOf,
  rootOf,
  startOf,
  statementsIn,
  unwrap,
} from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { mayBeBestEffort } from "./best-effort.js";
import { complaintOnEveryPath, mayLeaveByHelper } from "./complaints.js";
import { leaveAfter } from "./edits.js";
import type { Fault } from "./fault.js";
import { mayClaimOtherWork } from "./other-work.js";
import { leadsPlainlyTo, tellsOfSuccess } from "./plain-path.js";
import { crashesWithout, crashingRead } from "./unset-variables.js";

type Branch = NodeOf<"IfStatement">;

/** The variable that holds the outcome which a test such as `error`, `result.error` or `!response.ok` finds bad. */
function outcomeTestedBy(tree: Tree, { test }: Branch): Binding | undefined {
  const node = unwrap(test);
  const isNegated = node.type === "UnaryExpression" && node.operator === "!";
  const subject = isNegated ? node.argument : node;
  const name = lastName(subject) ?? "";
  // A member such as `result.mailError` is about a part of the work.
  if (subject.type === "MemberExpression" && wordsOf(name).length > 1) return undefined;
  return (isNegated ? SUCCESS_FLAGS.has(name) : isErrorName(name)) ? bindingOf(tree, rootOf(subject)) : undefined;
}

/** The call that the outcome is of: the one that takes the callback, or the one whose result is kept. */
function workBehind(tree: Tree, outcome: Binding): Node | undefined {
  const { scope, declarations } = outcome;
  if (outcome.kind === "parameter")
    return isFunction(scope) && scope.params[0] === outcome.id ? invocationWith(scope) : undefined;
  const [declaration] = declarations;
  const isConstant = outcome.kind === "const" && declaration?.type === "VariableDeclarator";
  return (isConstant ? declaration.init : soleValueOf(tree, outcome)) ?? undefined;
}

/** The second parameter of a Node callback, which has no value when the first holds an error. */
function valueBeside(analysis: Analysis, { kind, scope }: Binding, work: Node): Binding | undefined {
  if (kind !== "parameter" || !isFunction(scope) || work.type !== "CallExpression") return undefined;
  const value = bindingOf(analysis.tree, scope.params[1]);
  return value &&
    scope.params.length === 2 &&
    referencesTo(analysis.tree, value).writes.length === 0 &&
    !givesValueWithError(analysis, work)
    ? value
    : undefined;
}

function claimAmong(analysis: Analysis, later: Node[], work: Node, outcome: Binding): Node | undefined {
  for (const node of later) {
    const claim = claimOf(node);
    const quotesOutcome = isErrorName(outcome.name) && namesUsedIn(analysis.tree, node).includes(outcome.name);
    if (claim && !quotesOutcome && (contains(work, node) || isAbout(analysis, claim, node, work))) return node;
    if (node.type === "CallExpression" && isDeed(analysis, node)) return undefined;
  }
  return undefined;
}

export function falseSuccessAfterBranch(analysis: Analysis, branch: Branch): Fault | undefined {
  const { tree } = analysis;
  const { consequent } = branch;
  const outcome = branch.alternate ? undefined : outcomeTestedBy(tree, branch);
  if (!outcome || ownerOf(outcome.id) !== ownerOf(branch) || !completes(tree, consequent)) return undefined;
  const work = workBehind(tree, outcome);
  const complaint = work && complaintOnEveryPath(tree, consequent);
  if (!work || !complaint || startOf(work) > startOf(branch)) return undefined;
  if (triesAnotherWay(analysis, consequent)) return undefined;
  const value = valueBeside(analysis, outcome, work);
  const crash = value && crashingRead(analysis, consequent, value, [outcome.name]);
  const node = crash ?? claimAmong(analysis, blindStepsAfter(analysis, consequent, [outcome.name]), work, outcome);
  if (!node || mayLeaveByHelper(analysis, consequent)) return undefined;
  const isExplained =
    !crash &&
    isLogCall(complaint) &&
    (reasonsAmong(tree, commentsIn(tree, consequent)).length > 0 || mayBeBestEffort(analysis, work, node));
  const isGoal = crash ? crashesWithout(tree, value) : (step: Node): boolean => tellsOfSuccess(tree, step);
  const isPlain = leadsPlainlyTo(analysis, consequent, isGoal, [outcome.name]);
  const isShown = crash
    ? work.type === "CallExpression" && givesErrorAlone(analysis, work)
    : !mayClaimOtherWork(tree, work, branch, node);
  const trace = [
    placeOf(analysis, work, "This can fail"),
    placeOf(analysis, complaint, "The branch tells of the failure, and does not leave"),
    placeOf(analysis, node, crash ? "This throws a TypeError" : "Success is claimed"),
  ];
  return {
    kind: crash ? "unset" : "claim",
    node,
    witness: { grade: isExplained || !isPlain || !isShown ? "style" : "bug", trace },
    data: {
      name: value?.name ?? "",
      source: `the call on line ${tree.lineOf(work)}`,
      place: "branch",
      line: tree.lineOf(branch),
    },
    suggestion: leaveAfter(tree, statementsIn(consequent)?.at(-1) ?? consequent, branch, node),
  };
}
