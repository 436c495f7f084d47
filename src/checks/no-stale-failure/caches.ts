// A promise that is kept for later calls, and stays when it rejects.
import { BOUNDED_CACHE, FAR_RECEIVERS, SIZE_OPTIONS, START_UP_VERBS } from "../../catalog/caches.js";
import { FAILS_FOR_GOOD, HAPPENS_ONCE, PLAIN_MAPS } from "../../catalog/lifetimes.js";
import { REMOTE_CALL } from "../../catalog/work-names.js";
import { isApplication } from "../../evidence/application.js";
import { runsOnce } from "../../evidence/lifetime.js";
import { mayFail, sourceOfHandler, sourceOfRejection } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { promiseCertainty } from "../../failure/promise-values.js";
import { conditionsAt } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { functionAt, handlerAt } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { accessesTo } from "../../symbols/keys.js";
import { isReadElsewhere, originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { declaredName, labelOf, wordsOf } from "../../syntax/names.js";
import {
  alternativesOf,
  contains,
  invocationWith,
  isFunction,
  isNullish,
  keyName,
  lastName,
  memberOn,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { saysEqual } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { evictionEdit } from "./edits.js";
import type { StaleFailure } from "./finding.js";
import { endsProcess, isClearedByCallee, readsSlot, resetsOf, runsOnFailure } from "./slots.js";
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
function endsFlight(analysis: Analysis, { node, owner, value }: Store, reset: Node): boolean {
  const { tree } = analysis;
  const work = value.type === "CallExpression" ? functionAt(tree, value.callee) : undefined;
  const parts = work ? [value, work] : [value];
  const isInWork = (place: Node): boolean => parts.some((part) => contains(part, place));
  const clearsAt = (place: Node): boolean => {
    const holder = ownerOf(place);
    const taker = invocationWith(holder);
    const before = taker?.type === "CallExpression" && methodName(taker) === "then" ? receiverOf(taker) : undefined;
    // A `then` callback runs only on success, unless it clears the place before it does the work itself.
    if (before)
      return (
        tree.own(holder, "AwaitExpression").some((wait) => startOf(wait) > startOf(place)) ||
        (isInWork(place) && sourceOfRejection(analysis, before).kind === "never")
      );
    return holder === owner ? startOf(place) > startOf(node) : isInWork(place);
  };
  const callsHelper = (call: Call): boolean =>
    functionAt(tree, call.callee) === ownerOf(reset) && ownerOf(reset) !== owner;
  return (
    clearsAt(reset) ||
    parts.some((part) =>
      tree.inside(part, "CallExpression").some((call) => call !== value && callsHelper(call) && clearsAt(call)),
    )
  );
}

/** `client.send()` shows that `client` holds no promise, with no other file read. */
const isUsedAsValue = (tree: Tree, { slot, key }: Store): boolean =>
  !key && accessesTo(tree, slot).some((access) => !!memberOn(access) && !isChainedOn(access));

function isChainedOn(access: Node): boolean {
  const call = methodCallOn(access);
  return !!call && isChained(call);
}

function isPromise(analysis: Analysis, { slot, key, value }: Store): boolean {
  const certainty = promiseCertainty(analysis, value);
  if (certainty !== "unknown") return certainty !== "never";
  return !key && accessesTo(analysis.tree, slot).some((access) => useOf(access).kind === "awaited");
}

/** A promise that does no work is a signal, which other code settles. */
const isSignal = (tree: Tree, { value }: Store): boolean =>
  value.type === "NewExpression" && isFunction(value.arguments[0]) && tree.inside(value, "CallExpression").length === 0;

/** A variable that is filled by a callback for which its own function waits serves that one job. */
function servesOneJob(tree: Tree, { slot, owner }: Store): boolean {
  const binding = bindingOf(tree, rootOf(slot));
  const home = binding && ownerOf(binding.id);
  return isFunction(home) && tree.own(home, "AwaitExpression").some((wait) => contains(wait, owner));
}

/** Whether an entry may leave by itself: its holder is no plain map or object, nor a cache that is bounded only in size. */
function mayExpire(analysis: Analysis, { node, slot }: Store): boolean {
  if (node.type !== "CallExpression") return false;
  const made = analysis.resolver.present(analysis.valueOf(slot));
  if (made.kind !== "external") return true;
  if (!BOUNDED_CACHE.test(made.name)) return !PLAIN_MAPS.has(made.name.replace("#", ""));
  const origin = originOf(analysis.tree, slot);
  const options = origin.type === "NewExpression" ? origin.arguments[0] : undefined;
  return (
    options?.type !== "ObjectExpression" ||
    !options.properties.every((option) => option.type === "Property" && SIZE_OPTIONS.has(keyName(option) ?? ""))
  );
}

/** A promise that adds a `<script>` to the page waits for the network. */
const loadsScript = (tree: Tree, { value }: Store): boolean =>
  value.type === "NewExpression" &&
  tree
    .inside(value, "CallExpression")
    .some((call) => methodName(call) === "createElement" && staticString(call.arguments[0]) === "script");

/** Whether the work fails in ordinary operation, and may pass at another try. */
function isWorthRetrying(analysis: Analysis, store: Store, source: Source): boolean {
  const { value } = store;
  if (loadsScript(analysis.tree, store)) return true;
  // A handler that passes the error on shows that failures are expected. In a library, that counts for work out of sight too.
  const handler = value.type === "CallExpression" ? handlerAt(analysis.tree, value) : undefined;
  const isExpected =
    !!handler?.code && source.kind !== "outside" && raisesIn(analysis.tree, handler.code.body).length > 0;
  const { kind, name = "", isLikely, isPresumed, waits } = isExpected ? sourceOfHandler(analysis, handler) : source;
  if (FAILS_FOR_GOOD.test(name)) return false;
  if (isExpected) return kind === "outside" || (kind !== "never" && !isApplication(analysis));
  if (kind !== "outside" || !isLikely || !waits) return false;
  const isFar = REMOTE_CALL.test(name.split(".").at(-1) ?? "") || wordsOf(name).some((word) => FAR_RECEIVERS.has(word));
  // Without a name, the source is a promise that is made by hand, and hands its `reject` to the work.
  return !isPresumed || name === "" || isFar || !isApplication(analysis);
}

/** A step of start-up is as a rule called once, and the program does not go on without it. */
function guardsStartUp(tree: Tree, { key, owner }: Store): boolean {
  const isAwaitedAtTop = tree
    .own(tree.program, "AwaitExpression")
    .some(({ argument }) => argument.type === "CallExpression" && functionAt(tree, argument.callee) === owner);
  return !key && (isAwaitedAtTop || START_UP_VERBS.has(wordsOf(declaredName(owner) ?? "")[0] ?? ""));
}

/** Whether code out of sight can empty a map, or its entries go with their keys. */
function isOutOfHands(tree: Tree, { slot, key }: Store): boolean {
  if (!key) return false;
  const binding = bindingOf(tree, slot);
  const origin = originOf(tree, slot);
  return (
    (!!binding && isReadElsewhere(tree, binding)) ||
    accessesTo(tree, slot).some((access) => useOf(access).kind === "passed") ||
    (origin.type === "NewExpression" && lastName(origin.callee) === "WeakMap")
  );
}

function gradeOf(analysis: Analysis, store: Store, source: Source, resets: readonly Node[]): Grade {
  const { tree } = analysis;
  const { node, slot, key } = store;
  const isTimed = (reset: Node): boolean => lastName(invocationWith(ownerOf(reset))?.callee ?? reset) === "setTimeout";
  if (!isWorthRetrying(analysis, store, source) || runsOnce(analysis, node)) return "style";
  if (resets.some(isTimed) || mayExpire(analysis, store) || isOutOfHands(tree, store)) return "style";
  const others = resets.filter((reset) => !contains(store.owner, reset));
  // A cache that other code empties mends itself. A change to one entry leaves the rest as they are.
  const changesOneEntry = (reset: Node): boolean =>
    !!key && reset.type === "CallExpression" && reset.arguments.length > 0;
  const mayMend = resets.some((reset) => !contains(store.value, reset) && !changesOneEntry(reset));
  if (isApplication(analysis) && (mayMend || guardsStartUp(tree, store))) return "style";
  // What hangs on a parameter, or on a variable of a function, may last no longer than one request.
  const root = bindingOf(tree, rootOf(slot));
  if (root && isFunction(ownerOf(root.id)))
    return root.kind === "parameter" || isAsync(ownerOf(root.id)) || isApplication(analysis) ? "style" : "risk";
  return rootOf(slot).type !== "ThisExpression" && others.length === 0 && source.kind === "outside" ? "bug" : "risk";
}

const isAsync = (owner: Node): boolean => isFunction(owner) && owner.async;

export function cachedFailureAt(analysis: Analysis, store: Store): StaleFailure | undefined {
  const { tree } = analysis;
  const { node, slot, value } = store;
  const test = emptinessTestOf(tree, store);
  // A module that has failed to load is kept by the runtime anyway.
  if (!test || rootOf(value).type === "ImportExpression") return undefined;
  if (isUsedAsValue(tree, store) || isSignal(tree, store) || servesOneJob(tree, store)) return undefined;
  const names = wordsOf(`${lastName(slot)} ${declaredName(store.owner)}`);
  if (names.some((word) => HAPPENS_ONCE.has(word))) return undefined;
  const resets = resetsOf(tree, store);
  if (resets.some((reset) => runsOnFailure(tree, reset) || endsFlight(analysis, store, reset))) return undefined;
  if (endsProcess(analysis, store) || !isPromise(analysis, store) || isClearedByCallee(analysis, store))
    return undefined;
  const source = sourceOfRejection(analysis, value);
  if (!mayFail(source) || source.label.startsWith("`import")) return undefined;
  const name = labelOf(slot);
  const trace = [
    ...source.trace,
    placeOf(analysis, node, `The rejected promise stays in \`${name}\``),
    placeOf(analysis, test, "Later calls find it there, and do not try again"),
  ];
  // A further condition, as in `if (kept && isFresh) return kept`, is a way to try again.
  const isOnlyTest = test.type !== "LogicalExpression" || test.operator !== "&&";
  return {
    node,
    messageId: "cached",
    data: { name, source: source.kind === "outside" ? source.label : "its work" },
    witness: { grade: isOnlyTest ? gradeOf(analysis, store, source, resets) : "style", trace },
    edit: resets.length === 0 ? evictionEdit(analysis, store) : undefined,
  };
}
