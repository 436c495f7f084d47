// Finds the handlers that keep a test from failing.
import { isLogger } from "../../catalog/loggers.js";
import { doesNothing } from "../../evidence/fate.js";
import { assertionsWithin } from "../../evidence/tests/assertions.js";
import { countsAssertions, testAround } from "../../evidence/tests/tests.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { caughtReadsIn } from "../../flow/caught.js";
import { graphOf, reachable } from "../../flow/graph.js";
import type { Handler } from "../../flow/handlers.js";
import { pathOf } from "../../syntax/names.js";
import { statementsIn } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { isDemandedLater, mayNoticeLater } from "./aftermath.js";
import { doneGivenResult, timesOutAfter } from "./done.js";
import { possibleGuardOf, stateCheckOf } from "./doubt.js";
import { awaitEdits, guardEdits, uncatchEdits } from "./edits.js";
import { failuresIn } from "./failures.js";
import { deniesSubject, rulesOut } from "./strength.js";
import { ownFailuresOf, swallowedFailure } from "./swallowed.js";
import { passesWithoutError } from "./unguarded.js";
import type { Vacuity } from "./vacuity.js";

/** Whether every way through the handler fails the test, as in one that expects no error. */
function alwaysFailsTest(tree: Tree, handler: Handler, body: Node): boolean {
  const denials = assertionsWithin(tree, body).filter(
    (assertion) => deniesSubject(assertion) && caughtReadsIn(tree, handler, assertion.node).length > 0,
  );
  const ends = new Set([...failuresIn(tree, body), ...denials.map(({ start }) => start)]);
  const graph = graphOf(tree, body);
  if (!graph) return true;
  const reached = reachable([graph.entry], (step) => (ends.has(step.node) ? [] : step.next));
  return ![graph.exits.completed, graph.exits.returned, graph.exits.jumped].some((exit) => reached.has(exit));
}

function swallowing(analysis: Analysis, handler: Handler, failure: Node): Vacuity {
  const trace = [
    placeOf(analysis, failure, "This fails the test by throwing"),
    placeOf(analysis, handler.node, "The handler catches that, and the test passes"),
  ];
  const edits = doesNothing(analysis, handler) ? uncatchEdits(handler, failure) : undefined;
  return { kind: "swallows", grade: "risk", trace, line: analysis.tree.lineOf(failure), remedy: "uncatch", edits };
}

/** A chain that ends a test, which neither returns it nor has a `done` to call, so that its handler runs too late. */
function outlivesTest(tree: Tree, { call, code }: Handler, test: FunctionNode): boolean {
  const last = statementsIn(test.body)?.at(-1);
  const isLetGo = last?.type === "ExpressionStatement" && last.expression === call && test.params.length === 0;
  return isLetGo && !!code && assertionsWithin(tree, code).length > 0;
}

export function faultOfHandler(analysis: Analysis, handler: Handler): Vacuity | undefined {
  const { tree } = analysis;
  const { code } = handler;
  const test = testAround(tree, handler.node);
  if (!test || countsAssertions(tree, test)) return undefined;
  if (handler.call && outlivesTest(tree, handler, test)) {
    const trace = [placeOf(analysis, handler.call, "The test does not wait for this")];
    return { kind: "unawaited", grade: "risk", trace, remedy: "await", edits: awaitEdits(tree, handler.call) };
  }
  if (!code) {
    const [lost] = ownFailuresOf(tree, handler);
    const losesIt = lost && (isLogger(pathOf(handler.node)) || doesNothing(analysis, handler));
    return losesIt && !timesOutAfter(tree, handler, lost.node, test)
      ? swallowing(analysis, handler, lost.node)
      : undefined;
  }
  if (alwaysFailsTest(tree, handler, code.body)) return undefined;
  const failure = swallowedFailure(tree, handler, code, test);
  if (failure) {
    if (timesOutAfter(tree, handler, failure, test)) return undefined;
    const vacuity = swallowing(analysis, handler, failure);
    return stateCheckOf(tree, handler, code) ? { ...vacuity, kind: "maySwallow", grade: "style" } : vacuity;
  }
  if (!passesWithoutError(tree, handler, code, test)) return undefined;
  const trace = [
    placeOf(analysis, handler.guarded, "This can get through"),
    placeOf(analysis, handler.node, "These assertions are skipped"),
  ];
  const guard = possibleGuardOf(tree, handler) ?? doneGivenResult(tree, handler, test);
  if (guard) return { kind: "mayBeGuarded", grade: "style", trace, line: tree.lineOf(guard) };
  // A test that only rules out one kind of error may well be content with none.
  const assertions = assertionsWithin(tree, code);
  if (assertions.length > 0 && assertions.every(rulesOut)) return { kind: "passes", grade: "style", trace };
  const edits = guardEdits(tree, handler);
  return mayNoticeLater(tree, code, test) || isDemandedLater(tree, handler, test)
    ? { kind: "mayPass", grade: "style", trace, remedy: "guard", edits }
    : { kind: "passes", grade: "risk", trace, remedy: "guard", edits };
}
