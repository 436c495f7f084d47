// Searches the paths from a set-up for one that leaves the function without passing a release.
import type { Analysis } from "../../failure/analysis.js";
import { EffectCollector } from "../../failure/effect-collector.js";
import { passes } from "../../failure/error-types.js";
import type { ErrorType } from "../../failure/error-types.js";
import { filterOf, filtersAround } from "../../failure/filters.js";
import { isCaught } from "../../flow/caught.js";
import { reachable } from "../../flow/graph.js";
import type { Graph, Step } from "../../flow/graph.js";
import { handlerAt } from "../../flow/handlers.js";
import { bySource, groupBy } from "../../syntax/collections.js";
import { jumpTarget } from "../../syntax/completion.js";
import { memoized } from "../../syntax/memo.js";
import { closest, contains, endOf, startOf } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Action } from "../../syntax/tree.js";
import type { Holding } from "./holding.js";
import { forgetsRelease, isAfterCheckOf, isOvertaken } from "./intent.js";

/** A way off the normal path. */
interface Detour {
  from: Step;
  /** The failing step or early exit to blame. */
  cause: Node;
  /** The classes of the error on its way, if they are all known and could matter. */
  errors: ErrorType[] | undefined;
}

const stepsByNode = memoized((graph: Graph) =>
  groupBy(graph.steps, (step) => (step.kind === "run" ? step.node : undefined)),
);

const liveNodesOf = memoized(
  (graph: Graph) =>
    new Set([...reachable([graph.entry], ({ next, onThrow }) => [...next, onThrow])].map(({ node }) => node)),
);

function errorsOf(analysis: Analysis, node: Node): Detour["errors"] {
  const { tree } = analysis;
  const isSorted = filtersAround(tree, node).some((filter) => filter.some((tests) => tests.length > 0));
  if (!isSorted) return undefined;
  const collector = new EffectCollector(analysis.tree);
  collector.addAction(node as Action, { filters: [], leaves: "throws" });
  const raised = collector.effects.map((effect) => analysis.summaries.raisedBy(effect));
  const types = raised.flatMap(({ known }) => known.flatMap(({ type }) => type ?? []));
  return types.length > 0 && raised.every(({ complete }) => complete) ? types : undefined;
}

/** What goes on from a `throw` in a handler: the errors that its tests let through, or a new one. */
function errorsAfter(
  analysis: Analysis,
  statement: NodeOf<"ThrowStatement">,
  errors: Detour["errors"],
): Detour["errors"] {
  const { tree, resolver } = analysis;
  const clause = closest(statement, (node): node is NodeOf<"CatchClause"> => node.type === "CatchClause");
  const handler = clause && handlerAt(tree, clause);
  if (!handler || !isCaught(tree, handler, statement.argument)) return errorsOf(analysis, statement);
  return errors?.filter((type) => passes(resolver, type, [filterOf(tree, handler)]) !== "no");
}

/** The cause to blame, if the thing is still held when a detour leaves the function. `cleared` holds what earlier searches found harmless. */
function lossOn(
  analysis: Analysis,
  holding: Holding,
  first: Detour,
  cleared: Map<string, Set<Step>>,
): Node | undefined {
  const detours = [first];
  // A second failure on the way is blamed only when the first alone does no harm.
  const secondFailures: Detour[] = [];
  for (let detour = detours.pop(); detour; detour = detours.pop() ?? secondFailures.shift()) {
    const { from, cause, errors } = detour;
    const key = String(errors?.map(({ name }) => name));
    const seen = cleared.get(key) ?? new Set();
    cleared.set(key, seen);
    const pending = [from];
    for (const step of pending) {
      if (seen.has(step)) continue;
      seen.add(step);
      const { kind, node, onThrow } = step;
      if (kind === "exit") return cause;
      if (kind === "run" && node.type === "CallExpression" && holding.mayRelease(node)) continue;
      if (node.type === "ReturnStatement" && isOvertaken(analysis.tree, holding.setUp, node)) continue;
      pending.push(...holding.successorsOf(step));
      if (onThrow && node.type === "ThrowStatement") {
        const left = errorsAfter(analysis, node, errors);
        if (left?.length !== 0) detours.push({ from: onThrow, cause, errors: left });
      } else if (onThrow && holding.canThrow(node)) {
        secondFailures.push({ from: onThrow, cause: node, errors: errorsOf(analysis, node) });
      }
    }
  }
  return undefined;
}

function detourAt(
  analysis: Analysis,
  holding: Holding,
  { node, next, onThrow }: Step,
  countsExits: boolean,
  mayGetOut: (from: Step) => boolean,
): Detour | undefined {
  const { tree } = analysis;
  const { setUp } = holding;
  if (node.type === "ReturnStatement" || node.type === "ContinueStatement") {
    const leavesSetUp = node.type === "ReturnStatement" || contains(jumpTarget(node) ?? node, setUp.node);
    const isForgetful = countsExits && leavesSetUp && forgetsRelease(tree, setUp, node, holding.hasFinally);
    return isForgetful ? { from: next[0] as Step, cause: node, errors: undefined } : undefined;
  }
  const isAboutSubject = node.type === "ThrowStatement" && isAfterCheckOf(tree, node, setUp);
  return onThrow && !isAboutSubject && mayGetOut(onThrow) && holding.canThrow(node)
    ? { from: onThrow, cause: node, errors: errorsOf(analysis, node) }
    : undefined;
}

/** Tells whether any path from a step leaves with the thing held. It is asked first, as whether a call can throw may take other files to tell. */
function exitFinder(holding: Holding): (from: Step) => boolean {
  const harmless = new Set<Step>();
  return memoized((from: Step) => {
    const reached = new Set([from]);
    for (const step of reached) {
      if (step.kind === "exit") return true;
      if (harmless.has(step)) continue;
      if (step.onThrow && !holding.isTrusted(step.node)) reached.add(step.onThrow);
      for (const next of holding.successorsOf(step)) reached.add(next);
    }
    for (const step of reached) harmless.add(step);
    return false;
  });
}

/** A throw or early exit that skips the release. Without `start`, the thing is held from the function's start. */
export function findSkip(
  analysis: Analysis,
  graph: Graph,
  holding: Holding,
  start: Node | undefined,
): Node | undefined {
  const firstSteps = start ? (stepsByNode(graph).get(start) ?? []).flatMap(({ next }) => next) : [graph.entry];
  const held = [...reachable(firstSteps, (step) => holding.successorsOf(step))].filter(({ kind }) => kind === "run");
  const heldNodes = new Set(held.map(({ node }) => node));
  // A release on another branch is not this set-up's. One that no path reaches still shows what was meant.
  const last = holding.routine.findLast((release) => heldNodes.has(release) || !liveNodesOf(graph).has(release));
  if (!last) return undefined;

  const liesBetween = ({ node }: Step): boolean =>
    (!start || endOf(node) > endOf(start)) &&
    startOf(node) < endOf(last) &&
    !contains(node, last) &&
    !holding.ends.has(node);
  const cleared = new Map<string, Set<Step>>();
  const mayGetOut = exitFinder(holding);
  // The cause that a reader will believe comes first, and it spares looking into the calls.
  const rankOf = ({ node }: Step): number => Number(node.type === "CallExpression" || node.type === "NewExpression");
  for (const step of held.filter(liesBetween).sort((a, b) => rankOf(a) - rankOf(b) || bySource(a.node, b.node))) {
    const detour = detourAt(analysis, holding, step, !!start, mayGetOut);
    const loss = detour && lossOn(analysis, holding, detour, cleared);
    if (loss) return loss;
  }
  return undefined;
}
