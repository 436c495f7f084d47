// Whether a claim of success may be about other work than that which failed.
import { ONLY_WAITS } from "../../catalog/work-names.js";
import { claimOf } from "../../evidence/reliance/claims.js";
import { isNamedBy } from "../../evidence/reliance/subjects.js";
import { tellsSomeone } from "../../failure/handing.js";
import { clausesAround } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { verbOf } from "../../syntax/names.js";
import { contains, endOf, lastName, ownerOf, startOf } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";

/** A message, a pause, or a setter of what is on show, such as `setBusy(false)`. */
const isNoWork = (call: Call): boolean =>
  tellsSomeone(call) ||
  ONLY_WAITS.has(lastName(call.callee) ?? "") ||
  (call.callee.type === "Identifier" && verbOf(call) === "set");

/** Whether a call of the handler is given what the work was, as a fallback is. */
function takesOver(tree: Tree, call: Call, work: Node): boolean {
  const givenTo = ({ arguments: given }: Call): Binding[] => given.flatMap((part) => bindingOf(tree, part) ?? []);
  const data = new Set(tree.inside(work, "CallExpression").flatMap(givenTo));
  return givenTo(call).some((binding) => data.has(binding));
}

/**
 * The claim names other work, or the handler has a fallback. Or work stands between the failure and the claim, and the claim
 * shares a `try` with it, or does not name the work that failed.
 */
export function mayClaimOtherWork(tree: Tree, work: Node, handling: Node, claim: Node): boolean {
  const others = tree.own(ownerOf(claim), "CallExpression").filter((call) => {
    if (endOf(call) > startOf(claim) || contains(work, call) || contains(call, work) || isNoWork(call)) return false;
    const { awaited, kind } = settledUseOf(call);
    return awaited || kind === "dropped";
  });
  const words = claimOf(claim) ?? [];
  if (others.some((call) => isNamedBy(words, call) || (contains(handling, call) && takesOver(tree, call, work))))
    return true;
  const later = others.filter((call) => startOf(call) >= endOf(handling));
  if (later.length === 0) return false;
  const isInOwnTry = clausesAround(claim).some(
    ({ parent }) => !contains(parent, handling) && later.some((call) => contains(parent.block, call)),
  );
  return isInOwnTry || !tree.inside(work, "CallExpression").some((call) => isNamedBy(words, call));
}
