// A handler on a promise that is kept elsewhere only stops the "unhandled rejection". The keeper still sees the error.
import type { Handler } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { pathOf } from "../../syntax/names.js";
import { contains, isOneOf, methodName, receiverOf, unwrap, unwrapAwait } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { soleExpressionOf } from "./statements.js";

/** `pending ??= start()` keeps the promise for the next caller. */
const isMemoizing = ({ parent }: Node): boolean =>
  parent?.type === "AssignmentExpression" && (parent.operator === "??=" || parent.operator === "||=");

/** The promise whose rejection comes through `.then()`, `.finally()` and `Promise.resolve()`. */
function originOfRejection(promise: Node): Node {
  if (promise.type !== "CallExpression") return promise;
  const passesOn = isChained(promise) && methodName(promise) !== "catch";
  const inner = pathOf(promise.callee) === "Promise.resolve" ? promise.arguments[0] : passesOn && receiverOf(promise);
  return inner ? originOfRejection(unwrap(inner)) : promise;
}

export function isKeptElsewhere(tree: Tree, { guarded, call }: Handler): boolean {
  const waited = call ? undefined : soleExpressionOf(guarded);
  if (!call && waited?.type !== "AwaitExpression") return false;
  const promise = originOfRejection(unwrapAwait(waited ?? guarded));
  if (isOneOf(promise, "MemberExpression", "AssignmentExpression")) return true;
  const binding = bindingOf(tree, promise);
  if (!binding) return false;
  if (binding.kind === "parameter" || binding.kind === "import") return true;
  const { reads, writes } = referencesTo(tree, binding);
  return writes.some(isMemoizing) || reads.some((read) => !contains(call ?? guarded, read));
}
