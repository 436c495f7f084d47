// Follows the error that matches none of a handler's tests.
import { triesAnotherWay } from "../../evidence/fate/fallbacks.js";
import { isQuestion, kindTestOf } from "../../evidence/fate/kind-tests.js";
import type { KindTest } from "../../evidence/fate/kind-tests.js";
import { stepsIn } from "../../evidence/fate/statements.js";
import { countsAssertions } from "../../evidence/tests/tests.js";
import type { Analysis } from "../../failure/analysis.js";
import { caughtReadsIn, isCaught } from "../../flow/caught.js";
import { graphOf } from "../../flow/graph.js";
import type { Graph, Step } from "../../flow/graph.js";
import type { Handler } from "../../flow/handlers.js";
import { commentsIn, reasonsAmong } from "../../syntax/comments.js";
import { completes } from "../../syntax/completion.js";
import { declaredName } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  endOf,
  isFunction,
  memberName,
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
    if (ancestor.type.endsWith("Statement")) break;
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
      if (fails) gap = { test: step.node, jump: undefined };
    } else if (step.kind === "run") {
      const role = roleOf(analysis, handler, step.node);
      // Once the tests have failed, any action is a fallback, even one that depends on something else.
      if (gap && role !== "nothing") return undefined;
      if (role === "uses") continue;
      if (gap && /^(?:Return|Continue)Statement$/.test(step.node.type)) gap = { ...gap, jump: step.node };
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
    !/^(?:If|Switch|Expression|Return)Statement$/.test(statement.type) &&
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
  // Above the test, a comment usually speaks of the named kind; it counts if it speaks of the rest.
  return (
    reasonsAmong(tree, standing).length > 0 ||
    reasonsAmong(tree, beforeTest).some((reason) =>
      /\b(?:other(?:s|wise)?|else|the rest|only|except|unless|don't|do not)\b/i.test(reason),
    )
  );
}

function isInCountingTest({ tree }: Analysis, handler: Handler): boolean {
  const owner = ownerOf(handler.node);
  return isFunction(owner) && countsAssertions(tree, owner);
}

/** `e.code === "X" ? a : b` as an arrow's body has a value on both sides. */
const answersEitherWay = (body: Node): boolean => body.type === "ConditionalExpression";

/** `if (error?.message) throw error` lets every real error out, and drops only a rejection that was left empty. */
function dropsOnlyEmpty({ tree }: Analysis, handler: Handler, { test }: Gap): boolean {
  const read = unwrap(test);
  const branching = branchingOf(test);
  if (read.type !== "MemberExpression" || memberName(read) !== "message" || branching.type !== "IfStatement")
    return false;
  const last = statementsIn(branching.consequent)?.at(-1) ?? branching.consequent;
  return unwrap(branching.test) === read && isCaught(tree, handler, read.object) && last.type === "ThrowStatement";
}

/** A predicate whose handler answers for one kind, and which ends on the other answer, has that for its fallback. */
function endsOnOtherAnswer({ tree }: Analysis, { node }: Handler): boolean {
  const owner = ownerOf(node);
  if (node.type !== "CatchClause" || !isFunction(owner)) return false;
  if (!/^[_#]?(?:is|has|can|should)[A-Z]|[eE]xists$/.test(declaredName(owner) ?? "")) return false;
  const [attempt, last] = stepsIn(owner.body).slice(-2);
  const answer = attempt === node.parent ? answerOf(last) : undefined;
  return answer !== undefined && tree.inside(node, "ReturnStatement").some((early) => answerOf(early) === !answer);
}

function answerOf(statement: Node | undefined): boolean | undefined {
  const value = statement?.type === "ReturnStatement" ? statement.argument : undefined;
  return value?.type === "Literal" && typeof value.value === "boolean" ? value.value : undefined;
}

/** The way by which an error that matches no test leaves the handler unseen, if there is one. */
export function gapIn(analysis: Analysis, handler: Handler): Gap | undefined {
  const { tree } = analysis;
  const body = handler.code?.body;
  if (!body || answersEitherWay(body) || caughtReadsIn(tree, handler, body).length === 0) return undefined;
  const graph = graphOf(tree, body);
  const gap = graph && findUnhandledPath(analysis, handler, graph);
  if (!gap || isExplained(analysis, body, gap) || isInCountingTest(analysis, handler)) return undefined;
  if (dropsOnlyEmpty(analysis, handler, gap) || endsOnOtherAnswer(analysis, handler)) return undefined;
  // "Give up on these, and otherwise try again" has its fallback after the handler.
  const onlyGivesUp = tree
    .inside(body, "IfStatement")
    .every(({ consequent }) => !completes(tree, consequent) && tree.inside(consequent, "ThrowStatement").length > 0);
  return onlyGivesUp && triesAnotherWay(tree, handler) ? undefined : gap;
}
