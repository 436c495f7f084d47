import type { TSESTree } from "@typescript-eslint/utils";
import { completes } from "../syntax/completion.js";
import { isFunction, rootOf, unwrapAwait } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describe, describeDocReturn, describeType } from "./describe.js";
import { UNDEFINED, union, UNKNOWN } from "./values.js";
import type { FunctionSite, Ref } from "./values.js";

const MAX_BRANCHES = 20;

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
  /** With no `return` in the body, the calls in which all its paths end: if none of them comes back, nor does it. */
  endings?: Ref[];
}

/** The calls of plain names that are the last thing on a path. Methods are left out, as subclasses replace them. */
function lastCallsIn(statement: Node | null | undefined, depth = 0): Node[] {
  if (depth > MAX_BRANCHES) return [];
  if (statement?.type === "BlockStatement") return lastCallsIn(statement.body.at(-1), depth + 1);
  if (statement?.type === "IfStatement")
    return [statement.consequent, statement.alternate].flatMap((branch) => lastCallsIn(branch, depth + 1));
  const call = statement?.type === "ExpressionStatement" ? unwrapAwait(statement.expression) : undefined;
  return call?.type === "CallExpression" && rootOf(call).type === "Identifier" ? [call] : [];
}

function endingsOf(tree: Tree, body: Node): Ref[] | undefined {
  const calls = lastCallsIn(body);
  if (calls.length === 0 || completes(tree, body, (call) => calls.includes(call))) return undefined;
  return calls.map((call) => describe(tree, call.parent?.type === "AwaitExpression" ? call.parent : call));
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
  const endings =
    fallsOff && options.length === 0 && written.kind === "unknown" ? endingsOf(tree, node.body) : undefined;
  if (fallsOff) options.push(UNDEFINED);
  const inferred: Ref = options.length > 0 ? union(options) : { kind: "primitive", type: "never" };
  return { written, inferred, guard, overloaded, endings };
}
