// Whether what a function sets up is its own to release, and for how long that matters.
import { soleValueOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { nameNodeOf, pathOf } from "../../syntax/names.js";
import {
  callOf,
  closest,
  contains,
  isFunction,
  lastName,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Invocation, Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import type { Use } from "../../syntax/usage.js";
import { verbOf } from "./marks.js";
import type { SetUp } from "./marks.js";

const TAKES_OWNERSHIP =
  /^(?:add|adopt|attach|defer|enqueue|manage|on|own|push|register|resolve|set|store|track|unshift|use)$/;

/** What becomes of a value, or of the object or array literal that it is put in. */
export function outerUseOf(read: Node): Use {
  let use = useOf(read);
  for (;;) {
    const { parent } = use;
    if (parent.type === "Property") use = useOf(parent.parent);
    else if (parent.type === "ArrayExpression" || use.kind === "defaulted") use = useOf(parent);
    else return use;
  }
}

function handOverAt(tree: Tree, read: Node, owner: Owner): Node | undefined {
  const use = outerUseOf(read);
  if (use.kind === "returned" || use.parent.type === "YieldExpression") return use.parent;
  const target = targetOf(use);
  if (target) {
    const local = bindingOf(tree, target);
    return target.type === "MemberExpression" || (local && !contains(owner, local.id)) ? use.parent : undefined;
  }
  if (use.kind !== "passed") return undefined;
  const call = use.parent as Invocation;
  const { verb, rest } = verbOf(lastName(call.callee) ?? "");
  // A plain function such as `setLimit(handle)` has nowhere to keep it, unless it is a state setter with one argument.
  const canKeep = !!receiverOf(call) || rest === "" || call.arguments.length === 1;
  if (canKeep && TAKES_OWNERSHIP.test(verb)) return call;
  // A wrapper that is built around it and leaves the function takes it along.
  const result = useOf(call);
  const leaves = result.kind === "returned" || targetOf(result)?.type === "MemberExpression";
  return leaves || (call.type === "NewExpression" && result.kind !== "thrown") ? call : undefined;
}

/** The places where a handle is returned, stored, or given to an owner. */
export function handOversOf(tree: Tree, handle: Binding, owner: Owner): Node[] {
  return referencesTo(tree, handle).reads.flatMap((read) => handOverAt(tree, read, owner) ?? []);
}

const clearedIn = memoized((tree: Tree) => {
  const clears = tree.all("CallExpression").filter((call) => methodName(call) === "clear");
  return new Set(clears.flatMap((call) => pathOf(receiverOf(call) ?? call) ?? []));
});

/** Whether a handle is added to a set that the file empties elsewhere: the list of what its owner has yet to close. */
export function isListedForTeardown(tree: Tree, { node, subject }: SetUp, handles: ReadonlySet<Binding>): boolean {
  const added =
    node.type === "CallExpression" && methodName(node) === "add" ? bindingOf(tree, node.arguments[0]) : undefined;
  return !!added && handles.has(added) && clearedIn(tree).has(pathOf(subject) ?? "");
}

/** Whether a nested function is only ever called by its name, so that it cannot outlive the function around it. */
function staysInside(tree: Tree, fn: Node): boolean {
  const binding = bindingOf(tree, nameNodeOf(fn));
  return !!binding && referencesTo(tree, binding).reads.every((read) => callOf(read));
}

/** `options = cloneDeep(options)`: the caller never sees what is done to the parameter after that. */
function isPrivateCopy(tree: Tree, binding: Binding, at: Node): boolean {
  if (binding.kind !== "parameter") return false;
  return referencesTo(tree, binding).writes.some(({ parent: assignment }) => {
    if (assignment.type !== "AssignmentExpression" || startOf(assignment) > startOf(at)) return false;
    const value = unwrapAwait(assignment.right);
    if (value.type === "ObjectExpression") return value.properties.some(({ type }) => type === "SpreadElement");
    if (value.type !== "CallExpression") return false;
    return /clone|copy/i.test(lastName(value.callee) ?? "") || value.arguments[0]?.type === "ObjectExpression";
  });
}

/** Whether state is gone, or about to be, when an error leaves the function. */
export function diesWithTheCall(tree: Tree, { subject, kind, node }: SetUp, owner: Owner): boolean {
  const root = rootOf(subject);
  if (root.type === "ThisExpression")
    return owner.parent?.type === "MethodDefinition" && owner.parent.kind === "constructor";
  const binding = bindingOf(tree, root);
  if (!binding || !isFunction(ownerOf(binding.id))) return false;
  if (root !== subject && node.type === "AssignmentExpression" && isPrivateCopy(tree, binding, node)) return true;
  const isPlainVariable = root === subject && node.type !== "CallExpression";
  const value = soleValueOf(tree, binding);
  const isFresh = !!value && /^(?:New|Object|Array)Expression$/.test(unwrapAwait(value).type) && kind !== "mode";
  if (!isPlainVariable && !isFresh) return false;
  for (let fn: Node | undefined = owner; fn && !contains(fn, binding.id); fn = closest(fn, isFunction))
    if (!staysInside(tree, fn)) return false;
  return true;
}
