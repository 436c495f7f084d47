// Finds where state that is left set holds up later work.
import { ASKS_FOR_ENTRY } from "../../catalog/lifetimes.js";
import { accessesTo, keyOf } from "../../symbols/keys.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { completes } from "../../syntax/completion.js";
import {
  contains,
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
import type { Node, NodeOf, Owner } from "../../syntax/nodes.js";
import { saysEqual, saysGreater, saysLess } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

export const readsValue = (access: Node): boolean =>
  access.parent?.type !== "AssignmentExpression" || access.parent.left !== access || access.parent.operator !== "=";

const isUnset = (node: Node): boolean => isNullish(node) || isLiteral(node, false) || isLiteral(node, 0);

/** Whether code sets the flag that is read to a value. */
const setsFlag = (tree: Tree, code: Node, read: Node, value: boolean): boolean =>
  tree
    .inside(code, "AssignmentExpression")
    .some(
      ({ left, right }) =>
        isLiteral(right, value) && ownerOf(left) === ownerOf(read) && keyOf(tree, left) === keyOf(tree, read),
    );

const WORK = [
  "CallExpression",
  "NewExpression",
  "AssignmentExpression",
  "UpdateExpression",
  "AwaitExpression",
  "JSXElement",
] as const;

/** Whether an early way out refuses, or passes over some work. Otherwise the function only chooses its answer. */
function leavesWork(tree: Tree, { consequent }: NodeOf<"IfStatement">): boolean {
  const owner = ownerOf(consequent);
  const isRefusal = (value: Node | undefined): boolean =>
    !value || !isOneOf(value, "ObjectExpression", "ArrayExpression", "TemplateLiteral");
  return (
    tree.inside(consequent, "ReturnStatement").every(({ argument }) => isRefusal(argument ?? undefined)) ||
    WORK.some((type) => tree.inside(owner, type).some((work) => startOf(work) >= endOf(consequent)))
  );
}

/** `if (!told) { told = true; tell() }` does one thing once, and the work goes on either way. */
const isLatch = (tree: Tree, { consequent, alternate }: NodeOf<"IfStatement">, read: Node): boolean =>
  !alternate &&
  setsFlag(tree, consequent, read, true) &&
  tree.inside(consequent, "AwaitExpression").length === 0 &&
  accessesTo(tree, read).filter((access) => contains(consequent, access)).length === 1;

/** Code that lowers the flag when it finds it up takes it as a request, and is not held up. */
function branchTurnsAway(tree: Tree, branch: NodeOf<"IfStatement">, read: Node, isSet: boolean): boolean {
  if (isSet === completes(tree, branch.consequent)) return false;
  return isSet
    ? !setsFlag(tree, branch.consequent, read, false) && leavesWork(tree, branch)
    : !isLatch(tree, branch, read);
}

/** Whether a read stands in a condition that leaves, waits or passes over some work while the state is set. */
function turnsAway(tree: Tree, read: Node): boolean {
  let isSet = true;
  for (let node = read, { parent } = read; parent; node = parent, { parent } = parent) {
    if (parent.type === "IfStatement") return parent.test === node && branchTurnsAway(tree, parent, read, isSet);
    if (isOneOf(parent, "WhileStatement", "DoWhileStatement"))
      return isSet && !setsFlag(tree, parent.body, read, false);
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
