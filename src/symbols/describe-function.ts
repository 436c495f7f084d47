import type { TSESTree } from "@typescript-eslint/utils";
import { completes } from "../syntax/completion.js";
import { isFunction } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describe, describeDocReturn, describeType } from "./describe.js";
import { UNDEFINED, union, UNKNOWN } from "./values.js";
import type { FunctionSite, Ref } from "./values.js";

export const returnTypeOf = (signature: Node): TSESTree.TypeNode | undefined =>
  "returnType" in signature ? signature.returnType?.typeAnnotation : undefined;

interface Returns {
  /** The written return type. */
  written: Ref;
  /** What the body returns, before `async` wraps it. */
  inferred: Ref;
  /** For a type guard, `x is Type`: the parameter's position and the type. */
  guard: { index: number; type: Ref } | undefined;
  /** Whether `written` joins the types of several signatures. */
  overloaded?: boolean;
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
  const annotated = union(signatures.map((signature) => describeType(tree, returnTypeOf(signature))));
  const written = annotated.kind === "unknown" ? describeDocReturn(tree, node) : annotated;
  const overloaded = signatures.length > 1;
  const guard = guardOf(tree, signatures[0] ?? node);
  if (!isFunction(node) || node.generator) return { written, inferred: UNKNOWN, guard, overloaded };
  const returned = tree.returnedBy(node);
  // A written type that needs no look-up leaves nothing to infer.
  const isSettled = (written.kind === "promise" ? written.of : written).kind === "primitive";
  if (isSettled && returned.length > 0) return { written, inferred: UNKNOWN, guard, overloaded };
  const options = returned.map((value) => (value ? describe(tree, value) : UNDEFINED));
  const fallsOff = node.body.type === "BlockStatement" && completes(tree, node.body);
  if (fallsOff) options.push(UNDEFINED);
  const inferred: Ref = options.length > 0 ? union(options) : { kind: "primitive", type: "never" };
  return { written, inferred, guard, overloaded };
}
