// Whether the code before a forced value has shown that it is there.
import { RUNS_CALLBACK_AT_ONCE } from "../../catalog/callbacks.js";
import { ASKS_FOR_FAILURE } from "../../catalog/results.js";
import {
  ASKS_FOR_MEMBER,
  ASKS_FOR_PRESENCE,
  CHECKS,
  FILLING_METHODS,
  KIND_FIELDS,
  NAMES_ERROR,
} from "../../catalog/searches.js";
import type { Analysis } from "../../failure/analysis.js";
import { conditionsAt, factsOf } from "../../flow/conditions.js";
import type { Condition } from "../../flow/conditions.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { firstFrom, groupBy } from "../../syntax/collections.js";
import { memoized, memoizedIn } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  invocationWith,
  isFunction,
  isNullish,
  isOneOf,
  lastName,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { isEquality, saysEqual, saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import type { Search } from "./searches.js";
import { spellingOf } from "./spelling.js";

/** A value that comes after more checks than this is taken to be proven, so that a function with thousands stays quick. */
const MAX_CHECKS = 100;

/** How many variables a test is followed through. */
const MAX_DERIVATIONS = 3;

/** Whether a condition says that its subject is absent, or is a failure. `holders` are the names of the value. */
function deniesPresence(tree: Tree, { test, holds }: Condition, holders: readonly string[], depth = 0): boolean {
  const isOther = (node: Node): boolean => node.type === "Identifier" && !holders.includes(node.name);
  if (test.type === "BinaryExpression" && isEquality(test.operator) && [test.left, test.right].some(isNullish)) {
    const subject = isNullish(test.left) ? test.right : test.left;
    // What a call makes of the value can as well be a complaint about it.
    if (isOther(subject) && originOf(tree, subject).type === "CallExpression") return false;
    return holds === saysEqual(test.operator) && !NAMES_ERROR.test(lastName(subject) ?? "");
  }
  const origin = isOther(test) && depth < MAX_DERIVATIONS ? originOf(tree, test) : undefined;
  if (isOneOf(origin, "BinaryExpression", "LogicalExpression", "UnaryExpression", "CallExpression"))
    return factsOf(origin, holds).every((fact) => deniesPresence(tree, fact, holders, depth + 1));
  const name = lastName(test.type === "CallExpression" ? test.callee : test) ?? "";
  if (ASKS_FOR_FAILURE.includes(name)) return holds;
  return !holds && (test.type === "Identifier" ? !NAMES_ERROR.test(name) : ASKS_FOR_PRESENCE.has(name));
}

/** A variable in a test stands for what it was computed or taken from, as `stage` does for `plan?.stage`. */
function derivationsOf(tree: Tree, test: Node): Node[] {
  const depths = new Map([[test, 0]]);
  for (const [node, depth] of depths) {
    if (depth === MAX_DERIVATIONS || (depth > 0 && node.type === "CallExpression")) continue;
    for (const id of tree.inside(node, "Identifier")) {
      const declaration = bindingOf(tree, id)?.declarations[0];
      const whole =
        declaration?.type === "VariableDeclarator" && declaration.id.type !== "Identifier" && declaration.init;
      const origin = whole && unwrap(whole).type === "LogicalExpression" ? unwrap(whole) : originOf(tree, id);
      const isDerived =
        isOneOf(origin, "BinaryExpression", "LogicalExpression", "UnaryExpression", "ConditionalExpression") ||
        isOneOf(origin, "CallExpression", "MemberExpression");
      if (isDerived && !depths.has(origin)) depths.set(origin, depth + 1);
    }
  }
  return [...depths.keys()];
}

interface Evidence {
  /** The names, members and calls in a test. */
  spellings: Set<string>;
  calls: Call[];
}

const evidenceIn = memoizedIn((tree: Tree, test: Node): Evidence => {
  const node = test.type === "SwitchCase" ? test.parent.discriminant : test;
  const tests = derivationsOf(tree, node);
  const calls = tests.flatMap((part) => tree.inside(part, "CallExpression"));
  const named = tests.flatMap((part) => [...tree.inside(part, "Identifier"), ...tree.inside(part, "MemberExpression")]);
  const asked = calls.flatMap((call) => receiverOf(call) ?? []);
  return { spellings: new Set([...named, ...calls, ...asked].map((part) => spellingOf(tree, part))), calls };
});

function checks(tree: Tree, { kind, subject, sought }: Search, call: Call): boolean {
  const name = lastName(call.callee) ?? "";
  if (!CHECKS[kind].test(name)) return false;
  const operands = [receiverOf(call) ?? [], ...call.arguments].flat().map((operand) => spellingOf(tree, operand));
  const has = (node: Node | undefined): boolean =>
    !!node && [node, originOf(tree, node)].some((form) => operands.includes(spellingOf(tree, form)));
  if (kind === "key") return name === "has" ? has(subject) && has(sought) : has(sought);

  if (kind !== "find" || has(subject) || !sought) return has(subject);
  // `ids.includes(id)` speaks for a search by that `id`.
  const wanted = call.arguments[0];
  return !!wanted && ASKS_FOR_MEMBER.has(name) && evidenceIn(tree, sought).spellings.has(spellingOf(tree, wanted));
}

/** A test of what kind of text it is, such as `text[0] === "#"`, or `token.type === "tag"` for `token.text`. */
function tellsKind(tree: Tree, text: Node, { test, holds }: Condition): boolean {
  const showsEqual = test.type === "BinaryExpression" && (holds ? saysEqual : saysUnequal)(test.operator);
  const compared = test.type === "SwitchCase" ? test.parent.discriminant : showsEqual ? test.left : undefined;
  const part = compared && originOf(tree, compared);
  if (part?.type !== "MemberExpression") return false;
  const whole = spellingOf(tree, part.object);
  if (part.computed) return whole === spellingOf(tree, text);
  const field = originOf(tree, text);
  const isTag = KIND_FIELDS.has(lastName(part) ?? "");
  return isTag && field.type === "MemberExpression" && whole === spellingOf(tree, field.object);
}

/** Whether the items have passed a `filter` with such a check, or are themselves matches, before they reach the callback around a node. */
function passedFilter(tree: Tree, { kind }: Search, node: Node): boolean {
  const owner = ownerOf(node);
  const call = isFunction(owner) ? invocationWith(owner) : undefined;
  let list = call && receiverOf(call);
  list &&= originOf(tree, list);
  // `text.match(pattern) ?? []`
  if (list?.type === "LogicalExpression" && list.right.type === "ArrayExpression") list = originOf(tree, list.left);
  for (; list?.type === "CallExpression"; list = receiverOf(list)) {
    if (kind === "match" && methodName(list) === "match") return true;
    const test = methodName(list) === "filter" ? list.arguments[0] : undefined;
    const calls = test ? tree.inside(originOf(tree, test), "CallExpression") : [];
    if (calls.some(({ callee }) => CHECKS[kind].test(lastName(callee) ?? ""))) return true;
  }
  return false;
}

/** The calls that put something into a collection, or list its keys, by the collection. */
const fillersIn = memoized((tree: Tree) =>
  groupBy(tree.all("CallExpression"), (call) => {
    const receiver = FILLING_METHODS.has(methodName(call) ?? "") && receiverOf(call);
    return receiver ? pathOf(receiver) : undefined;
  }),
);

function wasFilled(tree: Tree, { kind, subject, sought }: Search, at: Node): boolean {
  if (kind !== "key" && kind !== "end") return false;
  const fillers = fillersIn(tree).get(pathOf(subject) ?? "") ?? [];
  const end = firstFrom(fillers, startOf(at), startOf);
  return fillers.slice(Math.max(0, end - MAX_CHECKS), end).some((call) => {
    if (!contains(ownerOf(call), at)) return false;
    const [key] = call.arguments;
    return !key || !sought || spellingOf(tree, key) === spellingOf(tree, sought);
  });
}

/** The body of a loop runs only if what the loop goes through is there. */
const loopsAround = (at: Node): Condition[] =>
  [...ancestry(at)].flatMap(([loop, child]) =>
    isOneOf(loop, "ForInStatement", "ForOfStatement") && child === loop.body ? [{ test: loop.right, holds: true }] : [],
  );

/** The part of a chain that is tested by its last `?.`. */
function testedBy(link: Node): Node | undefined {
  if (link.type !== "CallExpression" && link.type !== "MemberExpression") return undefined;
  const head = link.type === "CallExpression" ? link.callee : link.object;
  return link.optional ? head : testedBy(head);
}

/** The arguments and keys after a `?.` run only if its value is there, and a list's callback only if the list is. */
function chainsAround(at: Node): Condition[] {
  const conditions: Condition[] = [];
  for (let child = at; child.parent; child = child.parent) {
    const link = child.parent;
    const isArgument = link.type === "CallExpression" && child !== link.callee;
    if (!isArgument && !(link.type === "MemberExpression" && child === link.property)) continue;
    const visitsItems = isArgument && isFunction(child) && RUNS_CALLBACK_AT_ONCE.has(methodName(link) ?? "");
    const test = visitsItems ? receiverOf(link) : testedBy(link);
    if (test) conditions.push({ test, holds: true });
  }
  return conditions;
}

/** `spellings` are the variables that hold the value, and the expression that made it. */
export function isProven(analysis: Analysis, at: Node, spellings: readonly string[], search?: Search): boolean {
  const { tree } = analysis;
  const subject = search ? spellingOf(tree, search.subject) : "";
  const wanted = [...spellings];
  if (search?.kind === "end") wanted.push(`${subject}.length`, `${subject}.0`);
  if (search && (wasFilled(tree, search, at) || passedFilter(tree, search, at))) return true;
  const conditions = [...conditionsAt(analysis, at), ...loopsAround(at), ...chainsAround(at)];
  if (conditions.length > MAX_CHECKS) return true;
  const binding = bindingOf(tree, rootOf(at));
  const variable = binding?.kind === "const" ? binding.id : undefined;
  return conditions.some((condition) => {
    if (deniesPresence(tree, condition, spellings)) return false;
    if (search?.kind === "match" && tellsKind(tree, search.subject, condition)) return true;
    const evidence = evidenceIn(tree, condition.test);
    // A test that comes before the variable is of another one with its name.
    const shadowing = variable && startOf(variable) > startOf(condition.test) ? variable.name : undefined;
    if (wanted.some((spelling) => spelling !== shadowing && evidence.spellings.has(spelling))) return true;
    return !!search && evidence.calls.some((call) => !contains(call, at) && checks(tree, search, call));
  });
}
