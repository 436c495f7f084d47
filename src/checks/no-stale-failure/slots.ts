// Places that keep a value from one call to the next: a variable, a field, or an entry of a map.
import { CHANGES_ENTRY, FAILURE_EVENTS } from "../../catalog/lifetimes.js";
import { endsWithCall, exitsProcess, failureEndsProcess } from "../../evidence/lifetime.js";
import type { Analysis } from "../../failure/analysis.js";
import { accessesTo, keyOf } from "../../symbols/keys.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { FunctionSite } from "../../symbols/values.js";
import { nameNodeOf, pathOf } from "../../syntax/names.js";
import {
  alternativesOf,
  endOf,
  isFunction,
  isNullish,
  keyName,
  lastName,
  memberName,
  memberOn,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  startOf,
  staticString,
  unwrap,
  withWrappers,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** A write of what a call or `new` gives, which may be a promise. */
export interface Store {
  node: NodeOf<"AssignmentExpression"> | Call;
  owner: FunctionNode;
  /** The variable or field; for an entry, the map or object that holds it. */
  slot: Node;
  /** The key of an entry. */
  key: Node | undefined;
  /** The call or `new`, behind any variable. */
  value: Node;
}

const mayMakePromise = (node: Node): boolean =>
  node.type === "CallExpression" || (node.type === "NewExpression" && lastName(node.callee) === "Promise");

/** A cache or a queue looks at the slot before it fills it. The text rules that out for most writes, with no scope worked out. */
function mayReadFirst({ text }: Tree, write: Store["node"], slot: Node, owner: Node): boolean {
  if (write.type === "AssignmentExpression" && write.operator !== "=") return /^[?|]{2}/.test(write.operator);
  const name = lastName(slot);
  if (!name) return false;
  const code = text.slice(startOf(owner), endOf(write));
  return code.includes(name, code.indexOf(name) + name.length);
}

function storeAt(tree: Tree, node: Store["node"]): Store | undefined {
  const isSet = node.type === "CallExpression";
  const written = isSet ? node.arguments[1] : node.right;
  const target = isSet ? receiverOf(node) : unwrap(node.left);
  const owner = ownerOf(node);
  if (!written || !target || !isFunction(owner)) return undefined;
  const isEntry = !isSet && target.type === "MemberExpression" && target.computed;
  const slot = isEntry ? unwrap(target.object) : target;
  const key = isSet ? node.arguments[0] : isEntry ? target.property : undefined;
  const last = alternativesOf(written).at(-1) ?? written;
  if (!(last.type === "Identifier" || mayMakePromise(last)) || !mayReadFirst(tree, node, slot, owner)) return undefined;
  const value = originOf(tree, last);
  const isKept = mayMakePromise(value) && ownerOf(value) === owner && !!pathOf(slot);
  return isKept && !endsWithCall(tree, target, node) ? { node, owner, slot, key, value } : undefined;
}

export function storesIn(tree: Tree): Store[] {
  const sets = tree
    .unordered("CallExpression")
    .filter((call) => call.arguments.length === 2 && methodName(call) === "set");
  return [...tree.unordered("AssignmentExpression"), ...sets].flatMap((node) => storeAt(tree, node) ?? []);
}

/** Whether an expression gives what the slot holds, or tells whether it holds anything. */
export function readsSlot(tree: Tree, { slot, key }: Store, expression: Node): boolean {
  const isSlot = (node: Node | undefined): boolean => !!node && keyOf(tree, node) === keyOf(tree, slot);
  const reads = (node: Node): boolean => {
    if (!key) return isSlot(node);
    if (node.type === "MemberExpression") return node.computed && isSlot(node.object);
    if (node.type === "BinaryExpression") return node.operator === "in" && isSlot(node.right);
    return (
      node.type === "CallExpression" &&
      (methodName(node) === "get" || methodName(node) === "has") &&
      isSlot(receiverOf(node))
    );
  };
  const declared = (node: Node): Node => initialValueOf(tree, node) ?? node;
  return alternativesOf(expression).some((option) => reads(option) || alternativesOf(declared(option)).some(reads));
}

/** What a variable is declared with, as in `let entry = cache.get(key)`. */
export function initialValueOf(tree: Tree, node: Node): Node | undefined {
  const declarator = bindingOf(tree, node)?.id.parent;
  return declarator?.type === "VariableDeclarator" ? (declarator.init ?? undefined) : undefined;
}

/** The other places in the file that empty or replace what the slot holds. */
export function resetsOf(tree: Tree, { node, slot, key }: Store): Node[] {
  const writeTo = (place: Node | undefined): Node[] => {
    const parent = place && withWrappers(place).parent;
    if (parent?.type === "UnaryExpression" && parent.operator === "delete") return [parent];
    return parent?.type === "AssignmentExpression" && unwrap(parent.left) === place && !isInConstructor(parent)
      ? [parent]
      : [];
  };
  return accessesTo(tree, slot)
    .flatMap((access) => {
      const call = key && methodCallOn(access);
      if (call) return CHANGES_ENTRY.has(methodName(call) ?? "") ? [call] : [];
      return [...writeTo(access), ...(key ? writeTo(memberOn(access)) : [])];
    })
    .filter((reset) => reset !== node);
}

function isInConstructor(node: Node): boolean {
  const { parent } = ownerOf(node);
  return parent?.type === "MethodDefinition" && parent.kind === "constructor";
}

/** Whether a reset runs when something has failed: in a handler or a `finally`, or in a function that one of those calls. */
export function runsOnFailure(tree: Tree, node: Node, hops = 1): boolean {
  for (let child = node, { parent } = node; parent; child = parent, { parent } = parent) {
    if (parent.type === "CatchClause" || (parent.type === "TryStatement" && parent.finalizer === child)) return true;
    if (parent.type !== "CallExpression" || parent.callee === child) continue;
    const method = methodName(parent);
    const isSecond = parent.arguments[1] === child;
    if (
      method === "catch" ||
      method === "finally" ||
      (isSecond && (method === "then" || FAILURE_EVENTS.has(staticString(parent.arguments[0]) ?? "")))
    )
      return true;
  }
  const name = hops > 0 ? nameNodeOf(ownerOf(node)) : undefined;
  if (!name) return false;
  const namesakes = tree.all("Identifier").filter((other) => other !== name && other.name === lastName(name));
  return namesakes.some((use) => runsOnFailure(tree, use, hops - 1));
}

/** The holders that a function empties when its work fails: a field by its name, and a parameter by its position. */
function clearedOnFailure({ tree, node }: FunctionSite): (string | number)[] {
  if (!isFunction(node)) return [];
  const holders = [
    ...tree
      .inside(node, "CallExpression")
      .flatMap((call) => (CHANGES_ENTRY.has(methodName(call) ?? "") && receiverOf(call)) || []),
    ...tree
      .inside(node, "UnaryExpression")
      .flatMap(({ operator, argument }) => (operator === "delete" ? holderIn(argument) : [])),
    ...tree.inside(node, "AssignmentExpression").flatMap(({ left, right }) => (isNullish(right) ? holderIn(left) : [])),
  ];
  return holders
    .filter((holder) => runsOnFailure(tree, holder, 0))
    .flatMap((holder) => {
      const position = node.params.findIndex((parameter) => parameter === bindingOf(tree, holder)?.id);
      return position >= 0 ? position : (fieldNameOf(tree, holder) ?? []);
    });
}

function holderIn(target: Node): Node {
  const place = unwrap(target);
  return place.type === "MemberExpression" && place.computed ? unwrap(place.object) : place;
}

/** The name of the field that an expression reads, directly or by a variable that is taken from it. */
function fieldNameOf(tree: Tree, node: Node): string | undefined {
  const declaration = bindingOf(tree, node)?.id.parent;
  if (declaration?.type === "Property") return keyName(declaration);
  return memberName(originOf(tree, node));
}

/** Whether the work, or a helper that is given the holder, clears the slot when it fails. Either may be in another file. */
export function isClearedByCallee(analysis: Analysis, { owner, slot, value }: Store): boolean {
  const { tree } = analysis;
  const field = fieldNameOf(tree, slot);
  return tree.own(owner, "CallExpression").some((call) => {
    const position = call.arguments.findIndex((argument) => keyOf(tree, argument) === keyOf(tree, slot));
    const callee = position >= 0 || call === value ? analysis.calleeOf(call) : undefined;
    if (callee?.kind !== "function" || !callee.hasBody) return false;
    return callee.read(clearedOnFailure).some((holder) => holder === position || holder === field);
  });
}

/** No later call meets a failure that ends the process. */
export const endsProcess = (analysis: Analysis, { owner, value }: Store): boolean =>
  exitsProcess(analysis.tree, value) ||
  analysis.tree.inside(owner, "CatchClause").some((clause) => exitsProcess(analysis.tree, clause)) ||
  (analysis.tree.text.includes("process.exit") && failureEndsProcess(analysis, owner));
