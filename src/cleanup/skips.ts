// Searches the paths from a set-up for one that leaves the function without passing a release.
import { isLogger } from "../catalog/loggers.js";
import { TEARDOWN_VERBS } from "../catalog/teardown.js";
import type { Analysis } from "../failure/analysis.js";
import { conditionsAt } from "../flow/conditions.js";
import { reachable } from "../flow/graph.js";
import type { Graph, Step } from "../flow/graph.js";
import { functionAt } from "../flow/handlers.js";
import { originOf } from "../symbols/references.js";
import { bySource, groupBy } from "../syntax/collections.js";
import { completes, jumpTarget } from "../syntax/completion.js";
import { memoized } from "../syntax/memo.js";
import { pathOf, wordsOf } from "../syntax/names.js";
import { contains, endOf, isNullish, lastName, ownerOf, receiverOf, rootOf, startOf, unwrap } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import { useOf } from "../syntax/usage.js";
import { branchesAround, finalizerAround, forgetsRelease, isInCatch, isInFinally, isOvertaken, mentions } from "./intent.js";
import type { Branch } from "./intent.js";
import { keyOf } from "./keys.js";
import { isResource } from "./marks.js";
import type { SetUp } from "./marks.js";
import { releasesWithin } from "./releases.js";
import { isTeardown, riskOf } from "./risks.js";

export interface Holding {
  setUp: SetUp;
  /** The step after which the thing is held; none if it is held from the function's start. */
  start: Node | undefined;
  /** The releases on the normal path. */
  routine: readonly Node[];
  /** All that ends the duty to release: any release, and handing the thing on. */
  ends: ReadonlySet<Node>;
}

const stepsByNode = memoized((graph: Graph) =>
  groupBy(graph.steps, (step) => (step.kind === "run" ? step.node : undefined)),
);

const liveNodesOf = memoized(
  (graph: Graph) =>
    new Set([...reachable([graph.entry], ({ next, onThrow }) => [...next, onThrow])].map(({ node }) => node)),
);

/** A call with an `await` on it has done its work only after that. */
export function settledNode(node: Node): Node {
  const use = useOf(node);
  return use.kind === "awaited" ? use.parent : node;
}

class Search {
  readonly isGuardedByFinally: boolean;
  readonly #analysis: Analysis;
  readonly #holding: Holding;
  readonly #subjectKey: string;
  /** What was true at the set-up, by the key of the test. */
  readonly #known = new Map<string, boolean>();
  /** Conditional releases: where the condition fails, the author has decided that there is nothing to release. */
  readonly #waivers: Branch[];
  readonly #cleared = new Set<Step>();

  constructor(analysis: Analysis, holding: Holding) {
    const { tree } = analysis;
    const { setUp, ends } = holding;
    this.#analysis = analysis;
    this.#holding = holding;
    this.isGuardedByFinally = releasesWithin(analysis, ownerOf(holding.routine[0] ?? setUp.node), setUp.keys).some(
      (release) => isInFinally(release, setUp.node),
    );
    this.#subjectKey = keyOf(tree, setUp.subject);
    for (const { test, holds } of conditionsAt(analysis, setUp.node, ownerOf(setUp.node))) {
      // Only a test of variables is sure to come out the same later.
      const isStable =
        tree.inside(test, "MemberExpression").length === 0 && tree.inside(test, "CallExpression").length === 0;
      if (isStable && !mentions(tree, test, setUp.subject)) this.#known.set(keyOf(tree, test), holds);
    }
    const hasEnd = (branch: Node): boolean => [...ends].some((end) => contains(branch, end));
    // A branch waives nothing if a release follows it, unless it deals with a failure.
    const canWaive = ({ taken }: Branch): boolean =>
      isInCatch(taken, setUp.node) || isInFinally(taken, setUp.node) || holding.routine.every((release) => startOf(release) < endOf(taken));
    this.#waivers = [...ends]
      .flatMap((end) => branchesAround(end, setUp.node))
      .filter(canWaive)
      .filter(({ taken, other }) => completes(tree, taken) && (!other || (completes(tree, other) && !hasEnd(other))));
  }

