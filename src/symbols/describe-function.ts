import type { TSESTree } from "@typescript-eslint/utils";
import { completes } from "../syntax/completion.js";
import { memoized } from "../syntax/memo.js";
import { declaredName } from "../syntax/names.js";
import { isFunction } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describeType } from "./describe-type.js";
import { describe } from "./describe.js";
import { FunctionValue, UNDEFINED, union, UNKNOWN } from "./values.js";
import type { FunctionSite, Ref } from "./values.js";

/** The functions of a file that have been described so far, by their implementation. */
export const describedFunctions = memoized<Tree, Map<Node, FunctionValue>>(() => new Map());

function isOverridable({ parent }: Node): boolean {
  if (parent?.type !== "MethodDefinition") return false;
  return parent.kind !== "constructor" && parent.accessibility !== "private" && parent.key.type !== "PrivateIdentifier";
}

/** One function, from its implementation and its overloads. */
export function describeFunction(tree: Tree, declarations: readonly Node[]): FunctionValue {
  const node = declarations.findLast(isFunction) ?? (declarations[0] as Node);
  const described = describedFunctions(tree);
  let value = described.get(node);
  if (!value) {
    const overloads = declarations.filter((declaration) => !isFunction(declaration));
    value = new FunctionValue(
      { tree, node, signatures: overloads.length > 0 ? overloads : [node] },
      declaredName(node),
      isOverridable(node),
    );
    described.set(node, value);
  }
  return value;
}

export const returnTypeOf = (signature: Node): TSESTree.TypeNode | undefined =>
  "returnType" in signature ? signature.returnType?.typeAnnotation : undefined;

export interface Returns {
  /** The written return type. */
  written: Ref;
  /** What the body returns, before `async` wraps it. */
  inferred: Ref;
  /** For a type guard, `x is Type`: the parameter's position and the type. */
  guard: { index: number; type: Ref } | undefined;
}

function guardOf(tree: Tree, signature: Node): Returns["guard"] {
  const type = returnTypeOf(signature);
  if (type?.type !== "TSTypePredicate" || type.asserts || !type.typeAnnotation || !("params" in signature))
    return undefined;
  const name = type.parameterName.type === "Identifier" ? type.parameterName.name : undefined;
  const index = (signature.params as Node[]).findIndex(
    (parameter) => parameter.type === "Identifier" && parameter.name === name,
  );
  return { index, type: describeType(tree, type.typeAnnotation.typeAnnotation) };
}

export function readReturns({ tree, node, signatures }: FunctionSite): Returns {
  const written = union(signatures.map((signature) => describeType(tree, returnTypeOf(signature))));
  const guard = guardOf(tree, signatures[0] ?? node);
  if (!isFunction(node) || node.generator) return { written, inferred: UNKNOWN, guard };
  const options = tree.returnedBy(node).map((value) => (value ? describe(tree, value) : UNDEFINED));
  if (node.body.type === "BlockStatement" && completes(tree, node.body)) options.push(UNDEFINED);
  return { written, inferred: options.length > 0 ? union(options) : { kind: "primitive", type: "never" }, guard };
}
