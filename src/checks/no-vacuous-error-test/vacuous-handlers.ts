// Finds the handlers that keep a test from failing.
import { isLogger } from "../../catalog/loggers.js";
import { caughtReadsIn } from "../../flow/caught.js";
import { graphOf, reachable } from "../../flow/graph.js";
import type { Handler } from "../../flow/handlers.js";
import { pathOf } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { assertionsWithin } from "../../evidence/tests/assertions.js";
import { failuresIn } from "./failures.js";
import { deniesSubject } from "./strength.js";
import { ownFailuresOf, swallowedFailure } from "./swallowed.js";
import { countsAssertions, testAround } from "../../evidence/tests/tests.js";
import { passesWithoutError } from "./unguarded.js";

export type Vacuity = { fault: "passes" } | { fault: "swallows"; failure: Node };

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

export function vacuityOf(tree: Tree, handler: Handler): Vacuity | undefined {
  const { code } = handler;
  const test = testAround(tree, handler.node);
  if (!test || countsAssertions(tree, test)) return undefined;
  if (!code) {
    const [logged] = isLogger(pathOf(handler.node)) ? ownFailuresOf(tree, handler) : [];
    return logged && { fault: "swallows", failure: logged.node };
  }
  if (alwaysFailsTest(tree, handler, code.body)) return undefined;
  const failure = swallowedFailure(tree, handler, code, test);
  if (failure) return { fault: "swallows", failure };
  return passesWithoutError(tree, handler, code, test) ? { fault: "passes" } : undefined;
}
