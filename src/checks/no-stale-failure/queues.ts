// A chain of promises that serves as a queue, where one rejection is handed down to every later turn.
import { isReal, mayFail, sourceOfCallback, sourceOfRejection } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import { accessesTo } from "../../symbols/keys.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { labelOf } from "../../syntax/names.js";
import {
  alternativesOf,
  contains,
  invocationWith,
  isFunction,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  staticString,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { recoveryEdit } from "./edits.js";
import type { StaleFailure } from "./finding.js";
import { endsProcess, initialValueOf, readsSlot, resetsOf, runsOnFailure } from "./slots.js";
import type { Store } from "./slots.js";

/** The calls of `then`, `catch` and `finally` that make up a value, first to last, through variables. */
function linksOf(tree: Tree, value: Node): Call[] {
  const links: Call[] = [];
  for (
    let link = value;
    link.type === "CallExpression" && isChained(link) && !links.includes(link);
    link = originOf(tree, receiverOf(link) as Node)
  )
    links.unshift(link);
  return links;
}

/** Where a turn waits for the one before it, with no handler for that one's failure. */
function waitForPreviousIn(tree: Tree, store: Store, [first]: Call[]): Node | undefined {
  if (first) return readsSlot(tree, store, receiverOf(first) as Node) && !handlerAt(tree, first) ? first : undefined;
  const turn = store.value.type === "CallExpression" ? unwrap(store.value.callee) : undefined;
  if (!isFunction(turn)) return undefined;
  return tree
    .own(turn, "AwaitExpression")
    .find((wait) => readsSlot(tree, store, wait.argument) && clausesAround(wait).length === 0);
}

/** `finally` runs each turn anyway, so the old error matters only to code that is given the chain. */
function runsRegardless(tree: Tree, { node, slot, value }: Store, links: readonly Call[]): boolean {
  if (links.length === 0 || links.some((link) => methodName(link) !== "finally")) return false;
  const isTaken = (read: Node): boolean => useOf(read).kind === "awaited" || useOf(read).kind === "returned";
  return contains(node, value) && ![node, ...accessesTo(tree, slot)].some(isTaken);
}

/** Whether a read takes the outcome of a chain once its input is over: `input.on("end", () => queue.then(resolve, reject))`. */
function takesOutcome(read: Node): boolean {
  const call = invocationWith(ownerOf(read));
  const event = call && staticString(call.arguments[0]);
  return event === "end" || event === "finish";
}

/** A chain whose outcome its own function waits for, or that a method builds for its caller, is meant to stop at a failure. */
function isOneJob(tree: Tree, { slot, owner }: Store): boolean {
  const isOfLiteral = slot.type === "MemberExpression" && originOf(tree, slot.object).type === "ObjectExpression";
  const binding = bindingOf(tree, isOfLiteral ? slot.object : slot);
  if (!binding) return tree.returnedBy(owner).some((value) => value?.type === "ThisExpression");
  const home = ownerOf(binding.id);
  const reads = isOfLiteral
    ? accessesTo(tree, slot).filter((read) => useOf(read).kind === "awaited" || useOf(read).kind === "returned")
    : referencesTo(tree, binding).reads;
  return (
    isFunction(home) &&
    reads.some(
      (read) =>
        (ownerOf(read) === home || (ownerOf(read) !== owner && takesOutcome(read))) && useOf(read).kind !== "stored",
    )
  );
}

/** An object that a call gives, other than a look-up, is as a rule a new one, and then its promise is only being extended. */
function mayBeFresh(tree: Tree, { slot, key, owner }: Store): boolean {
  const root = rootOf(slot);
  const binding = root === slot && !key ? undefined : bindingOf(tree, root);
  if (!binding || ownerOf(binding.id) !== owner) return false;
  const value = initialValueOf(tree, root);
  return (
    !value ||
    alternativesOf(unwrapAwait(value)).every((made) => made.type === "CallExpression" && methodName(made) !== "get")
  );
}

/** Whether a turn waits for a call that may reject. The chain itself is an unknown promise, and shows nothing. */
function mayTurnFail(analysis: Analysis, { arguments: [turn] }: Call): boolean {
  const source = turn && sourceOfCallback(analysis, turn);
  return !!source && mayFail(source) && !!source.name;
}

const unguardedCalleesIn = (tree: Tree, link: Call): Node[] =>
  tree
    .inside(link, "CallExpression")
    .filter((call) => !clausesAround(call).some((clause) => contains(link, clause)))
    .map(({ callee }) => callee);

export function poisonedQueueAt(analysis: Analysis, store: Store): StaleFailure | undefined {
  const { tree } = analysis;
  const { node, slot, value, owner } = store;
  const links = linksOf(tree, value);
  const wait = waitForPreviousIn(tree, store, links);
  if (!wait || isOneJob(tree, store) || mayBeFresh(tree, store) || endsProcess(analysis, store)) return undefined;
  if (runsRegardless(tree, store, links)) return undefined;
  const resets = resetsOf(tree, store);
  if (resets.some((reset) => runsOnFailure(tree, reset))) return undefined;
  const source = sourceOfRejection(analysis, value);
  // A handler at the end is taken to do its job, unless it is seen to throw.
  const isHandled = links.some((link) => handlerAt(tree, link));
  if (source.kind === "never" || (isHandled && !isReal(source))) return undefined;
  const runsCallersWork = links.some((link) =>
    [link.arguments[0], ...unguardedCalleesIn(tree, link)].some(
      (work) => bindingOf(tree, work)?.scope === owner && bindingOf(tree, work)?.kind === "parameter",
    ),
  );
  const canFail = isReal(source) || runsCallersWork;
  if (!canFail && !(links.length > 0 ? links.some((link) => mayTurnFail(analysis, link)) : source.name))
    return undefined;
  const grade =
    source.kind === "outside" && source.isLikely && resets.length === 0 ? "bug" : canFail ? "risk" : "style";
  const name = labelOf(slot);
  const trace = [
    ...source.trace,
    placeOf(analysis, node, `The rejected promise becomes the end of \`${name}\``),
    placeOf(analysis, wait, "The next turn waits for it, and rejects with the same error"),
  ];
  return {
    // The fault is in the chain, where that is built before it is stored.
    node: startOf(value) < startOf(node) ? value : node,
    messageId: "poisonedQueue",
    data: { name, source: source.kind === "outside" ? source.label : "a turn" },
    witness: { grade, trace },
    edit: links.length === 1 && links[0] ? recoveryEdit(tree, store, links[0]) : undefined,
  };
}
