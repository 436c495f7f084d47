// A chain of promises that serves as a queue, where one rejection is handed down to every later turn.
import { isApplication } from "../../evidence/application.js";
import { isReal, mayFail, sourceOfCallback, sourceOfRejection } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { callbackRunAtOnce } from "../../failure/calls.js";
import { promiseOf } from "../../flow/executors.js";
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
import { settledUseOf, useOf } from "../../syntax/usage.js";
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

/** The caller's functions that are a turn, or whose failure some function in a turn passes on. */
function callersWorkIn(tree: Tree, { owner }: Store, link: Call): Node[] {
  const passesOn = (call: Call): boolean => {
    const { awaited, kind } = settledUseOf(call);
    return (awaited || kind === "returned") && clausesAround(call).length === 0;
  };
  const callees = tree
    .inside(link, "CallExpression")
    .filter(passesOn)
    .map(({ callee }) => callee);
  return [...link.arguments.slice(0, 1), ...callees].filter((work) => {
    const binding = bindingOf(tree, work);
    return binding?.kind === "parameter" && binding.scope === owner && !promiseOf(tree, owner);
  });
}

/** A chain that one loop builds, as `forEach` does, has no later callers. */
function isBuiltAtOnce(tree: Tree, { slot, owner }: Store): boolean {
  const loop = invocationWith(owner);
  const binding = bindingOf(tree, slot);
  return (
    loop?.type === "CallExpression" &&
    !!callbackRunAtOnce(tree, loop) &&
    !!binding &&
    ownerOf(binding.id) === ownerOf(loop)
  );
}

/** Whether the function that adds a turn also puts a handler at the end of the queue, in a step of its own. */
const recovers = (tree: Tree, { owner }: Store, reset: Node): boolean =>
  reset.type === "AssignmentExpression" &&
  ownerOf(reset) === owner &&
  linksOf(tree, unwrap(reset.right)).some((link) => handlerAt(tree, link));

export function poisonedQueueAt(analysis: Analysis, store: Store): StaleFailure | undefined {
  const { tree } = analysis;
  const { node, slot, value } = store;
  const links = linksOf(tree, value);
  const wait = waitForPreviousIn(tree, store, links);
  if (!wait || isOneJob(tree, store) || mayBeFresh(tree, store) || endsProcess(analysis, store)) return undefined;
  if (runsRegardless(tree, store, links)) return undefined;
  const resets = resetsOf(tree, store);
  if (resets.some((reset) => runsOnFailure(tree, reset) || recovers(tree, store, reset))) return undefined;
  const source = sourceOfRejection(analysis, value);
  // A handler at the end is taken to do its job, unless it is seen to throw.
  const isHandled = links.some((link) => handlerAt(tree, link));
  if (source.kind === "never" || (isHandled && !isReal(source))) return undefined;
  const works = links.flatMap((link) => callersWorkIn(tree, store, link));
  // Deeper in a turn, the work may be in the hands of a wrapper that catches.
  const isCallers = works.some((work) =>
    links.some(({ arguments: [turn] }) => turn === work || turn === ownerOf(work)),
  );
  const canFail = isReal(source) || works.length > 0;
  if (!canFail && !(links.length > 0 ? links.some((link) => mayTurnFail(analysis, link)) : source.name))
    return undefined;
  // The `throw` of an application is as a rule for what its own callers never do.
  const isShown = isApplication(analysis) ? source.kind === "outside" : isReal(source);
  const isPlain = (isShown || isCallers) && !isBuiltAtOnce(tree, store);
  const isSure = source.kind === "outside" && source.isLikely && resets.length === 0;
  const grade = !isPlain ? "style" : isSure ? "bug" : "risk";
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
