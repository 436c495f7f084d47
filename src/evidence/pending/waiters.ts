// Who waits for a new promise.
import { holderAt } from "../../failure/emitters/holders.js";
import { pathOf } from "../../syntax/names.js";
import { invocationWith } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";

function isRaced({ parent }: Node): boolean {
  const call = parent?.type === "ArrayExpression" ? invocationWith(parent) : undefined;
  return !!call && pathOf(call.callee) === "Promise.race";
}

/** Whether nobody waits for the promise, or only until something else comes first. */
export function holdsNobodyUp(tree: Tree, promise: Node): boolean {
  const use = useOf(promise);
  const target = targetOf(use);
  return (
    use.kind === "dropped" || use.kind === "voided" || (target ? holderAt(tree, target).reads : [promise]).some(isRaced)
  );
}
