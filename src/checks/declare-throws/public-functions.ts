// The functions that a file offers to others.
import { HIDING_TAG } from "../../catalog/documented-errors.js";
import { describeModule } from "../../symbols/describe.js";
import type { FunctionValue, Ref } from "../../symbols/values.js";
import { docCommentOf } from "../../syntax/comments.js";
import { isFunction, isOneOf, withWrappers } from "../../syntax/nodes.js";
import type { FunctionNode } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

export interface PublicFunction {
  value: FunctionValue;
  node: FunctionNode;
}

function isHidden(tree: Tree, node: FunctionNode): boolean {
  const { parent } = withWrappers(node);
  if (parent?.type !== "MethodDefinition" && parent?.type !== "PropertyDefinition") return false;
  const { key, accessibility } = parent;
  if (key.type === "PrivateIdentifier" || accessibility === "private" || accessibility === "protected") return true;
  return HIDING_TAG.test(docCommentOf(tree, node)?.value ?? "");
}

/** What a value leads to within its own file. */
function partsOf(ref: Ref): Ref[] {
  switch (ref.kind) {
    case "either":
      return [ref.first, ref.second];
    case "getter":
      return [ref.read];
    case "new":
      return [ref.of];
    case "class": {
      // A field's value is its own business, unless it is a function that is written there.
      const members = [...ref.members.values(), ...ref.statics.values()];
      const methods = members.map((member) => (member.kind === "either" ? member.first : member));
      return [...(ref.construct ? [ref.construct] : []), ...methods.filter(isWrittenInPlace), ...ref.bases];
    }
    case "object":
      return [...ref.members.values()];
    case "module":
      return [...ref.module.exports.value.values(), ...(ref.module.whole ? [ref.module.whole] : [])];
    default:
      return [];
  }
}

function isWrittenInPlace(member: Ref): boolean {
  if (member.kind !== "function") return member.kind === "getter";
  const { parent } = withWrappers(member.definition.node);
  return isOneOf(
    parent,
    "MethodDefinition",
    "PropertyDefinition",
    "TSAbstractMethodDefinition",
    "Property",
    "AssignmentExpression",
    "AssignmentPattern",
  );
}

export function publicFunctionsIn(tree: Tree): PublicFunction[] {
  const reached = new Set<Ref>([{ kind: "module", module: describeModule(tree) }]);
  const found: PublicFunction[] = [];
  for (const ref of reached) {
    for (const part of partsOf(ref)) reached.add(part);
    const node = ref.kind === "function" && ref.definition.tree === tree ? ref.definition.node : undefined;
    if (ref.kind === "function" && isFunction(node) && !isHidden(tree, node)) found.push({ value: ref, node });
  }
  return found;
}
