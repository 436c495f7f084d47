// What a file throws to its own handlers, as a way to leave rather than as a failure.
import { handlerAt, parameterOf } from "../../flow/handlers.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { invocationWith, keyName, propertyOf, rootOf, unwrap } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

/** Whether an expression is the parameter of some handler. */
export function isCaughtValue(tree: Tree, node: Node): boolean {
  const binding = bindingOf(tree, originOf(tree, node));
  if (binding?.kind === "catch") return true;
  const call = binding?.kind === "parameter" ? invocationWith(binding.scope) : undefined;
  const handler = call?.type === "CallExpression" ? handlerAt(tree, call) : undefined;
  return !!handler && parameterOf(handler) === binding?.id;
}

/** Whether a handler of the file tells this constant by identity, or this class by `instanceof`. */
export function isAwaitedByHandler(tree: Tree, name: Node): boolean {
  const binding = bindingOf(tree, unwrap(name));
  if (!binding || binding.kind === "parameter") return false;
  return referencesTo(tree, binding).reads.some((read) => {
    const { parent } = useOf(read);
    if (parent.type !== "BinaryExpression" || !/^(?:[=!]==?|instanceof)$/.test(parent.operator)) return false;
    return [parent.left, parent.right].some((side) => isCaughtValue(tree, side));
  });
}

const isExported = ({ declarations }: Binding): boolean =>
  declarations.some(({ parent }) => parent?.type.startsWith("Export"));

/** An instance of a class that is not exported, which takes a caught error to another handler of the file. */
export function isPrivateEnvelope(tree: Tree, made: Invocation): boolean {
  const binding = bindingOf(tree, made.callee);
  return (
    binding?.kind === "class" &&
    !isExported(binding) &&
    made.arguments.some((argument) => isCaughtValue(tree, argument)) &&
    isAwaitedByHandler(tree, made.callee)
  );
}

/** An error of a class that never leaves its file, made from constants alone, and told apart by a handler there. */
export function isPrivateSignal(tree: Tree, made: Invocation): boolean {
  const binding = bindingOf(tree, made.callee);
  const isConstant = (node: Node): boolean =>
    node.type === "MemberExpression" && bindingOf(tree, rootOf(node))?.scope.type === "Program";
  return (
    binding?.kind === "class" &&
    !isExported(binding) &&
    made.arguments.length > 0 &&
    made.arguments.every(isConstant) &&
    isAwaitedByHandler(tree, made.callee)
  );
}

const HABIT = 3;

/** The keys of an object that has a code from an imported table, and no `message` with which to pass for an error. */
function statusShapeOf(tree: Tree, node: Node): string | undefined {
  if (node.type !== "ObjectExpression" || propertyOf(node, "message")) return undefined;
  const code = propertyOf(node, "code")?.value;
  if (code?.type !== "MemberExpression" || bindingOf(tree, rootOf(code))?.kind !== "import") return undefined;
  return node.properties.map((property) => (property.type === "Property" ? keyName(property) : "...")).join();
}

const statusRecordsIn = memoized((tree: Tree) =>
  groupBy(tree.all("ObjectExpression"), (node) => statusShapeOf(tree, node)),
);

/** A status in a shape that the file uses throughout is a protocol's answer, which is sent on as it is. */
export function isProtocolStatus(tree: Tree, node: Node): boolean {
  const shape = statusShapeOf(tree, node);
  return !!shape && (statusRecordsIn(tree).get(shape)?.length ?? 0) >= HABIT;
}
