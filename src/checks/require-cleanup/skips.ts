// Searches the paths from a set-up for the likeliest one that leaves the function without passing a release.
import { kindTestOf } from "../../evidence/fate/kind-tests.js";
import type { Analysis } from "../../failure/analysis.js";
import { EffectCollector } from "../../failure/effect-collector.js";
import { passes } from "../../failure/error-types.js";
import type { ErrorType } from "../../failure/error-types.js";
import { filterOf, filtersAround } from "../../failure/filters.js";
import { isCaught } from "../../flow/caught.js";
import type { Terrain } from "../../flow/conditions.js";
import { reachable, stepsAt } from "../../flow/graph.js";
import type { Graph, Step } from "../../flow/graph.js";
import { enclosingCatch, handlerAt } from "../../flow/handlers.js";
import { bySource } from "../../syntax/collections.js";
import { jumpTarget } from "../../syntax/completion.js";
import { memoized } from "../../syntax/memo.js";
import { contains, endOf, isOneOf, startOf, unwrap } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Action, Tree } from "../../syntax/tree.js";
import { causeAt, causeByWaiting, ODDS } from "./causes.js";
import type { Cause } from "./causes.js";
import { branchesAround, forgetsRelease, isAfterCheckOf, isInCatch, isOptional, isOvertaken } from "./conditions.js";
import { HeldPaths } from "./held-paths.js";
import type { Duty } from "./held-paths.js";

interface Skip {
  cause: Cause;
  /** The failure leaves the function. */
  escapes: boolean;
}

/** A way off the normal path. */
interface Detour {
  from: Step;
  cause: Cause;
  /** The classes of the error on its way, if they are all known and could matter. */
  errors: ErrorType[] | undefined;
}

interface Search {
  analysis: Analysis;
  graph: Graph;
  paths: HeldPaths;
  /** A cause as it counts for this set-up, if it does. */
  weigh: (cause: Cause) => Cause | undefined;
  /** The steps that earlier detours found harmless, by the errors on their way. */
  cleared: Map<string, Set<Step>>;
}

const liveNodesOf = memoized(
  (graph: Graph) =>
    new Set([...reachable([graph.entry], ({ next, onThrow }) => [...next, onThrow])].map(({ node }) => node)),
);

/** One for each file, as what its statements prove is kept with the terrain. */
const ownTerrainOf = memoized((tree: Tree): Terrain => ({ tree, neverReturns: () => false }));

const isExit = (node: Node): node is NodeOf<"ReturnStatement" | "ContinueStatement"> =>
  isOneOf(node, "ReturnStatement", "ContinueStatement");
const isInvocation = ({ node }: Step): boolean => isOneOf(node, "CallExpression", "NewExpression");

function errorsOf({ tree, summaries }: Analysis, node: Node): Detour["errors"] {
  const isSorted = filtersAround(tree, node).some((filter) => filter.some((tests) => tests.length > 0));
  if (!isSorted) return undefined;
  const collector = new EffectCollector(tree);
  collector.addAction(node as Action, { filters: [], leaves: "throws" });
  const raised = collector.effects.map((effect) => summaries.raisedBy(effect));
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
  const clause = enclosingCatch(statement);
  const handler = clause && handlerAt(tree, clause);
  if (!handler || !isCaught(tree, handler, statement.argument)) return errorsOf(analysis, statement);
  return errors?.filter((type) => passes(resolver, type, [filterOf(tree, handler)]) !== "no");
}

function failureAt({ analysis, paths, weigh }: Search, { node, onThrow }: Step): Detour | undefined {
  if (!onThrow || paths.isTrusted(node)) return undefined;
  const { node: write } = paths.duty.setUp;
  // To wait for a field is to wait for the work that was just put there.
  const waitsForWork =
    node.type === "AwaitExpression" && write.type === "AssignmentExpression" && paths.isSubject(unwrap(node.argument));
  const cause = waitsForWork ? causeByWaiting(analysis, node, write.right) : causeAt(analysis, node);
  const weighed = cause && weigh(cause);
  return weighed && { from: onThrow, cause: weighed, errors: errorsOf(analysis, node) };
}

/** A conditional `return` past the handler is not shown to follow the failure, so it is judged as an exit of its own. */
const mayFollowSuccess = (node: Node, failure: Node): boolean =>
  node.type === "ReturnStatement" && !isInCatch(node, failure) && branchesAround(node, failure).length > 0;

/** The way that only a named kind of error takes, in a handler that has a release for the others. */
function wayOfNamedKind({ analysis, paths }: Search, { kind, node, next }: Step): Step | undefined {
  const clause = kind === "test" ? enclosingCatch(node) : undefined;
  const handler = clause && paths.holdsEnd(clause) && handlerAt(analysis.tree, clause);
  const test = handler ? kindTestOf(analysis, handler, node) : undefined;
  return test?.asks === "kind" ? next[test.matchesWhen ? 0 : 1] : undefined;
}

