// Reads the author's intent from the conditions around a release or a return.
import { isLogger } from "../../catalog/loggers.js";
import { factsOf } from "../../flow/conditions.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { commentsBefore, reasonsAmong } from "../../syntax/comments.js";
import { completes } from "../../syntax/completion.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  endOf,
  isLiteral,
  isNullish,
  lastName,
  methodCallOn,
  methodName,
  startOf,
  statementOf,
  staticString,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { answersEvent } from "./bookkeeping.js";
import { keyOf } from "./keys.js";
import { isResource, verbOf } from "./marks.js";
import type { SetUp } from "./marks.js";

export interface Branch {
  test: Node;
  /** The side that holds the node, and the other. */
  taken: Node;
  other: Node | undefined;
}

/** The conditions that a node stands under and `from` does not, nearest first. */
export function branchesAround(node: Node, from: Node | undefined): Branch[] {
  const branches: Branch[] = [];
  for (const [ancestor, taken] of ancestry(node)) {
    if (from && contains(ancestor, from)) break;
    if ((ancestor.type === "IfStatement" || ancestor.type === "ConditionalExpression") && taken !== ancestor.test) {
      branches.push({
        test: ancestor.test,
        taken,
        other: (taken === ancestor.consequent ? ancestor.alternate : ancestor.consequent) ?? undefined,
      });
    } else if (ancestor.type === "LogicalExpression" && taken === ancestor.right) {
      branches.push({ test: ancestor.left, taken, other: undefined });
    } else if (ancestor.type === "SwitchCase") {
      branches.push({ test: ancestor.parent.discriminant, taken: ancestor, other: undefined });
    }
  }
  return branches;
}

export function mentions(tree: Tree, node: Node, subject: Node): boolean {
  const key = keyOf(tree, subject);
  return tree.inside(node, subject.type).some((candidate) => keyOf(tree, candidate) === key);
}

const TELLS_STATE =
  /^(?:(?:is|has)[A-Z]|(?:locked|connected|acquired|open|opened|closed|started|ready|ok|state|status)$)/;

/** Whether a test reads a constant that holds the answer to a question such as `session.isOpen()`. */
function readsStateOf(tree: Tree, test: Node, subject: Node): boolean {
  return factsOf(test, true).some((fact) =>
    factsOf(originOf(tree, fact.test), true).some(({ test: asked }) => {
      const isQuestion = asked.type === "CallExpression" && /^(?:is|has|in)[A-Z]/.test(methodName(asked) ?? "");
      return isQuestion && asked.arguments.length === 0 && mentions(tree, asked.callee, subject);
    }),
  );
}

/** Whether a way out stands under a test of the thing itself, which says that it is not held after all. */
export function isAfterCheckOf(tree: Tree, exit: Node, { node, kind, subject }: SetUp): boolean {
  return branchesAround(exit, node).some(({ test }) => {
    if (kind !== "resource" && kind !== "mode")
      return mentions(tree, test, subject) || readsStateOf(tree, test, subject);
    // The receiver of `lock()` can have many other things to ask about.
    return tree
      .inside(test, "MemberExpression")
      .some((read) => TELLS_STATE.test(lastName(read) ?? "") && mentions(tree, read.object, subject));
  });
}

/** The outermost `finally` block that holds the node and not `from`. */
export function finalizerAround(node: Node, from: Node): Node | undefined {
  return [...ancestry(node)].findLast(
    ([ancestor, child]) => ancestor.type === "TryStatement" && child === ancestor.finalizer && !contains(child, from),
  )?.[1];
}

export const isInFinally = (node: Node, from: Node): boolean => !!finalizerAround(node, from);

export function isInCatch(node: Node, from: Node): boolean {
  return [...ancestry(node)].some(([ancestor]) => ancestor.type === "CatchClause" && !contains(ancestor, from));
}

const STILL_WANTED =
  /^(?:cancel+ed|aborted|abort|signal|stale|(?:un)?mounted|disposed|destroyed|closed|closing|stopped|ended|current|latest|active|alive|ignore|generation|version|token)$/;

/** A test of whether the work has been overtaken, after which the state is no longer this call's to touch. */
function asksIfStillWanted(tree: Tree, test: Node): boolean {
  const comparesTwoVariables = factsOf(test, true).some(
    ({ test: fact }) =>
      fact.type === "BinaryExpression" &&
      /^[=!]==?$/.test(fact.operator) &&
      [fact.left, fact.right].every((side) => pathOf(side) && !isNullish(side)),
  );
  return (
    comparesTwoVariables ||
    tree.inside(test, "Identifier").some(({ name }) => wordsOf(name).some((word) => STILL_WANTED.test(word)))
  );
}

/** `state !== "saving"`, after `setState("saving")`. */
function hasMovedOn({ node }: SetUp, test: Node): boolean {
  const written =
    node.type === "CallExpression" ? node.arguments[0] : node.type === "AssignmentExpression" && node.right;
  const status = written ? staticString(written) : undefined;
  return (
    !!status && test.type === "BinaryExpression" && test.operator.startsWith("!") && staticString(test.right) === status
  );
}

/** Whether a `return` leaves state alone because newer work owns it now. */
export function isOvertaken(tree: Tree, setUp: SetUp, exit: Node): boolean {
  return (
    !isResource(setUp) &&
    branchesAround(exit, setUp.node).some(({ test }) => asksIfStillWanted(tree, test) || hasMovedOn(setUp, test))
  );
}

