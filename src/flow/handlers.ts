import type { TSESTree } from "@typescript-eslint/utils";
import {
  ASYNC_SCHEMA_METHOD,
  SCHEMA_BUILDER,
  SCHEMA_LIBRARY,
  SCHEMA_NAME,
  SCHEMA_NAMESPACE,
} from "../catalog/schemas.js";
import { describe } from "../symbols/describe.js";
import { originOf } from "../symbols/references.js";
import type { Ref } from "../symbols/values.js";
import { mayAttachHandler } from "../syntax/chains.js";
import { memoized, memoizedIn } from "../syntax/memo.js";
import {
  ancestry,
  closest,
  isFunction,
  isNullish,
  isOneOf,
  lastName,
  methodName,
  receiverOf,
  unwrap,
} from "../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { useOf } from "../syntax/usage.js";

/** A `catch` clause, the function given to a promise's `.catch()`, or the second one given to `.then()`. */
export interface Handler {
  /** The clause, or the argument as it is written. */
  node: Node;
  /** The clause or function that holds the handler's code; none if that is not in this file. */
  code: TSESTree.CatchClause | FunctionNode | undefined;
  /** The `try` block, or the promise. */
  guarded: Node;
  /** For a promise's handler, the call of `.catch()` or `.then()`. */
  call: Call | undefined;
}

function importedFrom(ref: Ref): string | undefined {
  while (ref.kind === "member" || ref.kind === "call") ref = ref.kind === "member" ? ref.object : ref.callee;
  return ref.kind === "import" ? ref.specifier : undefined;
}

/** A schema has a `.catch()` too, which takes a default. */
function isSchema(tree: Tree, receiver: Node): boolean {
  const origin = originOf(tree, receiver);
  const step = lastName(origin.type === "CallExpression" ? origin.callee : origin) ?? "";
  if (ASYNC_SCHEMA_METHOD.test(step)) return false;
  if (origin.type === "CallExpression" ? SCHEMA_BUILDER.test(step) : SCHEMA_NAME.test(step)) return true;
  let root = origin;
  while (root.type === "CallExpression" || root.type === "MemberExpression")
    root = unwrap(root.type === "CallExpression" ? root.callee : root.object);
  return (
    (root !== origin && lastName(root) === SCHEMA_NAMESPACE) ||
    SCHEMA_LIBRARY.test(importedFrom(describe(tree, root)) ?? "")
  );
}

/** The function of this file that an expression names or is. */
export function functionAt(tree: Tree, node: Node): FunctionNode | undefined {
  const inner = unwrap(node);
  if (isFunction(inner)) return inner;
  let ref = describe(tree, inner);
  if (ref.kind === "member") {
    const { object, name } = ref;
    const members =
      object.kind === "instance"
        ? object.of.members
        : object.kind === "class"
          ? object.statics
          : object.kind === "object"
            ? object.members
            : undefined;
    ref = members?.get(name) ?? ref;
  }
  if (ref.kind === "either") ref = ref.first;
  const found = ref.kind === "function" ? ref.definition.node : undefined;
  return isFunction(found) ? found : undefined;
}

/** The handler that a `catch` clause is, or that a call attaches to a promise. */
export const handlerAt = memoizedIn((tree: Tree, node: TSESTree.CatchClause | Call): Handler | undefined => {
  if (node.type === "CatchClause") return { node, code: node, guarded: node.parent.block, call: undefined };
  const method = methodName(node);
  const argument =
    method === "catch" && node.arguments.length === 1
      ? node.arguments[0]
      : method === "then"
        ? node.arguments[1]
        : undefined;
  const receiver = receiverOf(node);
  if (
    !argument ||
    !receiver ||
    isNullish(argument) ||
    isOneOf(argument, "Literal", "TemplateLiteral", "ObjectExpression", "ArrayExpression", "SpreadElement")
  )
    return undefined;
  const { kind } = useOf(node);
  const isForItsEffect = kind === "dropped" || kind === "voided" || kind === "awaited";
  return !isForItsEffect && isSchema(tree, receiver)
    ? undefined
    : { node: argument, code: functionAt(tree, argument), guarded: receiver, call: node };
});

export const handlersIn = memoized((tree: Tree): readonly Handler[] => {
  const calls = tree.all("CallExpression").filter(mayAttachHandler);
  return [...tree.all("CatchClause"), ...calls].flatMap((node) => handlerAt(tree, node) ?? []);
});

/** How many parameters `bind` has filled before the one that gets the error. */
function boundCountOf(node: Node): number {
  const call = unwrap(node);
  return call.type === "CallExpression" && methodName(call) === "bind" ? Math.max(0, call.arguments.length - 1) : 0;
}

/** The handler's parameter, which can be a pattern. */
export function parameterOf({ code, node }: Handler): Node | undefined {
  return (code?.type === "CatchClause" ? code.param : code?.params[boundCountOf(node)]) ?? undefined;
}

/** The nearest `catch` clause in whose code the node stands. */
export const enclosingCatch = (node: Node): TSESTree.CatchClause | undefined =>
  closest(node, (outer): outer is TSESTree.CatchClause => outer.type === "CatchClause");

/** The `catch` clauses that an error at the node meets in its function, nearest first. */
export function clausesAround(node: Node): TSESTree.CatchClause[] {
  const clauses: TSESTree.CatchClause[] = [];
  for (const [ancestor, child] of ancestry(node)) {
    if (ancestor.type === "TryStatement" && child === ancestor.block && ancestor.handler)
      clauses.push(ancestor.handler);
  }
  return clauses;
}