  /** The steps that follow while the thing is still held, if nothing throws. */
  successorsOf(step: Step): Step[] {
    const { node, next } = step;
    if (step.kind === "run") {
      const isOver =
        this.#holding.ends.has(node) ||
        (node.type === "CallExpression" &&
          /^(?:dropped|returned)$/.test(useOf(node).kind) &&
          this.#analysis.neverReturns(node));
      return isOver ? [] : next;
    }
    if (step.kind !== "test") return next;
    const outcome = this.#outcomeOf(node);
    const waiver = this.#waivers.find(({ test }) => contains(test, node));
    const possible = outcome === undefined ? next : [next[outcome ? 0 : 1] as Step];
    return waiver
      ? possible.filter(
          (to) => to.kind !== "exit" && (contains(waiver.test, to.node) || contains(waiver.taken, to.node)),
        )
      : possible;
  }

  /** The throw or `return` through which the thing is lost from here on, if it is. */
  lossFrom(first: Step, cause: Node): Node | undefined {
    // A second failure on the way is blamed only when the first alone does no harm.
    const failures: [Step, Node][] = [[first, cause]];
    for (const [start, failure] of failures) {
      const pending = [start];
      for (const step of pending) {
        if (this.#cleared.has(step)) continue;
        this.#cleared.add(step);
        const { kind, node, onThrow } = step;
        if (kind === "exit") return failure;
        if (kind === "run" && node.type === "CallExpression" && this.#mayRelease(node)) continue;
        if (node.type === "ReturnStatement" && isOvertaken(this.#analysis.tree, this.#holding.setUp, node)) continue;
        pending.push(...this.successorsOf(step));
        if (onThrow && node.type === "ThrowStatement") pending.push(onThrow);
        else if (onThrow && this.canThrow(node)) failures.push([onThrow, node]);
      }
    }
    return undefined;
  }

  canThrow(node: Node): boolean {
    const { setUp, ends } = this.#holding;
    if (node.type === "ThrowStatement") return true;
    // A `finally` that releases is taken to get that far.
    const finalizer = finalizerAround(node, setUp.node);
    if (ends.has(node) || (finalizer && [...ends].some((end) => contains(finalizer, end)))) return false;
    // A handler is taken to do its job, unless it waits for something while a resource is at stake.
    if (isInCatch(node, setUp.node) && !(isResource(setUp) && node.type === "AwaitExpression")) return false;
    if (
      node.type === "AwaitExpression" &&
      isResource(setUp) &&
      originOf(this.#analysis.tree, node.argument) === setUp.node
    )
      return false;
    // Tearing down several things in a row is left alone.
    const awaited = node.type === "AwaitExpression" ? unwrap(node.argument) : undefined;
    if (awaited && isTeardown(awaited) && keyOf(this.#analysis.tree, rootOf(awaited)) !== this.#subjectKey)
      return false;
    // Recursion that fails gives up its bookkeeping along with the work.
    if (
      !isResource(setUp) &&
      node.type === "CallExpression" &&
      functionAt(this.#analysis.tree, node.callee) === ownerOf(node)
    )
      return false;
    const risk = riskOf(this.#analysis, node);
    // With a `finally` in place, the author has judged the few calls before its `try` to be safe.
    if (setUp.kind === "occupant" && node.type === "CallExpression") return false;
    if (risk === "plain" || this.isGuardedByFinally) return risk === "plain";
    return risk === "indirect" || (risk === "possible" && isResource(setUp));
  }

  #outcomeOf(test: Node): boolean | undefined {
    const { tree } = this.#analysis;
    const isSubject = (node: Node): boolean =>
      keyOf(tree, node.type === "AssignmentExpression" ? node.left : node) === this.#subjectKey;
    if (isSubject(test)) return true;
    if (
      test.type === "BinaryExpression" &&
      /^[=!]==?$/.test(test.operator) &&
      isNullish(test.right) &&
      isSubject(unwrap(test.left))
    )
      return test.operator.startsWith("!");
    return this.#known.size > 0 ? this.#known.get(keyOf(tree, test)) : undefined;
  }

  /** After a failure, a call that is given the thing, or that tears down or resets its holder, may well release it. */
  #mayRelease(call: Call): boolean {
    const { tree } = this.#analysis;
    const { setUp } = this.#holding;
    if (!isInCatch(call, setUp.node) && !isInFinally(call, setUp.node)) return false;
    if (setUp.handle && call.arguments.some((argument) => keyOf(tree, argument) === this.#subjectKey)) return true;
    const words = wordsOf(lastName(call.callee) ?? "");
    if (isLogger(pathOf(call.callee)) || (words.includes("error") && words.length > 1)) return false;
    if (
      !words.some(
        (word) =>
          TEARDOWN_VERBS.has(word) || /^(?:clear|delete|error|fail|failed|failure|finish|reset|restore)$/.test(word),
      )
    )
      return false;
    const receiver = receiverOf(call);
    const maker = setUp.node.type === "CallExpression" ? setUp.node.callee : setUp.subject;
    const holdsIt = (holder: Node): boolean =>
      [this.#subjectKey, keyOf(tree, maker)].some((key) => `${key}.`.startsWith(`${keyOf(tree, holder)}.`));
    return (
      (receiver ? holdsIt(receiver) : !setUp.handle) ||
      call.arguments.some((argument) => mentions(tree, argument, setUp.subject))
    );
  }
}

/** The first throw or early exit that skips the release. */
export function findSkip(analysis: Analysis, graph: Graph, holding: Holding): Node | undefined {
  const { setUp, routine } = holding;
  const search = new Search(analysis, holding);
  const { start } = holding;
  const firstSteps = start ? (stepsByNode(graph).get(start) ?? []).flatMap(({ next }) => next) : [graph.entry];
  const held = [...reachable(firstSteps, (step) => search.successorsOf(step))].filter(({ kind }) => kind === "run");
  const heldNodes = new Set(held.map(({ node }) => node));
  // A release on another branch is not this set-up's. One that no path reaches still shows what was meant.
  const last = routine.findLast((release) => heldNodes.has(release) || !liveNodesOf(graph).has(release));
  if (!last) return undefined;

  for (const step of held.sort((a, b) => bySource(a.node, b.node))) {
    const { node } = step;
    if (
      startOf(node) >= endOf(last) ||
      contains(node, last) ||
      (start && endOf(node) <= endOf(start)) ||
      holding.ends.has(node)
    )
      continue;
    const isExit = node.type === "ReturnStatement" || node.type === "ContinueStatement";
    if (isExit && !start) continue;
    const leaves = isExit
      ? forgetsRelease(analysis.tree, setUp, node, search.isGuardedByFinally)
      : search.canThrow(node);
    const isAboutSubject =
      node.type === "ThrowStatement" &&
      branchesAround(node, setUp.node).some(({ test }) => mentions(analysis.tree, test, setUp.subject));
    const from = isExit ? step.next[0] : step.onThrow;
    if (!leaves || !from || isAboutSubject || (node.type === "ContinueStatement" && !isInSameLoop(node, setUp.node)))
      continue;
    const loss = search.lossFrom(from, node);
    if (loss) return isExit ? node : loss;
  }
  return undefined;
}

const isInSameLoop = (jump: Node & { label: { name: string } | null }, setUp: Node): boolean =>
  contains(jumpTarget(jump) ?? jump, setUp);