/** A call such as `watch.stop()` or `writer.finish()` whose answer is wanted computes something. */
function givesResult(release: Node): boolean {
  const { kind, parent } = settledUseOf(release);
  if (release.type !== "CallExpression" || kind === "dropped" || kind === "voided" || parent.type === "ArrayExpression")
    return false;
  return kind !== "returned" || /^(?:end|finish|stop)/.test(lastName(release.callee) ?? "");
}

/** A `clear()` after which the thing is put to use again makes room in it. */
function onlyEmpties(tree: Tree, { handle }: SetUp, release: Node): boolean {
  if (!handle || release.type !== "CallExpression" || methodName(release) !== "clear") return false;
  const block = statementOf(release)?.parent ?? release;
  return referencesTo(tree, handle).reads.some(
    (read) => startOf(read) >= endOf(release) && contains(block, read) && !!methodCallOn(read),
  );
}

/** `channel.listeners.length === 0`: what is released only when its last user has gone is shared. */
function countsUsers(tree: Tree, test: Node, subject: Node): boolean {
  return (
    test.type === "BinaryExpression" &&
    /^(?:===?|<=)$/.test(test.operator) &&
    isLiteral(test.right, 0) &&
    /^(?:length|size|refs|\w*[cC]ount)$/.test(lastName(test.left) ?? "") &&
    mentions(tree, test.left, subject)
  );
}

/** Whether two nodes lie in different arms of one `if` or `switch`, so that only another turn of a loop joins them. */
function areAlternatives(setUp: Node, release: Node): boolean {
  const fork = [...ancestry(release)].find(([ancestor]) => contains(ancestor, setUp))?.[0];
  if (fork?.type === "IfStatement") return !contains(fork.test, setUp);
  return fork?.type === "SwitchStatement" && !contains(fork.discriminant, setUp);
}

const SKIPPED_ON_FAILURE =
  /\b(?:if|when|on)\b[^.]*\b(?:throws|fails|rejects|failure|error)\b[^.]*\b(?:not|never|won['’]t) (?:be )?(?:called|run|released|reset)\b/i;

/** Whether a comment above the release says that a failure is meant to skip it. */
function isSaidToBeSkipped(tree: Tree, release: Node): boolean {
  const said = reasonsAmong(tree, commentsBefore(tree, statementOf(release) ?? release));
  return SKIPPED_ON_FAILURE.test(said.join(" "));
}

/** Whether a release is what normally follows the set-up, and not the answer to some outcome, such as a rollback. */
export function isRoutine(tree: Tree, setUp: SetUp, release: Node, others: readonly Node[]): boolean {
  if (isInCatch(release, setUp.node) || areAlternatives(setUp.node, release) || isSaidToBeSkipped(tree, release))
    return false;
  if (answersEvent(release, setUp.node) || answersEvent(setUp.node, release)) return false;
  if (setUp.kind === "handle" && (givesResult(release) || onlyEmpties(tree, setUp, release))) return false;
  if (isInFinally(release, setUp.node)) return true;
  const setUpTests = branchesAround(setUp.node, undefined).flatMap(({ test }) =>
    tree.inside(test, "Identifier").map(({ name }) => name),
  );
  return branchesAround(release, setUp.node).every(({ test, taken, other }) => {
    if (other && others.some((node) => contains(other, node))) return true;
    if (setUp.kind === "handle" && countsUsers(tree, test, setUp.subject)) return false;
    if (setUp.kind === "handle") return completes(tree, taken) || (!!other && !completes(tree, other));
    const repeatsSetUpTest = tree.inside(test, "Identifier").some(({ name }) => setUpTests.includes(name));
    const named = [
      setUp.subject,
      ...(setUp.node.type === "CallExpression" ? setUp.node.arguments.filter(({ type }) => type === "Identifier") : []),
    ];
    return (
      repeatsSetUpTest ||
      named.some((part) => mentions(tree, test, part)) ||
      ((setUp.kind === "flag" || setUp.kind === "occupant") && asksIfStillWanted(tree, test))
    );
  });
}

/** Whether a `return` forgets the release, as against leaving it out on purpose. */
export function forgetsRelease(
  tree: Tree,
  setUp: SetUp,
  exit: NodeOf<"ReturnStatement" | "ContinueStatement">,
  isGuardedByFinally: boolean,
): boolean {
  const branches = branchesAround(exit, setUp.node);
  if (isAfterCheckOf(tree, exit, setUp)) return false;
  if (isGuardedByFinally || setUp.kind === "handle" || setUp.kind === "resource" || setUp.kind === "saved") return true;
  const [branch] = branches;
  const value = exit.type === "ReturnStatement" && exit.argument ? unwrapAwait(exit.argument) : undefined;
  if (
    !branch ||
    setUp.kind === "entry" ||
    setUp.kind === "file" ||
    setUp.kind === "occupant" ||
    isOvertaken(tree, setUp, exit)
  )
    return false;
  // A branch that does more than complain may have passed the work on.
  const onlyComplains = tree
    .inside(branch.taken, "CallExpression")
    .every(
      ({ callee }) =>
        isLogger(pathOf(callee)) ||
        /err|toast|alert|notif|message|warn|^t$/i.test(pathOf(callee) ?? lastName(callee) ?? ""),
    );
  return onlyComplains && (!value || value.type === "Literal" || isNullish(value) || value.type === "CallExpression");
}

/** A commit, or a status such as "saved", must not run after a failure. */
export function declaresSuccess(release: Node): boolean {
  if (release.type !== "CallExpression") return false;
  const said = `${verbOf(lastName(release.callee) ?? "").verb} ${staticString(release.arguments[0]) ?? ""}`;
  return /^(?:commit|succeed) |^\w+ (?:commit\b|success|done$|\w+ed$)/i.test(said);
}
