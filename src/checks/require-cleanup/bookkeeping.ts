// Pairs that look like a set-up and its release, and only keep the books of some work.
import { functionAt } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { nameNodeOf, pathOf, wordsOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  endOf,
  invocationWith,
  isFunction,
  isNullish,
  lastName,
  methodName,
  ownerOf,
  startOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { verbOf } from "./marks.js";
import type { SetUp } from "./marks.js";

const CLOCK = /^(?:Date\.now|performance\.now|process\.hrtime(?:\.bigint)?)$/;
const DATABASE = /^(?:transaction|tx|txn|trx|db|database|conn|connection|client|session|sql|sqlite)$/;
const LOOP = /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/;

/** Nothing, an empty collection, or the time of day. */
function isBlank(value: Node): boolean {
  if (value.type === "ArrayExpression") return value.elements.length === 0;
  if (value.type === "ObjectExpression") return value.properties.length === 0;
  if (value.type === "CallExpression") return CLOCK.test(pathOf(value.callee) ?? "");
  if (value.type !== "NewExpression") return isNullish(value);
  return value.arguments.length === 0 && /^(?:Map|Set|Date)$/.test(lastName(value.callee) ?? "");
}

/** Whether a call such as `beginBatch()` is seen to do no more than blank some fields. */
function onlyResets(tree: Tree, { node, handle }: SetUp): boolean {
  const helper = node.type === "CallExpression" && !handle ? functionAt(tree, node.callee) : undefined;
  if (!helper) return false;
  const writes = tree.inside(helper, "AssignmentExpression");
  return (
    writes.length > 0 &&
    writes.every(({ right }) => isBlank(unwrap(right))) &&
    tree.inside(helper, "CallExpression").every(isBlank) &&
    tree.inside(helper, "UpdateExpression").length === 0
  );
}

/** The path that a synchronous recursion hands down to itself is given up along with the walk. */
function isTrailOfWalk(tree: Tree, { kind, subject }: SetUp): boolean {
  const binding = kind === "entry" ? bindingOf(tree, subject) : undefined;
  const walk = binding?.kind === "parameter" ? binding.scope : undefined;
  if (!binding || !isFunction(walk) || walk.async) return false;
  const name = nameNodeOf(walk);
  return referencesTo(tree, binding).reads.some((read) => {
    const callee = invocationWith(read)?.callee;
    return !!callee && !!name && lastName(callee) === lastName(name);
  });
}

/** A listener on a signal that the function made for itself goes with that signal. */
function listensToOwnSignal(tree: Tree, { kind, node, subject }: SetUp): boolean {
  const id = kind === "entry" ? bindingOf(tree, subject)?.id : undefined;
  const made = id?.parent.type === "VariableDeclarator" && ownerOf(id) === ownerOf(node) ? id.parent.init : undefined;
  return made?.type === "CallExpression" && pathOf(made.callee) === "AbortSignal.timeout";
}

/** An entry of a map that the function returns without deleting is a note for a later call. */
function isKeptForLater(tree: Tree, { node }: SetUp, firstRelease: Node): boolean {
  if (node.type !== "CallExpression" || methodName(node) !== "set" || node.arguments.length < 2) return false;
  const isOnlyIfAbsent = [...ancestry(node)].some(
    ([ancestor]) => ancestor.type === "IfStatement" && !contains(ancestor, firstRelease),
  );
  return (
    isOnlyIfAbsent &&
    tree.own(ownerOf(node), "ReturnStatement").some((exit) => {
      return startOf(exit) >= endOf(node) && endOf(exit) <= startOf(firstRelease);
    })
  );
}

export const holdsNothing = (tree: Tree, setUp: SetUp, firstRelease: Node): boolean =>
  onlyResets(tree, setUp) ||
  isTrailOfWalk(tree, setUp) ||
  listensToOwnSignal(tree, setUp) ||
  isKeptForLater(tree, setUp, firstRelease);

/** Whether a node answers one kind of event in a loop, of which `other` is no part. */
export function answersEvent(node: Node, other: Node): boolean {
  const around = [...ancestry(node)].map(([ancestor]) => ancestor).filter((ancestor) => !contains(ancestor, other));
  const arm = around.findIndex(({ type }) => type === "SwitchCase");
  return arm >= 0 && around.slice(arm).some(({ type }) => LOOP.test(type));
}

/** A `begin` that is not awaited and names no database opens a batch in memory, or a shape on a canvas. */
export function opensBatch({ node, kind }: SetUp): boolean {
  if (kind !== "resource" || node.type !== "CallExpression" || settledUseOf(node).awaited) return false;
  const { verb } = verbOf(lastName(node.callee) ?? "");
  return verb === "begin" && !wordsOf(pathOf(node.callee) ?? "").some((word) => DATABASE.test(word));
}
