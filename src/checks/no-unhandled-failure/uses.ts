// The uses of a function that only its own file can reach.
import { isIdleUse } from "../../failure/ignored-callbacks.js";
import { isReadElsewhere, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { declaredName, nameNodeOf } from "../../syntax/names.js";
import {
  invocationWith,
  isOneOf,
  lastName,
  memberName,
  methodCallOn,
  methodName,
  receiverOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const ownMembersByName = memoized((tree: Tree) =>
  groupBy(tree.all("MemberExpression"), (read) =>
    read.object.type === "ThisExpression" ? memberName(read) : undefined,
  ),
);

const functionNamesIn = memoized((tree: Tree) => {
  const kinds = ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"] as const;
  // A wrapper such as `useCallback` stands between a function and its name.
  return new Set(kinds.flatMap((kind) => tree.unordered(kind).map((fn) => declaredName(invocationWith(fn) ?? fn))));
});

/** Whether the file has a function of this name. That is far cheaper to tell than what the name refers to. */
export const mayNameFunction = (tree: Tree, node: Node): boolean => functionNamesIn(tree).has(lastName(node));

/** `this.save` in `this.save.bind(this)`. */
export function withoutBind(node: Node): Node {
  const inner = unwrap(node);
  return (inner.type === "CallExpression" && methodName(inner) === "bind" && receiverOf(inner)) || inner;
}

function withBind(read: Node): Node {
  const call = methodCallOn(read);
  return call && methodName(call) === "bind" ? call : read;
}

/** Where the file runs a function or hands it on. */
export function usesOf(tree: Tree, fn: FunctionNode): Node[] {
  const isMember = isOneOf(fn.parent, "MethodDefinition", "PropertyDefinition", "Property");
  const binding = isMember ? undefined : bindingOf(tree, nameNodeOf(fn));
  const reads = binding ? referencesTo(tree, binding).reads : ownMembersByName(tree).get(declaredName(fn) ?? "");
  return (reads ?? []).map(withBind).filter((use) => !isIdleUse(use));
}

/** Whether no other file can use a function. */
export function isPrivate(tree: Tree, fn: FunctionNode): boolean {
  const { parent } = fn;
  if (isOneOf(parent, "MethodDefinition", "PropertyDefinition"))
    return parent.accessibility === "private" || parent.key.type === "PrivateIdentifier";
  const binding = parent.type === "Property" ? undefined : bindingOf(tree, nameNodeOf(fn));
  return !!binding && !isReadElsewhere(tree, binding);
}
