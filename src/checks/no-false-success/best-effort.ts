// Whether a claim of success can stand although some work has failed, and was only logged.
import { DEEDS, IDLE_VERBS } from "../../catalog/claims.js";
import { ASKING_VERBS, READING_VERBS } from "../../catalog/verbs.js";
import { isApplication } from "../../evidence/application.js";
import { claimOf } from "../../evidence/reliance/claims.js";
import type { Analysis } from "../../failure/analysis.js";
import { verbOf } from "../../syntax/names.js";
import { contains, ownerOf, startOf, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { responseOf } from "./answers.js";

/** Whether the function has waited for something else before the claim, which did more than read. */
function hasOtherWork(tree: Tree, work: Node, claim: Node): boolean {
  return tree.own(ownerOf(work), "AwaitExpression").some(({ argument }) => {
    const other = unwrap(argument);
    if (other.type !== "CallExpression" || startOf(other) >= startOf(claim)) return false;
    if (contains(work, other) || contains(other, work)) return false;
    return ![READING_VERBS, ASKING_VERBS, IDLE_VERBS].some((verbs) => verbs.has(verbOf(other)));
  });
}

export function mayBeBestEffort(analysis: Analysis, work: Node, claim: Node): boolean {
  const { tree } = analysis;
  const namesDeed = !!claimOf(claim)?.some((word) => DEEDS.has(word));
  if (!isApplication(analysis)) return !namesDeed && hasOtherWork(tree, work, claim);
  // A bare `{ ok: true }` or 200 may only say that the request was taken.
  const isAnswer = claim.type !== "CallExpression" || !!responseOf(tree, claim);
  return (isAnswer && !namesDeed) || hasOtherWork(tree, work, claim);
}
