// Searches whose success rests on the program's own data, and not on what comes in from outside.
import { originOf } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import { closest, isFunction } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

const MAX_STEPS = 4;

/** Whether an expression is made from a parameter of an outermost function or a method. */
function usesInput(tree: Tree, node: Node, steps = 0): boolean {
  return tree.inside(node, "Identifier").some((id) => {
    const binding = bindingOf(tree, id);
    if (binding?.kind === "parameter") return binding.scope !== node && !closest(binding.scope, isFunction);
    const [declaration] = binding?.declarations ?? [];
    const value = declaration?.type === "VariableDeclarator" ? declaration.init : undefined;
    return !!value && steps < MAX_STEPS && usesInput(tree, value, steps + 1);
  });
}

/**
 * JavaScript has no `!` with which to say that an item is sure to be there, so `find(…).name` is mostly that.
 * It is in doubt when the function's caller chooses what to look for.
 */
export function readsKnownItem(tree: Tree, test: Node | undefined, reader: Node): boolean {
  const isNamedRead = reader.type === "MemberExpression" && !reader.computed;
  return isNamedRead && !(test && usesInput(tree, originOf(tree, test)));
}
