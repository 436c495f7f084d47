// What an error class lacks.
import type { Analysis } from "../../failure/analysis.js";
import { ancestryOf, extendsError, mayHaveMember, maySetName } from "../../failure/errors/classes.js";
import { describe } from "../../symbols/describe.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isDeclarationFile } from "../../syntax/dialects.js";
import { nameNodeOf } from "../../syntax/names.js";
import { memberName, memberOn } from "../../syntax/nodes.js";
import type { ClassNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Whether code outside the instances, such as `X.prototype.name = …`, touches the prototype. */
function patchesPrototype(tree: Tree, node: ClassNode): boolean {
  const binding = bindingOf(tree, nameNodeOf(node));
  const mentions: Node[] = [
    ...(binding ? referencesTo(tree, binding).reads : []),
    ...tree.inside(node, "ThisExpression"),
  ];
  return mentions.some((mention) => {
    const prototype = memberOn(mention);
    if (!prototype || memberName(prototype) !== "prototype") return false;
    const { parent } = prototype;
    return parent.type !== "CallExpression" || parent.arguments[0] === prototype;
  });
}

interface ClassFaults {
  missing: string[];
  lacksName: boolean;
}

/** What a concrete error class lacks. */
export function classFaultsOf(
  { tree, resolver }: Analysis,
  node: ClassNode,
  members: readonly string[],
): ClassFaults | undefined {
  if (!node.superClass || node.abstract || node.declare || isDeclarationFile(tree.path)) return undefined;
  const ancestry = ancestryOf(resolver, describe(tree, node));
  if (extendsError(ancestry) !== "yes" || patchesPrototype(tree, node)) return undefined;
  return {
    missing: members.filter((name) => !mayHaveMember(ancestry, name)),
    lacksName: !maySetName(resolver, ancestry),
  };
}
