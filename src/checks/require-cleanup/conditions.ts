// What the conditions around a release or an early exit say about it.
import { PAGE_ADDRESS, STILL_WANTED } from "../../catalog/lifetimes.js";
import { isLogger } from "../../catalog/loggers.js";
import {
  COMPLAINS,
  COMPLETING_VERBS,
  COUNTS_USERS,
  OPENING_METHODS,
  SKIPPED_ON_FAILURE,
  TELLS_STATE,
  TRIES_TO_ACQUIRE,
} from "../../catalog/resources.js";
import { conditionsAt } from "../../flow/conditions.js";
import type { Condition } from "../../flow/conditions.js";
import { functionAt } from "../../flow/handlers.js";
import { keyOf, mentionsOf } from "../../symbols/keys.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { commentsBefore, reasonsAmong } from "../../syntax/comments.js";
import { completes } from "../../syntax/completion.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  endOf,
  invocationWith,
  isLiteral,
  isLoop,
  isNullish,
  isOneOf,
  lastName,
  memberOn,
  methodCallOn,
  ownerOf,
  rootOf,
  startOf,
  statementOf,
  staticString,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import { isEquality, saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { valueGivenTo } from "./pairs/handles.js";
import { isResource, verbOf } from "./pairs/set-up.js";
import type { SetUp } from "./pairs/set-up.js";

export interface Branch {
  test: Node;
  /** The side that holds the node, and the other. */
  taken: Node;
  other?: Node;
}

/** The conditions that a node stands under and `from` does not, nearest first. */
export function branchesAround(node: Node, from?: Node): Branch[] {
  const branches: Branch[] = [];
  for (const [ancestor, taken] of ancestry(node)) {
    if (from && contains(ancestor, from)) break;
    if (isOneOf(ancestor, "IfStatement", "ConditionalExpression") && taken !== ancestor.test) {
      const other = taken === ancestor.consequent ? ancestor.alternate : ancestor.consequent;
      branches.push({ test: ancestor.test, taken, other: other ?? undefined });
    } else if (ancestor.type === "LogicalExpression" && taken === ancestor.right)
      branches.push({ test: ancestor.left, taken });
    else if (ancestor.type === "SwitchCase") branches.push({ test: ancestor.parent.discriminant, taken: ancestor });
  }
  return branches;
}

/** The outermost `finally` block that holds the node and not `from`. */
export const finalizerAround = (node: Node, from: Node): Node | undefined =>
  [...ancestry(node)].findLast(
    ([ancestor, child]) => ancestor.type === "TryStatement" && child === ancestor.finalizer && !contains(child, from),
  )?.[1];

export const isInCatch = (node: Node, from: Node): boolean =>
  [...ancestry(node)].some(([ancestor]) => ancestor.type === "CatchClause" && !contains(ancestor, from));

export const isInCatchOrFinally = (node: Node, from: Node): boolean =>
  isInCatch(node, from) || !!finalizerAround(node, from);

export const mentions = (tree: Tree, node: Node, subject: Node): boolean => mentionsOf(tree, node, subject).length > 0;

/** Whether a test reads a variable whose value comes, in any number of steps, from an expression that `isOrigin`. */
function derivesFrom(tree: Tree, test: Node, { handle }: SetUp, isOrigin: (value: Node) => boolean): boolean {
  const values = new Set([test]);
  for (const value of values) {
    for (const name of tree.inside(value, "Identifier")) {
      const binding = bindingOf(tree, name);
      if (!binding || binding === handle || ownerOf(binding.id) !== ownerOf(test)) continue;
      for (const id of [binding.id, ...referencesTo(tree, binding).writes]) {
        const given = valueGivenTo(id);
        if (given && isOrigin(given)) return true;
        if (given) values.add(given);
      }
    }
  }
  return false;
}

/** Whether a way out stands under a test of the thing itself, or of the attempt to get it, which says that it is not held after all. */
export function isAfterCheckOf(tree: Tree, exit: Node, setUp: SetUp): boolean {
  const { node, kind, subject } = setUp;
  const asksState = (code: Node): boolean =>
    tree
      .inside(code, "MemberExpression")
      .some((read) => TELLS_STATE.test(lastName(read) ?? "") && mentions(tree, read.object, subject));
  const tellsIfHeld = (value: Node): boolean => {
    const call = unwrapAwait(value);
    const acquires = call.type === "CallExpression" && TRIES_TO_ACQUIRE.test(lastName(call.callee) ?? "");
    return contains(value, node) || asksState(value) || (acquires && mentions(tree, call, subject));
  };
  // The receiver of `lock()` can have many other things to ask about.
  const isReceiver = kind === "resource" || kind === "mode" || kind === "phase";
  return branchesAround(exit, node).some(
    ({ test }) =>
      (!isReceiver && mentions(tree, test, subject)) || asksState(test) || derivesFrom(tree, test, setUp, tellsIfHeld),
  );
}

/** Whether a way out depends on anything that came of a handle, and so may mean that it holds nothing. */
export const isAfterAnswerOf = (tree: Tree, exit: Node, setUp: SetUp): boolean =>
  !!setUp.handle &&
  branchesAround(exit, setUp.node).some(({ test }) =>
    derivesFrom(tree, test, setUp, (value) => mentions(tree, value, setUp.subject)),
  );

/** A test of whether the work has been overtaken, after which the state is no longer this call's to touch. */
function asksIfStillWanted(tree: Tree, { node }: SetUp, test: Node): boolean {
  const written =
    node.type === "CallExpression" ? node.arguments[0] : node.type === "AssignmentExpression" ? node.right : undefined;
  const isMarker = (side: Node): boolean => {
    if (side.type === "CallExpression") return side.arguments.length === 0 && verbOf(side).verb === "get";
    return pathOf(side)
      ? !isNullish(side)
      : staticString(side) !== undefined && staticString(side) === staticString(written);
  };
  const comparesMarkers = (fact: NodeOf<"BinaryExpression">): boolean =>
    isEquality(fact.operator) && isMarker(fact.left) && isMarker(fact.right);
  const asks = (code: Node): boolean =>
    tree.inside(code, "BinaryExpression").some(comparesMarkers) ||
    tree.inside(code, "Identifier").some(({ name }) => wordsOf(name).some((word) => STILL_WANTED.has(word)));
  // The question may stand in a helper of one line.
  const helpers = tree.inside(test, "CallExpression").flatMap((call) => functionAt(tree, call.callee)?.body ?? []);
  return asks(test) || helpers.some((body) => (body.type !== "BlockStatement" || body.body.length === 1) && asks(body));
}

/** Whether a `return` leaves state alone because newer work owns it now. */
export const isOvertaken = (tree: Tree, setUp: SetUp, exit: Node): boolean =>
  !isResource(setUp) && branchesAround(exit, setUp.node).some(({ test }) => asksIfStillWanted(tree, setUp, test));

/** A call such as `watch.stop()` whose answer is wanted computes something, a `clear()` before more use makes room, and a `stop()` before a `start()` restarts. */
function isOrdinaryUse(tree: Tree, { handle }: SetUp, release: Node): boolean {
  if (!handle || release.type !== "CallExpression") return false;
  const { verb, rest } = verbOf(release);
  const { kind, parent } = settledUseOf(release);
  if (kind === "returned") return COMPLETING_VERBS.has(verb) || verb === "stop";
  if (kind !== "dropped" && kind !== "voided" && parent.type !== "ArrayExpression") return true;
  const { reads, writes } = referencesTo(tree, handle);
  const laterUses = reads
    .filter((read) => startOf(read) >= endOf(release) && contains(parent.parent ?? parent, read))
    .flatMap((read) => methodCallOn(read) ?? []);
  if (verb === "clear" && rest === "") return laterUses.length > 0;
  return writes.length === 0 && laterUses.some((use) => OPENING_METHODS.has(verbOf(use).verb));
}

/** Whether only another event joins two nodes: they lie in different arms of a branch, or one in a `switch` of a loop of its own. */
function answerDifferentEvents(first: Node, second: Node): boolean {
  const around = [...ancestry(first)].map(([ancestor]) => ancestor);
  const forkAt = around.findIndex((ancestor) => contains(ancestor, second));
  const fork = around[forkAt];
  if (fork?.type === "IfStatement") return !contains(fork.test, first) && !contains(fork.test, second);
  if (fork?.type === "SwitchStatement")
    return !contains(fork.discriminant, first) && !contains(fork.discriminant, second);
  const arm = around.findIndex(({ type }) => type === "SwitchCase");
  return arm >= 0 && around.slice(arm, forkAt < 0 ? undefined : forkAt).some(isLoop);
}

/** The keys of what a condition asks about. A comparison with a string is a question of its own. */
function topicsOf(tree: Tree, test: Node): string[] {
  const node = unwrap(test);
  const isComposite =
    isOneOf(node, "LogicalExpression", "UnaryExpression") ||
    (node.type === "BinaryExpression" && staticString(node.right) === undefined);
  if (isComposite) return tree.childrenOf(node).flatMap((part) => topicsOf(tree, part));
  return node.type === "Literal" || isNullish(node) ? [] : [keyOf(tree, node)];
}

/** Whether a release stands under the opposite of a condition of the set-up, which nothing in between can change. */
function excludesSetUp(tree: Tree, { node, subject }: SetUp, release: Node): boolean {
  if (branchesAround(release, node).length === 0) return false;
  const owner = ownerOf(node);
  const touched = [subject, node].map((part) => bindingOf(tree, rootOf(part)));
  const isFixed = (value: Node): boolean => {
    const binding = pathOf(value) ? bindingOf(tree, rootOf(value)) : undefined;
    if (!binding || touched.includes(binding)) return false;
    const isWritten = tree.inside(owner, "AssignmentExpression").some(({ left }) => mentions(tree, left, value));
    return !isWritten && referencesTo(tree, binding).writes.length === 0;
  };
  const answerOf = ({ test, holds }: Condition): [question: string, answer: boolean][] => {
    if (isFixed(test)) return [[keyOf(tree, test), holds]];
    if (test.type !== "BinaryExpression" || !isEquality(test.operator) || test.right.type !== "Literal") return [];
    const question = `${keyOf(tree, test.left)} is ${tree.textOf(test.right)}`;
    return isFixed(test.left) ? [[question, holds !== saysUnequal(test.operator)]] : [];
  };
  const answersAt = (place: Node): [string, boolean][] =>
    conditionsAt({ tree, neverReturns: () => false }, place, owner).flatMap(answerOf);
  const given = new Map(answersAt(node));
  return answersAt(release).some(([question, answer]) => given.get(question) === !answer);
}

/** A thing that is still worked with after its `close()` was completed by that, as a job is submitted. */
export function isUsedAfterClosing(tree: Tree, { handle }: SetUp, release: Node): boolean {
  if (!handle || release.type !== "CallExpression" || verbOf(release).verb !== "close") return false;
  const { reads, writes } = referencesTo(tree, handle);
  const block = statementOf(release)?.parent;
  const worksWith = (read: Node): boolean => {
    const call = methodCallOn(read) ?? invocationWith(read);
    return !!call && settledUseOf(call).awaited && settledUseOf(call).kind !== "dropped";
  };
  return (
    !!block &&
    writes.length === 0 &&
    reads.some((read) => startOf(read) >= endOf(release) && contains(block, read) && worksWith(read))
  );
}

/** Whether a release is what normally follows the set-up, and not the answer to some outcome, such as a rollback. */
export function isRoutine(tree: Tree, setUp: SetUp, release: Node, others: readonly Node[] = []): boolean {
  const { node, kind, subject, handle } = setUp;
  if (isInCatch(release, node) || answerDifferentEvents(release, node) || answerDifferentEvents(node, release))
    return false;
  if (isOrdinaryUse(tree, setUp, release) || excludesSetUp(tree, setUp, release)) return false;
  if (SKIPPED_ON_FAILURE.test(reasonsAmong(tree, commentsBefore(tree, statementOf(release) ?? release)).join(" ")))
    return false;
  if (finalizerAround(release, node)) return true;
  return branchesAround(release, node).every(({ test, taken, other }) => {
    if (other && others.some((another) => contains(other, another))) return true;
    // What is released only when its last user has gone is shared.
    const countsUsers =
      test.type === "BinaryExpression" && isLiteral(test.right, 0) && COUNTS_USERS.test(lastName(test.left) ?? "");
    if (handle && countsUsers && mentions(tree, test, subject)) return false;
    if (handle) return completes(tree, taken) || (!!other && !completes(tree, other));
    const topics = branchesAround(node).flatMap((branch) => topicsOf(tree, branch.test));
    const named = node.type === "CallExpression" ? node.arguments.filter(({ type }) => type === "Identifier") : [];
    return (
      topicsOf(tree, test).some((topic) => topics.includes(topic)) ||
      [subject, ...named].some((part) => mentions(tree, test, part)) ||
      ((kind === "flag" || kind === "occupant") &&
        branchesAround(node, release).length === 0 &&
        asksIfStillWanted(tree, setUp, test))
    );
  });
}

/** Whether each release of a handle waits on a question that is not about the handle, and was not asked to get it. */
export function isOptional(tree: Tree, { node, subject, handle }: SetUp, releases: readonly Node[]): boolean {
  if (!handle) return false;
  const asked = new Set(branchesAround(node).flatMap(({ test }) => topicsOf(tree, test)));
  const isOpenQuestion = ({ test, other }: Branch): boolean =>
    !(other && releases.some((release) => contains(other, release))) &&
    !mentions(tree, test, subject) &&
    !topicsOf(tree, test).some((topic) => asked.has(topic));
  return releases.every((release) => branchesAround(release, node).some(isOpenQuestion));
}

/** Whether a handle is meant to stay: it is released on one outcome only, and used after that. */
export const isKeptOtherwise = (tree: Tree, setUp: SetUp, releases: readonly Node[]): boolean =>
  !!setUp.handle &&
  isOptional(tree, setUp, releases) &&
  referencesTo(tree, setUp.handle).reads.some(
    (read) =>
      memberOn(read) &&
      !isInCatchOrFinally(read, setUp.node) &&
      releases.every((release) => endOf(release) <= startOf(read)),
  );

/** Whether a `return` follows a branch that releases the thing and goes on, so that only the data tell if it is still held. */
export const mayBeReleasedBy = (tree: Tree, { node }: SetUp, releases: readonly Node[], exit: Node): boolean =>
  exit.type === "ReturnStatement" &&
  releases.some(
    (release) =>
      startOf(node) < startOf(release) &&
      startOf(release) < startOf(exit) &&
      !isInCatch(release, node) &&
      branchesAround(release, node).every(({ taken }) => completes(tree, taken)),
  );

/** Whether an early exit forgets the release, as against leaving it out on purpose. */
export function forgetsRelease(
  tree: Tree,
  setUp: SetUp,
  exit: NodeOf<"ReturnStatement" | "ContinueStatement">,
  hasFinally: boolean,
): boolean {
  const { kind } = setUp;
  if (isAfterCheckOf(tree, exit, setUp)) return false;
  if (hasFinally || kind === "handle" || kind === "resource" || kind === "saved") return true;
  const [branch] = branchesAround(exit, setUp.node);
  if (!branch || kind === "entry" || kind === "file" || kind === "occupant" || isOvertaken(tree, setUp, exit))
    return false;
  // The page is about to be replaced.
  if (tree.inside(branch.taken, "AssignmentExpression").some(({ left }) => PAGE_ADDRESS.test(pathOf(left) ?? "")))
    return false;
  // A branch that does more than complain may have passed the work on.
  const onlyComplains = tree
    .inside(branch.taken, "CallExpression")
    .every(({ callee }) => isLogger(pathOf(callee)) || COMPLAINS.test(pathOf(callee) ?? lastName(callee) ?? ""));
  const value = exit.type === "ReturnStatement" && exit.argument ? unwrapAwait(exit.argument) : undefined;
  return onlyComplains && (!value || isNullish(value) || isOneOf(value, "Literal", "CallExpression"));
}
