import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../syntax/nodes.js";

/** The class member whose `this` a node sees. */
export function enclosingMember(node: Node): TSESTree.ClassElement | undefined {
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) {
    if (ancestor.parent?.type === "ClassBody") return ancestor as TSESTree.ClassElement;
    const hasOwnThis = ancestor.type === "FunctionDeclaration" || ancestor.type === "FunctionExpression";
    if (hasOwnThis && ancestor.parent?.type !== "MethodDefinition") return undefined;
  }
  return undefined;
}