/** Follows a detour to where it leaves the function with the thing still held. */
function skipOn(search: Search, first: Detour): Skip | undefined {
  const { analysis, graph, paths, cleared } = search;
  const detours = [first];
  // A second failure on the way is blamed only when the first alone does no harm.
  const secondFailures: Detour[] = [];
  // A step is not shown to fail with the very kind that a handler picks out.
  const namedKinds: Detour[] = [];
  let doubtful: Skip | undefined;
  for (let detour = detours.pop(); detour; detour = detours.pop() ?? secondFailures.shift() ?? namedKinds.pop()) {
    const { from, cause, errors } = detour;
    const key = String(errors?.map(({ name }) => name));
    const seen = cleared.get(key) ?? new Set();
    cleared.set(key, seen);
    const pending = [from];
    for (const step of pending) {
      if (seen.has(step)) continue;
      seen.add(step);
      const { kind, node, onThrow } = step;
      if (kind === "exit") return { cause, escapes: step === graph.exits.thrown };
      if (kind === "run" && node.type === "CallExpression" && paths.mayRelease(node)) continue;
      if (node.type === "ReturnStatement" && isOvertaken(analysis.tree, paths.duty.setUp, node)) continue;
      if (cause.source && mayFollowSuccess(node, cause.node) && paths.mayGetOut(step)) {
        doubtful ??= { cause: { node, odds: ODDS.thrown }, escapes: false };
        continue;
      }
      const successors = paths.successorsOf(step);
      const named = cause.source && !errors && cause.odds >= ODDS.thrown ? wayOfNamedKind(search, step) : undefined;
      if (named && successors.includes(named))
        namedKinds.push({ from: named, cause: { node: cause.node, odds: ODDS.thrown }, errors });
      pending.push(...successors.filter((successor) => successor !== named));
      if (onThrow && node.type === "ThrowStatement") {
        const left = errorsAfter(analysis, node, errors);
        if (left?.length !== 0) detours.push({ from: onThrow, cause, errors: left });
      } else if (onThrow && paths.mayGetOut(onThrow)) {
        const second = failureAt(search, step);
        if (second) secondFailures.push(second);
      }
    }
  }
  return doubtful;
}

/** The steps between the set-up and its release from which a path could skip that. Calls come last, as a reader believes them least. */
function suspectsIn(tree: Tree, graph: Graph, paths: HeldPaths): Step[] {
  const { setUp, start, routine, hasFinally } = paths.duty;
  const firstSteps = start
    ? stepsAt(graph, start).flatMap(({ kind, next }) => (kind === "run" ? next : []))
    : [graph.entry];
  const held = [...reachable(firstSteps, (step) => paths.successorsOf(step))].filter(({ kind }) => kind === "run");
  const heldNodes = new Set(held.map(({ node }) => node));
  // A release on another branch is not this set-up's. One that no path reaches still shows what was meant.
  const last = routine.findLast((release) => heldNodes.has(release) || !liveNodesOf(graph).has(release));
  const isSuspect = (step: Step): boolean => {
    const { node, onThrow } = step;
    if (!last || (start && endOf(node) <= endOf(start)) || startOf(node) >= endOf(last) || contains(node, last))
      return false;
    if (isExit(node)) {
      const leavesSetUp = node.type === "ReturnStatement" || contains(jumpTarget(node) ?? node, setUp.node);
      return !!start && leavesSetUp && paths.mayGetOut(step) && forgetsRelease(tree, setUp, node, hasFinally);
    }
    if (
      isOneOf(node, "VariableDeclarator", "AssignmentExpression") ||
      (node.type === "ThrowStatement" && isAfterCheckOf(tree, node, setUp))
    )
      return false;
    return !!onThrow && paths.mayGetOut(onThrow) && !paths.isTrusted(node);
  };
  return held
    .filter(isSuspect)
    .sort((a, b) => Number(isInvocation(a)) - Number(isInvocation(b)) || bySource(a.node, b.node));
}

export function findSkip(analysis: Analysis, graph: Graph, duty: Duty, weigh: Search["weigh"]): Skip | undefined {
  const { tree } = analysis;
  // No other file is read until this one shows a path.
  if (suspectsIn(tree, graph, new HeldPaths(ownTerrainOf(tree), duty)).length === 0) return undefined;
  const search: Search = { analysis, graph, paths: new HeldPaths(analysis, duty), weigh, cleared: new Map() };
  // Where the normal path too can go without the release, an early exit may be meant to.
  const exitOdds = isOptional(tree, duty.setUp, duty.routine) ? ODDS.thrown : ODDS.real;
  let best: Skip | undefined;
  for (const step of suspectsIn(tree, graph, search.paths)) {
    const { node, next } = step;
    const bestOdds = best?.cause.odds ?? 0;
    if (bestOdds >= (isInvocation(step) ? ODDS.likely : ODDS.real)) break;
    const exit = isExit(node) && weigh({ node, odds: exitOdds });
    const detour = exit ? { from: next[0] as Step, cause: exit, errors: undefined } : failureAt(search, step);
    const skip = detour && detour.cause.odds > bestOdds ? skipOn(search, detour) : undefined;
    if (skip) search.cleared.clear();
    if (skip && skip.cause.odds > bestOdds) best = skip;
  }
  return best;
}
