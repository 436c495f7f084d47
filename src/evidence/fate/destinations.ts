// Where a handler sends its error, or what it makes from it.
import { isLogger } from "../../catalog/loggers.js";
import { tellsSomeone } from "../../failure/handing.js";
import { caughtBy } from "../../flow/caught.js";
import type { Handler } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import { memoizedIn } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { contains, isStatement, ownerOf, rootOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import { assertionsWithin } from "../tests/assertions.js";

export type Destination = "passed on" | "shown" | "asserted on";

/** Where one read goes, or else the local variable or pattern that holds it for now. */
function destinationOf(tree: Tree, read: Node, code: Node): Destination | Node | undefined {
  let isGiven = false;
  for (let node = read; node !== code && !isStatement(node); node = node.parent as Node) {
    const use = useOf(node);
    if (node.type === "CallExpression" && !contains(node.callee, read)) {
      if (tellsSomeone(node)) return "shown";
      isGiven = true;
    }
    if (use.kind === "tested") return undefined;
    if (use.kind === "thrown" || use.kind === "returned") return "passed on";
    const target = targetOf(use);
    if (!target) continue;
    const variable = bindingOf(tree, rootOf(target));
    const isLocal =
      target.type === "Identifier"
        ? !!variable && ownerOf(variable.id) === ownerOf(read)
        : target.type !== "MemberExpression";
    return isLocal ? target : "passed on";
  }
  return isGiven ? "passed on" : undefined;
}

export const destinationsOf = memoizedIn((tree: Tree, handler: Handler): ReadonlySet<Destination> => {
  const { code, node } = handler;
  if (!code) return new Set([isLogger(pathOf(node)) ? "shown" : "passed on"]);
  const found = new Set<Destination>();
  const reads = new Set(caughtBy(tree, handler).reads);
  const assertions = reads.size > 0 ? assertionsWithin(tree, code) : [];
  for (const read of reads) {
    const isAsserted = assertions.some((assertion) => contains(assertion.node, read));
    const destination = isAsserted ? "asserted on" : destinationOf(tree, read, code);
    if (typeof destination === "string") found.add(destination);
    else
      for (const variable of namesIn(destination ?? null).flatMap((id) => bindingOf(tree, id) ?? []))
        for (const next of referencesTo(tree, variable).reads) reads.add(next);
  }
  return found;
});
