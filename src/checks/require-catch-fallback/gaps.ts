// Follows the error that matches none of a handler's tests.
import { SPEAKS_OF_THE_REST } from "../../catalog/handlers.js";
import { isFollowedByAnotherWay } from "../../evidence/fate/fallbacks.js";
import { isQuestion, kindTestOf } from "../../evidence/fate/kind-tests.js";
import type { KindTest } from "../../evidence/fate/kind-tests.js";
import { stepsIn } from "../../evidence/fate/statements.js";
import { countsAssertions } from "../../evidence/tests/tests.js";
import type { Analysis } from "../../failure/analysis.js";
import { caughtReadsIn } from "../../flow/caught.js";
import { graphOf } from "../../flow/graph.js";
import type { Graph, Step } from "../../flow/graph.js";
import type { Handler } from "../../flow/handlers.js";
import { commentsIn, reasonsAmong } from "../../syntax/comments.js";
import { completes } from "../../syntax/completion.js";
import {
  ancestry,
  contains,
  endOf,
  isFunction,
  isOneOf,
  isStatement,
  ownerOf,
  startOf,
  statementsIn,
  unwrap,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";

export interface Gap {
  /** The last test that the dropped error fails. */
  test: Node;
  /** The bare `return`, `break` or `continue` by which it leaves, if it does not run off the end. */
  jump: Node | undefined;
  /** The code after the handler runs next, as it does after a success. */
  runsOffEnd: boolean;
}

function kindTestsIn(analysis: Analysis, handler: Handler, graph: Graph): Map<Step, KindTest> {
  const tests = new Map<Step, KindTest>();
  for (const step of graph.steps) {
    const test = step.kind === "test" ? kindTestOf(analysis, handler, step.node) : undefined;
    if (test) tests.set(step, test);
  }
  return tests;
}

function isInCondition(node: Node): boolean {
  for (const [ancestor, child] of ancestry(node)) {
    if (
      ("test" in ancestor && ancestor.test === child) ||
      (ancestor.type === "LogicalExpression" && ancestor.left === child)
    )
      return true;
    if (
      ancestor.type === "VariableDeclarator" ||
      (ancestor.type === "SwitchStatement" && ancestor.discriminant === child)
    )
      return true;
    if (isStatement(ancestor)) break;
  }
  return false;
}

/** `uses`: does something with the error. `acts`: does something else. */
function roleOf(analysis: Analysis, handler: Handler, node: Node): "uses" | "acts" | "nothing" {
  if (node.type === "VariableDeclarator" || node.type === "BreakStatement" || node.type === "ContinueStatement")
    return "nothing";
  if (node.type === "ReturnStatement" && !node.argument) return "nothing";
  if (node.type === "CallExpression" && isInCondition(node) && isQuestion(analysis, node)) return "nothing";
  return caughtReadsIn(analysis.tree, handler, node).length > 0 ? "uses" : "acts";
}

function findUnhandledPath(analysis: Analysis, handler: Handler, graph: Graph): Gap | undefined {
  const tests = kindTestsIn(analysis, handler, graph);
  // Beside a test of the kind, `instanceof Error` only narrows the type for it.
  const decisive = [...tests.values()].some(({ asks }) => asks === "kind") ? "kind" : "error";
  const seen = { untested: new Set<Step>(), failed: new Set<Step>() };
  const pending: [Step, Gap | undefined][] = [[graph.entry, undefined]];
  let found: Gap | undefined;
  for (const [step, gapSoFar] of pending) {
    let gap = gapSoFar;
    const visited = gap ? seen.failed : seen.untested;
    if (visited.has(step)) continue;
    visited.add(step);
    if (step.kind === "exit") found ??= gap;
    let { next } = step;
    const test = tests.get(step);
    if (test) {
      const fails = test.asks === decisive;
      next = [next[test.matchesWhen === fails ? 1 : 0] as Step];
      if (fails) gap = { test: step.node, jump: undefined, runsOffEnd: true };
    } else if (step.kind === "run") {
      const role = roleOf(analysis, handler, step.node);
      // Once the tests have failed, any action is a fallback, even one that depends on something else.
      if (gap && role !== "nothing") return undefined;
      if (role === "uses") continue;
      if (gap && isOneOf(step.node, "ReturnStatement", "ContinueStatement"))
        gap = { ...gap, jump: step.node, runsOffEnd: false };
    }
    for (const successor of next) pending.push([successor, gap]);
  }
  return found;
}

/** The `if` or `switch` that a test belongs to; of a chain of `else if`, the first. */
export function branchingOf(test: Node): Node {
  let statement = test;
  while (
    statement.parent &&
    !isOneOf(statement, "IfStatement", "SwitchStatement", "ExpressionStatement", "ReturnStatement") &&
    statement.parent !== ownerOf(test)
  )
    statement = statement.parent;
  while (statement.parent?.type === "IfStatement" && statement.parent.alternate === statement)
    statement = statement.parent;
  return statement;
}

/** Whether a comment outside the matching branches gives a reason. */
function isExplained({ tree }: Analysis, body: Node, { test, jump }: Gap): boolean {
  const busyBranches = [
    ...tree
      .inside(body, "IfStatement")
      .flatMap(({ consequent, alternate }) =>
        alternate?.type === "BlockStatement" ? [consequent, alternate] : [consequent],
      ),
    ...tree.inside(body, "SwitchCase").filter((clause) => clause.test),
  ].filter(
    (branch) => statementsIn(branch)?.length !== 0 && !contains(branch, test) && !(jump && contains(branch, jump)),
  );
  const afterTest = commentsIn(tree, { start: startOf(branchingOf(test)), end: endOf(body) });
  const beforeTest = commentsIn(tree, { start: startOf(body), end: startOf(branchingOf(test)) });
  const standing = afterTest.filter((comment) => !busyBranches.some((branch) => contains(branch, comment)));
  const atRethrow = busyBranches
    .filter((branch) => stepsIn(branch)[0]?.type === "ThrowStatement")
    .flatMap((branch) => commentsIn(tree, branch));
  // Above the test or its rethrow, a comment usually speaks of the named kind; it counts if it speaks of the rest.
  return (
    reasonsAmong(tree, standing).length > 0 ||
    reasonsAmong(tree, [...beforeTest, ...atRethrow]).some((reason) => SPEAKS_OF_THE_REST.test(reason))
  );
}

function isInCountingTest({ tree }: Analysis, handler: Handler): boolean {
  const owner = ownerOf(handler.node);
  return isFunction(owner) && countsAssertions(tree, owner);
}

/** `e.code === "X" ? a : b` as an arrow's body has a value on both sides, as does `e.message || "Unknown"`. */
const answersEitherWay = (body: Node): boolean =>
  body.type === "ConditionalExpression" || (body.type === "LogicalExpression" && body.operator !== "&&");

/** An `else` that is left empty, or holds only a TODO, is the place of a fallback that was never written. */
function unwrittenElse(analysis: Analysis, handler: Handler, body: Node): Gap | undefined {
  const { tree } = analysis;
  const branch = stepsIn(body).find((statement) => statement.type === "IfStatement");
  if (branch?.alternate?.type !== "BlockStatement" || stepsIn(branch.alternate).length > 0) return undefined;
  const isUsedElsewhere = caughtReadsIn(tree, handler, body).some((read) => !contains(branch, read));
  const test = kindTestOf(analysis, handler, unwrap(branch.test));
  return !isUsedElsewhere && test?.asks === "kind" && test.matchesWhen
    ? { test: branch.test, jump: undefined, runsOffEnd: false }
    : undefined;
}

/** The way by which an error that matches no test leaves the handler unseen, if there is one. */
export function gapIn(analysis: Analysis, handler: Handler): Gap | undefined {
  const { tree } = analysis;
  const body = handler.code?.body;
  if (!body || answersEitherWay(body) || caughtReadsIn(tree, handler, body).length === 0) return undefined;
  const graph = graphOf(tree, body);
  const gap = (graph && findUnhandledPath(analysis, handler, graph)) ?? unwrittenElse(analysis, handler, body);
  if (!gap || isExplained(analysis, body, gap) || isInCountingTest(analysis, handler)) return undefined;
  // "Give up on these, and otherwise try again" has its fallback after the handler.
  const onlyGivesUp = tree
    .inside(body, "IfStatement")
    .every(({ consequent }) => !completes(tree, consequent) && tree.inside(consequent, "ThrowStatement").length > 0);
  return onlyGivesUp && isFollowedByAnotherWay(tree, handler) ? undefined : gap;
}
