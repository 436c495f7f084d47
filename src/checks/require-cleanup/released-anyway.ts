// Ways out that pass no written release, and yet leave nothing behind.
import { DONE_BY_ITERATION } from "../../catalog/resources.js";
import { keyOf } from "../../symbols/keys.js";
import { bindingOf } from "../../symbols/scopes.js";
import { contains, endOf, methodName, ownerOf, rootOf, startOf, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { branchesAround, mentions } from "./conditions.js";
import type { SetUp } from "./pairs/set-up.js";

/** A `for await` destroys its stream, however the loop ends. */
export function isEndedByLoop(tree: Tree, { subject }: SetUp, release: Node, exit: Node): boolean {
  if (release.type !== "CallExpression" || !DONE_BY_ITERATION.has(methodName(release) ?? "")) return false;
  return tree
    .inside(ownerOf(exit), "ForOfStatement")
    .some(
      (loop) =>
        loop.await &&
        keyOf(tree, unwrap(loop.right)) === keyOf(tree, subject) &&
        (contains(loop, exit) || (contains(loop.parent, exit) && endOf(loop) <= startOf(exit))),
    );
}

/** A nested function turns away a second call, whose release is the first call's to make. */
export function refusesSecondCall(tree: Tree, { node }: SetUp, exit: Node): boolean {
  const worker = ownerOf(exit);
  if (exit.type !== "ThrowStatement" || worker === ownerOf(node)) return false;
  const outlivesCall = (target: Node): boolean => {
    const binding = bindingOf(tree, rootOf(target));
    return !binding || !contains(worker, binding.id);
  };
  const marks = [
    ...tree.inside(worker, "AssignmentExpression").map(({ left }) => left),
    ...tree.inside(worker, "UpdateExpression").map(({ argument }) => argument),
  ].filter(outlivesCall);
  return branchesAround(exit).some(({ test }) => marks.some((mark) => mentions(tree, test, mark)));
}
