// Follows the caught error through its handler's variables.
import { referencesTo } from "../symbols/references.js";
import { bindingOf, namesIn } from "../symbols/scopes.js";
import type { Binding } from "../symbols/scopes.js";
import { between, bySource } from "../syntax/collections.js";
import { memoizedIn } from "../syntax/memo.js";
import { endOf, memberOn, startOf, unwrap } from "../syntax/nodes.js";
import type { Identifier, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { targetOf, useOf } from "../syntax/usage.js";
import { parameterOf } from "./handlers.js";
import type { Handler } from "./handlers.js";

interface Caught {
  /** The variables that hold the error itself: the parameter, and its aliases. */
  whole: Set<Binding>;
  /** Every read of those, and of variables that hold a property of the error; not the reads that only fill such a variable. */
  reads: Identifier[];
}

function fillsLocal(tree: Tree, read: Node): { bindings: Binding[]; isWhole: boolean } | undefined {
  let top = read;
  for (let outer = memberOn(top); outer; outer = memberOn(top)) top = outer;
  const use = useOf(top);
  const target = use.parent.type === "VariableDeclarator" ? targetOf(use) : undefined;
  if (!target) return undefined;
  return {
    bindings: namesIn(target).flatMap((id) => bindingOf(tree, id) ?? []),
    isWhole: top === read && target.type === "Identifier",
  };
}

export const caughtBy = memoizedIn((tree: Tree, handler: Handler): Caught => {
  const parameter = parameterOf(handler) ?? null;
  const holders = new Set(namesIn(parameter).flatMap((id) => bindingOf(tree, id) ?? []));
  const whole = new Set(parameter?.type === "ObjectPattern" || parameter?.type === "ArrayPattern" ? [] : holders);
  const reads: Identifier[] = [];
  for (const holder of holders) {
    for (const read of referencesTo(tree, holder).reads) {
      const filled = fillsLocal(tree, read);
      if (!filled) reads.push(read);
      for (const binding of filled?.bindings ?? []) {
        holders.add(binding);
        if (filled?.isWhole && whole.has(holder)) whole.add(binding);
      }
    }
  }
  return { whole, reads: reads.sort(bySource) };
});

/** Whether an expression is the caught error itself. */
export function isCaught(tree: Tree, handler: Handler, node: Node | undefined): boolean {
  const binding = node && bindingOf(tree, unwrap(node));
  return !!binding && caughtBy(tree, handler).whole.has(binding);
}

/** The reads of the error, or of a part of it, in a node. */
export const caughtReadsIn = (tree: Tree, handler: Handler, node: Node): Identifier[] =>
  between(caughtBy(tree, handler).reads, startOf(node), endOf(node));
