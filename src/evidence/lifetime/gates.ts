// Finds where state that is left set holds up later work.
import { ASKS_FOR_ENTRY } from "../../catalog/lifetimes.js";
import { accessesTo } from "../../symbols/keys.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { completes } from "../../syntax/completion.js";
import {
  endOf,
  isLiteral,
  isNullish,
  isOneOf,
  isWrapper,
  methodCallOn,
  methodName,
  ownerOf,
  startOf,
} from "../../syntax/nodes.js";
import type { Node, Owner } from "../../syntax/nodes.js";
import { saysEqual, saysGreater, saysLess } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

export const readsValue = (access: Node): boolean =>
  access.parent?.type !== "AssignmentExpression" || access.parent.left !== access || access.parent.operator !== "=";

const isUnset = (node: Node): boolean => isNullish(node) || isLiteral(node, false) || isLiteral(node, 0);

/** Whether a read stands in a condition that leaves, waits or passes over some work while the state is set. */
function turnsAway(tree: Tree, read: Node): boolean {
  let isSet = true;
  for (let node = read, { parent } = read; parent; node = parent, { parent } = parent) {
    if (parent.type === "IfStatement") return parent.test === node && isSet !== completes(tree, parent.consequent);
    if (isOneOf(parent, "WhileStatement", "DoWhileStatement")) return isSet;
    if (parent.type === "UnaryExpression" && parent.operator === "!") isSet = !isSet;
    else if (parent.type === "BinaryExpression") {
      // A comparison with another variable asks whose turn it is.
      if (!isNullish(parent.right) && parent.right.type !== "Literal" && !saysGreater(parent.operator)) return false;
      if (saysLess(parent.operator) || (saysEqual(parent.operator) && isUnset(parent.right))) isSet = !isSet;
    } else if (parent.type !== "LogicalExpression" && !isWrapper(parent)) return false;
  }
  return false;
}

function holdsUp(tree: Tree, access: Node, owner: Owner): boolean {
  const { parent } = access;
  if (parent?.type === "AssignmentExpression" && parent.left === access)
    return parent.operator === "??=" || parent.operator === "||=";
  const question = methodCallOn(access);
  if (question)
    return (
      ASKS_FOR_ENTRY.has(methodName(question) ?? "") &&
      (turnsAway(tree, question) || useOf(question).kind === "returned")
    );
  return turnsAway(tree, access) || (useOf(access).kind === "awaited" && ownerOf(access) !== owner);
}

/** For the setter in `const [busy, setBusy] = useState()`, the reads of `busy`. */
export function readsBehindSetter(tree: Tree, setter: Node): Node[] | undefined {
  const pattern = bindingOf(tree, setter)?.id.parent;
  const state = pattern?.type === "ArrayPattern" ? bindingOf(tree, pattern.elements[0]) : undefined;
  return state && referencesTo(tree, state).reads;
}

/** A place in the file where later work is turned away, or waits, while `write` has left the state set. */
export function gateOf(tree: Tree, state: Node, write: Node): Node | undefined {
  const owner = ownerOf(write);
  // A test further down the same function only sees this call's value. A counter or a list still has more in it.
  const replaces = write.type === "AssignmentExpression" && write.operator === "=";
  const seesOwnWrite = (access: Node): boolean =>
    replaces && startOf(access) >= endOf(write) && ownerOf(access) === owner;
  const holder = state.type === "MemberExpression" && state.computed ? state.object : undefined;
  const accesses = holder
    ? accessesTo(tree, holder).flatMap(({ parent }) => (parent?.type === "MemberExpression" ? parent : []))
    : (readsBehindSetter(tree, state) ?? accessesTo(tree, state));
  return accesses.find((access) => holdsUp(tree, access, owner) && !seesOwnWrite(access));
}
