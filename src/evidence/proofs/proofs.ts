// Whether the code before a forced value has shown that it is there.
import type { Analysis } from "../../failure/analysis.js";
import { conditionsAt } from "../../flow/conditions.js";
import type { Condition } from "../../flow/conditions.js";
import { isReadElsewhere, originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { firstFrom, groupBy } from "../../syntax/collections.js";
import { memoized, memoizedIn } from "../../syntax/memo.js";
import { nameNodeOf, pathOf } from "../../syntax/names.js";
import {
  callOf,
  contains,
  endOf,
  invocationWith,
  isFunction,
  isNullish,
  lastName,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  staticString,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Search } from "./searches.js";

/** A value that comes after more checks than this is taken to be proven, so that a function with thousands stays quick. */
const MAX_CHECKS = 100;

const MAX_SPELLING_DEPTH = 6;

/** An expression's spelling, whatever its layout and comments. */
export function spellingOf(tree: Tree, node: Node, depth = 0): string {
  const inner = unwrapAwait(node);
  const plain = pathOf(inner) ?? staticString(inner);
  if (plain !== undefined) return plain;
  if (inner.type === "Literal" || inner.type === "TemplateElement") return tree.textOf(inner);
  const parts = depth < MAX_SPELLING_DEPTH ? tree.childrenOf(inner) : [];
  return `${inner.type}(${parts.map((part) => spellingOf(tree, part, depth + 1)).join()})`;
}

/** Whether a condition says that its subject is absent, or is a failure. */
function deniesPresence({ test, holds }: Condition): boolean {
  if (test.type === "BinaryExpression" && /^[=!]=/.test(test.operator) && [test.left, test.right].some(isNullish)) {
    const subject = isNullish(test.left) ? test.right : test.left;
    return holds === test.operator.startsWith("=") && !/^err(?:or)?$/.test(lastName(subject) ?? "");
  }
  const name = lastName(test.type === "CallExpression" ? test.callee : test) ?? "";
  if (/^(?:isErr|isLeft|isFailure)$/.test(name)) return holds;
  return (
    !holds &&
    (test.type === "Identifier" ? !/err(?:or)?$/i.test(name) : /^(?:test|has|some|isOk|ok|success)$/.test(name))
  );
}

interface Evidence {
  /** The names, members and calls in a test. */
  spellings: Set<string>;
  calls: Call[];
}

const evidenceIn = memoizedIn((tree: Tree, test: Node): Evidence => {
  const node = test.type === "SwitchCase" ? test.parent.discriminant : test;
  // A flag stands for the test that it was computed from.
  const flags = tree.inside(node, "Identifier").map((id) => originOf(tree, id));
  const tests = [node, ...flags.filter((origin) => /^(?:Binary|Logical|Unary|Call)Expression$/.test(origin.type))];
  const calls = tests.flatMap((part) => tree.inside(part, "CallExpression"));
  const named = tests.flatMap((part) => [...tree.inside(part, "Identifier"), ...tree.inside(part, "MemberExpression")]);
  return { spellings: new Set([...named, ...calls].map((part) => spellingOf(tree, part))), calls };
});

const CHECKS: Record<Search["kind"], RegExp> = {
  match: /^(?:test|match|exec|search|startsWith|endsWith|includes|indexOf|(?:is|has|assert|validate|check)\w*)$/,
  find: /^(?:some|includes|has|find|findIndex|indexOf|every)$/,
  key: /^(?:has|includes|(?:is|has)[A-Z]\w*)$/,
  url: /^(?:canParse|(?:is|assert|validate)\w+)$/,
  end: /^(?:isEmpty|isNonEmpty\w*|at)$/,
  element: /^(?:matches)$/,
  variable: /^(?:hasOwn|assert\w*|require\w*)$/,
};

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
  return (
    !!wanted && /^(?:includes|has)$/.test(name) && evidenceIn(tree, sought).spellings.has(spellingOf(tree, wanted))
  );
}

/** A test of what kind of text it is, such as `text[0] === "#"`, or `token.type === "tag"` for `token.text`. */
function tellsKind(tree: Tree, text: Node, { test, holds }: Condition): boolean {
  const isEquality = test.type === "BinaryExpression" && test.operator.startsWith(holds ? "==" : "!=");
  const compared = test.type === "SwitchCase" ? test.parent.discriminant : isEquality ? test.left : undefined;
  const part = compared && originOf(tree, compared);
  if (part?.type !== "MemberExpression") return false;
  const whole = spellingOf(tree, part.object);
  if (part.computed) return whole === spellingOf(tree, text);
  const field = originOf(tree, text);
  const isTag = /^(?:type|kind|code|name)$/.test(lastName(part) ?? "");
  return isTag && field.type === "MemberExpression" && whole === spellingOf(tree, field.object);
}

