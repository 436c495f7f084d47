// Tells whether two expressions name the same thing.
import { groupBy } from "../syntax/collections.js";
import { memoized } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { memberName, startOf, unwrap } from "../syntax/nodes.js";
import type { Node, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { referencesTo, soleValueOf } from "./references.js";
import { bindingOf } from "./scopes.js";
import { enclosingMember } from "./this.js";

const MAX_DEPTH = 12;

/** The same text for two expressions that name the same thing, whatever their layout, casts and aliases. */
export function keyOf(tree: Tree, expression: Node, depth = 0): string {
  const node = unwrap(expression);
  if (depth > MAX_DEPTH) return `@${startOf(node)}`;
  const keyOfPart = (part: Node): string => keyOf(tree, part, depth + 1);
  switch (node.type) {
    case "Identifier": {
      const binding = bindingOf(tree, node);
      const alias = binding?.kind === "const" ? soleValueOf(tree, binding) : undefined;
      return alias && pathOf(alias) ? keyOfPart(alias) : binding ? `@${startOf(binding.id)}` : node.name;
    }
    case "ThisExpression":
      return `this@${startOf(enclosingMember(node)?.parent ?? tree.program)}`;
    case "MemberExpression":
      return `${keyOfPart(node.object)}.${memberName(node) ?? `[${keyOfPart(node.property)}]`}`;
    case "Literal":
      return JSON.stringify(String(node.value));
    case "TemplateElement":
      return JSON.stringify(node.value.raw);
    default:
      return `${node.type}${"operator" in node ? node.operator : ""}(${tree.childrenOf(node).map(keyOfPart).join()})`;
  }
}

/** The expressions in a node that name the same thing as `subject`. */
export function mentionsOf(tree: Tree, node: Node, subject: Node): Node[] {
  const key = keyOf(tree, subject);
  return tree.inside(node, subject.type).filter((candidate) => keyOf(tree, candidate) === key);
}

export const membersByName: (tree: Tree) => ReadonlyMap<string, NodeOf<"MemberExpression">[]> = memoized((tree: Tree) =>
  groupBy(tree.all("MemberExpression"), memberName),
);

/** Every place in the file that reads or writes a variable or a field. */
export function accessesTo(tree: Tree, place: Node): Node[] {
  const binding = bindingOf(tree, place);
  if (binding) {
    const { reads, writes } = referencesTo(tree, binding);
    return [...reads, ...writes];
  }
  const key = keyOf(tree, place);
  return (
    membersByName(tree)
      .get(memberName(place) ?? "")
      ?.filter((member) => keyOf(tree, member) === key) ?? []
  );
}
