// Where a file uses a member of a class or interface that another file declares.
import { describe } from "../../symbols/describe.js";
import type { Resolver } from "../../symbols/resolver.js";
import type { Value } from "../../symbols/values.js";
import { groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { keyName, memberName } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const usesByName = memoized((tree: Tree) => {
  const patterns = tree.unordered("ObjectPattern").flatMap(({ properties }): Node[] => properties);
  const uses = [...tree.unordered("MemberExpression"), ...tree.unordered("MethodDefinition"), ...patterns];
  return groupBy(uses, (use) => ("computed" in use && "key" in use ? keyName(use) : memberName(use)));
});

/** The object that is read or taken apart, or the class that overrides or implements the member. */
function holderOf(use: Node): Node | undefined {
  if (use.type === "MemberExpression") return use.object;
  if (use.type === "MethodDefinition") return use.parent.parent;
  const declarator = use.parent?.parent;
  return declarator?.type === "VariableDeclarator" ? (declarator.init ?? undefined) : undefined;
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

/** A pattern whose value is not in sight, such as a parameter's, counts as a use. */
export function usesOfMember(resolver: Resolver, tree: Tree, name: string, declaringFile: string): Node[] {
  return (usesByName(tree).get(name) ?? []).filter((use) => {
    const holder = holderOf(use);
    return (
      !holder ||
      resolver.optionsOf(describe(tree, holder)).some((value) => descendsFrom(resolver, value, declaringFile))
    );
  });
}