/** `if (byId[id])` speaks for a search by that `id`. */
function isIndexed(tree: Tree, sought: Node, { test, holds }: Condition): boolean {
  const isEntry = holds && test.type === "MemberExpression" && test.computed;
  return isEntry && evidenceIn(tree, sought).spellings.has(spellingOf(tree, test.property));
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
    const receiver =
      /^(?:set|setItem|append|push|unshift|keys|entries)$/.test(methodName(call) ?? "") && receiverOf(call);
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

const loopsOf = memoized((tree: Tree) =>
  groupBy([...tree.all("ForStatement"), ...tree.all("ForOfStatement"), ...tree.all("WhileStatement")], ownerOf),
);

/** What earlier loops over the list have set, such as a count of the items that would pass. */
function talliesOf(tree: Tree, list: string, at: Node): string[] {
  const loops = (loopsOf(tree).get(ownerOf(at)) ?? []).filter((loop) => endOf(loop) <= startOf(at));
  return loops
    .slice(-MAX_CHECKS)
    .filter((loop) => evidenceIn(tree, loop).spellings.has(list))
    .flatMap((loop) => [
      ...tree.inside(loop, "UpdateExpression").map(({ argument }) => argument),
      ...tree.inside(loop, "AssignmentExpression").map(({ left }) => left),
    ])
    .flatMap((target) => pathOf(target) ?? []);
}

/** Whether the text is a parameter of a function that is private to its file, and each caller has checked it. */
function checkedByCallers(analysis: Analysis, search: Search): boolean {
  const { tree } = analysis;
  const text = originOf(tree, search.subject);
  const parameter = bindingOf(tree, rootOf((text.type === "CallExpression" && receiverOf(text)) || text));
  const fn = parameter?.kind === "parameter" ? parameter.scope : undefined;
  const name = isFunction(fn) ? bindingOf(tree, nameNodeOf(fn)) : undefined;
  if (!isFunction(fn) || !name || isReadElsewhere(tree, name)) return false;
  const position = fn.params.findIndex((param) => param === parameter?.id);
  const { reads } = referencesTo(tree, name);
  const isChecked = (read: Node): boolean => {
    const subject = callOf(read)?.arguments[position];
    if (!subject) return false;
    // Of a part of the argument, the caller's test cannot be matched up, so any choice of branch counts.
    const isPart = !bindingOf(tree, text);
    return conditionsAt(analysis, read).some((condition) => {
      if (deniesPresence(condition)) return false;
      if ((isPart && condition.holds) || tellsKind(tree, subject, condition)) return true;
      return evidenceIn(tree, condition.test).calls.some((call) => checks(tree, { ...search, subject }, call));
    });
  };
  return reads.length > 0 && reads.length <= MAX_CHECKS && reads.every(isChecked);
}

/** `spellings` are the variables that hold the value, and the expression that made it. */
export function isProven(analysis: Analysis, at: Node, spellings: readonly string[], search?: Search): boolean {
  const { tree } = analysis;
  const subject = search ? spellingOf(tree, search.subject) : "";
  const wanted = [...spellings];
  if (search?.kind === "end") wanted.push(`${subject}.length`, `${subject}.0`);
  if (search?.kind === "find") wanted.push(...talliesOf(tree, subject, at));
  if (search && (wasFilled(tree, search, at) || passedFilter(tree, search, at))) return true;
  if (search?.kind === "match" && checkedByCallers(analysis, search)) return true;
  const conditions = conditionsAt(analysis, at);
  if (conditions.length > MAX_CHECKS) return true;
  return conditions.some((condition) => {
    if (deniesPresence(condition)) return false;
    if (search?.kind === "match" && tellsKind(tree, search.subject, condition)) return true;
    if (search?.kind === "find" && search.sought && isIndexed(tree, search.sought, condition)) return true;
    const evidence = evidenceIn(tree, condition.test);
    if (wanted.some((spelling) => evidence.spellings.has(spelling))) return true;
    return !!search && evidence.calls.some((call) => !contains(call, at) && checks(tree, search, call));
  });
}
