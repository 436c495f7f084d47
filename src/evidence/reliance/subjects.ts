// Which work a claim of success is about.
import { DEEDS, IDLE_VERBS, SIDE_WORK_WORDS } from "../../catalog/claims.js";
import { isLogger } from "../../catalog/loggers.js";
import { ACTING_VERBS, ASKING_VERBS, READING_VERBS } from "../../catalog/verbs.js";
import { ONLY_WAITS } from "../../catalog/work-names.js";
import type { Analysis } from "../../failure/analysis.js";
import { tellsSomeone } from "../../failure/handing.js";
import { firstFrom } from "../../syntax/collections.js";
import { completes } from "../../syntax/completion.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf, verbOf, wordsOf } from "../../syntax/names.js";
import { ancestry, contains, lastName, ownerOf, receiverOf, startOf } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { tearsDown } from "../fate/teardown.js";
import { changeIn } from "../source.js";
import type { Claim } from "./claims.js";

/** The most calls before a claim that are weighed as its subject. */
const MAX_RIVALS = 60;

/** The words of a call's name, with those of the calls that it is chained to. */
const nameOf: (call: Call) => string[] = memoized((call: Call): string[] => {
  const receiver = receiverOf(call);
  const own = wordsOf(pathOf(call.callee) ?? lastName(call.callee) ?? "");
  return receiver?.type === "CallExpression" ? [...nameOf(receiver), ...own] : own;
});

const isSideWork = (call: Call): boolean => nameOf(call).some((word) => SIDE_WORK_WORDS.has(word));

/** Whether a call does something that could be called a success, as against reading, waiting or keeping books. */
export function isDeed(analysis: Analysis, call: Call): boolean {
  if (isLogger(pathOf(call.callee)) || ONLY_WAITS.has(lastName(call.callee) ?? "")) return false;
  if (isSideWork(call)) return false;
  const verb = verbOf(call);
  if (READING_VERBS.has(verb) || ASKING_VERBS.has(verb)) return false;
  const { awaited, kind } = settledUseOf(call);
  const isForItsEffect = ACTING_VERBS.has(verb) || (kind === "dropped" && !IDLE_VERBS.has(verb));
  return (awaited && isForItsEffect) || !!changeIn(analysis, call);
}

/** Whether a path of failure does work of its own, which can make up for what failed. */
export const triesAnotherWay = (analysis: Analysis, handling: Node): boolean =>
  analysis.tree.inside(handling, "CallExpression").some((call) => !tellsSomeone(call) && isDeed(analysis, call));

/** Whether a call stands on another branch than the claim, or in one that leaves before it. */
function isOffTheWay(tree: Tree, call: Call, claim: Node): boolean {
  for (const [ancestor, child] of ancestry(call)) {
    const isBranch = ancestor.type === "IfStatement" && child !== ancestor.test;
    if (contains(ancestor, claim)) return isBranch || ancestor.type === "SwitchStatement";
    if (ancestor.type === "CatchClause" || (isBranch && !completes(tree, child))) return true;
  }
  return false;
}

/** "Sent" names `sendMail()`, and "generated" names `generate()`. */
export const isNamedBy = (claim: Claim, call: Call): boolean =>
  claim.some(
    (word) => word === `${verbOf(call).replace(/e$/, "")}ed` || nameOf(call).some((part) => DEEDS.get(word)?.has(part)),
  );

/** Whether a claim is about some work: it names that work and no other, or the function has done nothing else. */
export function isAbout(analysis: Analysis, claim: Claim, at: Node, work: Node): boolean {
  const { tree } = analysis;
  const owner = ownerOf(at);
  // A call that is not waited for counts if the claim names it, or if it is an action and the very work in question.
  const isCandidate = (call: Call): boolean =>
    isDeed(analysis, call) ||
    (settledUseOf(call).kind === "dropped" &&
      !isLogger(pathOf(call.callee)) &&
      (isNamedBy(claim, call) || (call === work && ACTING_VERBS.has(verbOf(call)) && !isSideWork(call))));
  const deeds = tree.inside(work, "CallExpression").filter(isCandidate);
  if (deeds.length === 0) return false;
  const calls = tree.own(owner, "CallExpression");
  const end = firstFrom(calls, startOf(at), startOf);
  const rivals = calls
    .slice(Math.max(0, end - MAX_RIVALS), end)
    .filter((call) => !contains(work, call) && !contains(call, work) && !contains(call, at))
    .filter((call) => !isOffTheWay(tree, call, at));
  if (rivals.some((call) => isNamedBy(claim, call) && isDeed(analysis, call))) return false;
  if (deeds.some((call) => isNamedBy(claim, call))) return true;
  return !deeds.every(tearsDown) && !rivals.some((call) => isDeed(analysis, call));
}
