// Where a file uses a member of a class or interface that another file declares.
import { describe, describeAnnotation } from "../../symbols/describe.js";
import type { Resolver } from "../../symbols/resolver.js";
import type { Ref, Value } from "../../symbols/values.js";
import { groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { isFunction, keyName, memberName } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const usesByName = memoized((tree: Tree) => {
  const patterns = tree.unordered("ObjectPattern").flatMap(({ properties }): Node[] => properties);
  const uses = [...tree.unordered("MemberExpression"), ...tree.unordered("MethodDefinition"), ...patterns];
  return groupBy(uses, (use) => ("computed" in use && "key" in use ? keyName(use) : memberName(use)));
});

/** The object that is read or taken apart, or the class that overrides or implements the member. Nothing if that is hard to tell. */
function holdersOf(tree: Tree, use: Node): Ref[] | undefined {
  if (use.type === "MemberExpression") return [describe(tree, use.object)];
  if (use.type === "MethodDefinition") return [describe(tree, use.parent.parent)];
  const pattern = use.parent as Node;
  const written = describeAnnotation(tree, pattern);
  const { parent } = pattern;
  if (parent?.type === "VariableDeclarator") return parent.init ? [written, describe(tree, parent.init)] : [written];
  return isFunction(parent) ? [written] : undefined;
}

function descendsFrom(resolver: Resolver, value: Value, file: string): boolean {
  const seen = new Set([value.kind === "instance" ? value.of : resolver.definition(value)]);
  for (const ancestor of seen) {
    if (ancestor.kind !== "class") continue;
    if (ancestor.file === file) return true;
    for (const base of [...ancestor.bases, ...ancestor.interfaces]) seen.add(resolver.definition(base));
  }
  return false;
}

export function usesOfMember(resolver: Resolver, tree: Tree, name: string, declaringFile: string): Node[] {
  return (usesByName(tree).get(name) ?? []).filter((use) => {
    const values = holdersOf(tree, use)?.flatMap((holder) => resolver.optionsOf(holder));
    return !values || values.some((value) => descendsFrom(resolver, value, declaringFile));
  });
}
