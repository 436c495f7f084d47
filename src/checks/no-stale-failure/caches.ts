// A promise that is kept for later calls, and stays when it rejects.
import { FAILS_FOR_GOOD, HAPPENS_ONCE, PLAIN_MAPS } from "../../catalog/lifetimes.js";
import { REMOTE_CALL } from "../../catalog/work-names.js";
import { isApplication } from "../../evidence/application.js";
import { runsOnce } from "../../evidence/lifetime.js";
import { mayFail, sourceOfRejection } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { promiseCertainty } from "../../failure/promise-values.js";
import { conditionsAt } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { functionAt } from "../../flow/handlers.js";
import { accessesTo } from "../../symbols/keys.js";
import { bindingOf } from "../../symbols/scopes.js";
import { declaredName, labelOf, wordsOf } from "../../syntax/names.js";
import {
  alternativesOf,
  contains,
  invocationWith,
  isFunction,
  isNullish,
  lastName,
  methodName,
  ownerOf,
  rootOf,
  startOf,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { saysEqual } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { evictionEdit } from "./edits.js";
import type { StaleFailure } from "./finding.js";
import { runsOnFailure, readsSlot, resetsOf } from "./slots.js";
import type { Store } from "./slots.js";

/** The test by which the write happens only while the slot is empty. */
function emptinessTestOf(tree: Tree, store: Store): Node | undefined {
  const { node, owner } = store;
  if (node.type === "AssignmentExpression") {
    if (node.operator === "??=" || node.operator === "||=") return node;
    const [first, second] = alternativesOf(node.right);
    if (first && second && readsSlot(tree, store, first)) return first;
  }
  const { parent } = node;
  if (parent.type === "LogicalExpression" && parent.operator !== "&&" && readsSlot(tree, store, parent.left))
    return parent;
  return conditionsAt(terrainOf(tree), node, owner).find(({ test, holds }) => {
    const isNullCheck = test.type === "BinaryExpression" && isNullish(test.right);
    return isNullCheck
      ? holds === saysEqual(test.operator) && readsSlot(tree, store, test.left)
      : !holds && readsSlot(tree, store, test);
  })?.test;
}

/** A promise that is cleared once its own work is over is only in flight. If a failure skips that, `require-cleanup` says so. */
function endsFlight(tree: Tree, { node, owner, value }: Store, reset: Node): boolean {
  const holder = ownerOf(reset);
  const taker = invocationWith(holder);
  // A `then` callback runs only on success, unless it clears the place before it does the work itself.
  if (taker && methodName(taker) === "then")
    return tree.own(holder, "AwaitExpression").some((wait) => startOf(wait) > startOf(reset));
  if (holder === owner) return startOf(reset) > startOf(node);
  return contains(value, reset) || (value.type === "CallExpression" && functionAt(tree, value.callee) === holder);
}

function isPromise(analysis: Analysis, { slot, key, value }: Store): boolean {
  const certainty = promiseCertainty(analysis, value);
  if (certainty !== "unknown") return certainty !== "never";
  return !key && accessesTo(analysis.tree, slot).some((access) => useOf(access).kind === "awaited");
}

/** Whether an entry may leave by itself: its holder is not known to be a plain map or object. */
function mayExpire(analysis: Analysis, { node, slot }: Store): boolean {
  if (node.type !== "CallExpression") return false;
  const made = analysis.resolver.present(analysis.valueOf(slot));
  return made.kind !== "external" || !PLAIN_MAPS.has(made.name.replace("#", ""));
}

function gradeOf(analysis: Analysis, store: Store, source: Source, resets: readonly Node[]): Grade {
  const { tree } = analysis;
  const { node, slot } = store;
  const isTimed = (reset: Node): boolean => lastName(invocationWith(ownerOf(reset))?.callee ?? reset) === "setTimeout";
  if (
    source.kind !== "outside" ||
    !source.isLikely ||
    !source.waits ||
    FAILS_FOR_GOOD.test(source.label.replace(/ \(.*/, ""))
  )
    return "style";
  if (runsOnce(analysis, node) || resets.some(isTimed) || mayExpire(analysis, store)) return "style";
  const isNeverReset = resets.every((reset) => contains(store.owner, reset));
  // Trying again only helps with work that is shown to go far, and a cache that other code empties mends itself.
  const isRemote = !source.isPresumed || REMOTE_CALL.test(/(\w+)`/.exec(source.label)?.[1] ?? "");
  if (isApplication(analysis) && !(isRemote && isNeverReset)) return "style";
  // What hangs on a parameter, or on a variable of a function, may last no longer than one request.
  const root = bindingOf(tree, rootOf(slot));
  if (root && isFunction(ownerOf(root.id)))
    return root.kind === "parameter" || isAsync(ownerOf(root.id)) ? "style" : "risk";
  return rootOf(slot).type !== "ThisExpression" && isNeverReset ? "bug" : "risk";
}

const isAsync = (owner: Node): boolean => isFunction(owner) && owner.async;

export function cachedFailureAt(analysis: Analysis, store: Store): StaleFailure | undefined {
  const { tree } = analysis;
  const { node, slot, value } = store;
  const test = emptinessTestOf(tree, store);
  // A module that has failed to load is kept by the runtime anyway.
  if (!test || rootOf(value).type === "ImportExpression") return undefined;
  const names = wordsOf(`${lastName(slot)} ${declaredName(store.owner)}`);
  if (names.some((word) => HAPPENS_ONCE.has(word))) return undefined;
  const resets = resetsOf(tree, store);
  if (resets.some((reset) => runsOnFailure(tree, reset) || endsFlight(tree, store, reset))) return undefined;
  if (!isPromise(analysis, store)) return undefined;
  const source = sourceOfRejection(analysis, value);
  if (!mayFail(source) || source.label.startsWith("`import")) return undefined;
  const name = labelOf(slot);
  const trace = [
    ...source.trace,
    placeOf(analysis, node, `The rejected promise stays in \`${name}\``),
    placeOf(analysis, test, "Later calls find it there, and do not try again"),
  ];
  return {
    node,
    messageId: "cached",
    data: { name, source: source.kind === "outside" ? source.label : "its work" },
    witness: { grade: gradeOf(analysis, store, source, resets), trace },
    edit: resets.length === 0 ? evictionEdit(analysis, store) : undefined,
  };
}
