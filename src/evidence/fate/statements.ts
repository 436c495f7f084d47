// The parts of the code that a handler guards.
import type { Handler } from "../../flow/handlers.js";
import { isChained } from "../../syntax/chains.js";
import { pathOf } from "../../syntax/names.js";
import { methodName, ownerOf, receiverOf, statementsIn, unwrap, unwrapAwait } from "../../syntax/nodes.js";
import type { Call, Node, NodeOf, NodeType } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";

/** The statements of a block, less stray semicolons, which a formatter would take out. */
export const stepsIn = (block: Node): Node[] =>
  (statementsIn(block) ?? []).filter(({ type }) => type !== "EmptyStatement");

/** The nodes of a type in a block, less those of nested functions. */
export function ownIn<T extends NodeType>(tree: Tree, block: Node, type: T): NodeOf<T>[] {
  const owner = ownerOf(block);
  return tree.inside(block, type).filter((node) => ownerOf(node as Node) === owner);
}

/** The one expression that a block evaluates, if it does nothing else. */
export function soleExpressionOf(block: Node): Node | undefined {
  const [statement, another] = stepsIn(block);
  return statement?.type === "ExpressionStatement" && !another ? unwrap(statement.expression) : undefined;
}

/** The calls that make up a promise: of `a().then(f)`, those in `f`, or else `a()`. */
function callsBehind(tree: Tree, promise: Node): Call[] {
  const inner = unwrapAwait(promise);
  if (inner.type !== "CallExpression") return [];
  if (!isChained(inner) && !pathOf(inner.callee)?.startsWith("Promise.")) return [inner];
  const inArguments = inner.arguments
    .flatMap((argument) => tree.inside(argument, "CallExpression"))
    .filter((call) => methodName(call) !== "map");
  return inArguments.length > 0 ? inArguments : callsBehind(tree, receiverOf(inner) as Node);
}

/** The calls that the guarded code is there to make, as against those that only feed them. */
export function mainCallsOf(tree: Tree, { guarded, call }: Handler): Call[] {
  if (call) return callsBehind(tree, guarded);
  return ownIn(tree, guarded, "CallExpression").filter((inner) => {
    const { kind } = settledUseOf(inner);
    return kind === "dropped" || kind === "voided" || kind === "returned";
  });
}
