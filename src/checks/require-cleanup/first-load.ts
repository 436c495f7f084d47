// The load with which a view starts.
import { MOUNT_HOOKS, SAYS_LOADING } from "../../catalog/lifetimes.js";
import { functionAt } from "../../flow/handlers.js";
import { memoized } from "../../syntax/memo.js";
import { declaredName } from "../../syntax/names.js";
import { callOf, invocationWith, isFunction, lastName, ownerOf, receiverOf } from "../../syntax/nodes.js";
import type { Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { SetUp } from "./pairs/set-up.js";

function isMountHook(owner: Owner): boolean {
  if (!isFunction(owner)) return false;
  const immediate = callOf(owner);
  if (immediate) return isMountHook(ownerOf(immediate));
  const taker = invocationWith(owner);
  return MOUNT_HOOKS.has((taker ? lastName(taker.callee) : declaredName(owner)) ?? "");
}

/** The functions that a view calls as it appears, or their names where they are methods of an object of options. */
const firstLoadsIn = memoized(
  (tree: Tree) =>
    new Set<Node | string | undefined>(
      tree.unordered("CallExpression").flatMap((call): Node | string | undefined | [] => {
        if (isMountHook(ownerOf(call)))
          return (
            functionAt(tree, call.callee) ?? (receiverOf(call)?.type === "ThisExpression" ? lastName(call.callee) : [])
          );
        return MOUNT_HOOKS.has(lastName(call.callee) ?? "") && call.arguments[0]
          ? functionAt(tree, call.arguments[0])
          : [];
      }),
    ),
);

export function isFirstLoad(tree: Tree, { node }: SetUp): boolean {
  if (!SAYS_LOADING.test(tree.textOf(node))) return false;
  const owner = ownerOf(node);
  return isMountHook(owner) || firstLoadsIn(tree).has(owner) || firstLoadsIn(tree).has(declaredName(owner) ?? owner);
}
