// What a test does after its handler, with what the handler left.
import type { Handler } from "../flow/handlers.js";
import { referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import { contains, endOf, lastName, methodCallOn, methodName, ownerOf, rootOf, startOf } from "../syntax/nodes.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { settledUseOf, useOf } from "../syntax/usage.js";
import { assertionsWithin } from "./assertions.js";
import { failuresIn } from "./failures.js";

export type Code = NonNullable<Handler["code"]>;

/** The reads, outside the handler, of the variables that it changes or calls. */
export function tracesOf(tree: Tree, code: Node, test: FunctionNode): Node[] {
  const changed = [
    ...tree.inside(code, "AssignmentExpression").map(({ left }) => left),
    ...tree.inside(code, "UpdateExpression").map(({ argument }) => argument),
    ...tree
      .inside(code, "CallExpression")
      .filter(({ callee }) => callee.type === "Identifier" || /^(?:push|add|set)$/.test(lastName(callee) ?? "")),
  ];
  return changed.flatMap((node) => {
    const binding = bindingOf(tree, rootOf(node));
    if (!binding || !/^(?:let|var|const)$/.test(binding.kind) || contains(code, binding.id)) return [];
    const isLater = (read: Node): boolean => startOf(read) > endOf(code) && contains(test, read);
    return referencesTo(tree, binding).reads.filter((read) => isLater(read) && !isCallee(read));
  });
}

const isCallee = (read: Node): boolean =>
  useOf(read).kind === "called" || /^(?:soft|fail|equal|ok)$/.test(lastName(read.parent as Node) ?? "");

/** Whether the code after the handler fails when no error came. */
export function isFollowedByGuard(tree: Tree, handler: Handler, code: Code): boolean {
  const { call } = handler;
  if (!call) return failuresIn(tree, ownerOf(code)).some((failure) => startOf(failure) > endOf(code));
  const givesValue =
    code.type !== "CatchClause" &&
    tree.returnedBy(code).some((value) => value && !assertionsWithin(tree, value).length);
  const next = methodCallOn(call);
  if (next && methodName(next) === "then" && failuresIn(tree, next).some((failure) => startOf(failure) > endOf(call)))
    return true;
  return givesValue && (!!next || !/^(?:dropped|voided|returned)$/.test(settledUseOf(call).kind));
}
