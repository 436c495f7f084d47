// Errors that are lost without a handler.
import { referencesTo } from "../symbols/references.js";
import { bindingOf, namesIn } from "../symbols/scopes.js";
import { jumpTarget } from "../syntax/completion.js";
import { contains, invocationWith, lastName } from "../syntax/nodes.js";
import type { FunctionNode, Identifier, Node, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { RUNS_CALLBACK_AT_ONCE } from "../catalog/callbacks.js";
import { useOf } from "../syntax/usage.js";
import { ownIn } from "./attempts.js";

/** The first parameter of a callback is taken for an error by its name. A leading underscore says that it is unused on purpose. */
export const isErrorName = (node: Node | undefined): node is Identifier =>
  node?.type === "Identifier" && /^(?:err|error|er)\d*$|^[a-z]\w*Err(?:or)?$/.test(node.name);

/** The error of a Node callback that uses its value and never looks at that error. */
export function ignoredCallbackError(tree: Tree, fn: FunctionNode): Identifier | undefined {
  const [error, ...values] = fn.params;
  const call = invocationWith(fn);
  // Four parameters make an Express error handler, and a listener's error is its subject.
  if (
    !isErrorName(error) ||
    call?.type !== "CallExpression" ||
    values.length > 2 ||
    RUNS_CALLBACK_AT_ONCE.has(lastName(call.callee) ?? "")
  )
    return undefined;
  if (
    call.arguments.at(-1) !== fn ||
    /^(?:on|once|use|catch|then|add\w*Listener)$|Error|^use[A-Z]/.test(lastName(call.callee) ?? "")
  )
    return undefined;
  const readsOf = (id: Identifier): Identifier[] => {
    const binding = bindingOf(tree, id);
    return binding ? referencesTo(tree, binding).reads : [];
  };
  const valueReads = values.flatMap(namesIn).flatMap(readsOf);
  // A callback that tests its value has seen that the call failed.
  const checksValue = valueReads.some((read) => /^(?:tested|defaulted)$/.test(useOf(read).kind));
  return readsOf(error).length === 0 && valueReads.length > 0 && !checksValue ? error : undefined;
}

/** The jumps out of a `finally` block, each of which discards an error that is on its way. */
export function jumpsOutOfFinally(tree: Tree, { finalizer }: NodeOf<"TryStatement">): Node[] {
  if (!finalizer) return [];
  const jumps = [...ownIn(tree, finalizer, "BreakStatement"), ...ownIn(tree, finalizer, "ContinueStatement")];
  return [
    ...ownIn(tree, finalizer, "ReturnStatement"),
    ...jumps.filter((jump) => !contains(finalizer, jumpTarget(jump) ?? finalizer)),
  ];
}
