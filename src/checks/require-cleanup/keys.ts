import { enclosingMember } from "../../symbols/describe-class.js";
import { soleValueOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { memberName, startOf, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const MAX_DEPTH = 12;

/** The key of the variable that is declared at this name. */
export const variableKey = (declared: Node): string => `@${startOf(declared)}`;

/** The same text for two expressions that name the same thing, whatever their layout, casts and aliases. */
export function keyOf(tree: Tree, expression: Node, depth = 0): string {
  const node = unwrap(expression);
  if (depth > MAX_DEPTH) return `@${startOf(node)}`;
  const keyOfPart = (part: Node): string => keyOf(tree, part, depth + 1);
  switch (node.type) {
    case "Identifier": {
      const binding = bindingOf(tree, node);
      const alias = binding?.kind === "const" ? soleValueOf(tree, binding) : undefined;
      return alias && pathOf(alias) ? keyOfPart(alias) : binding ? variableKey(binding.id) : node.name;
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
