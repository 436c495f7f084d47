// The time between a set-up and its release: which steps follow while the thing is held, and which of them can throw.
import { isLogger } from "../../catalog/loggers.js";
import { TEARDOWN_VERBS } from "../../catalog/teardown.js";
import type { Analysis } from "../../failure/analysis.js";
import { conditionsAt } from "../../flow/conditions.js";
import type { Step } from "../../flow/graph.js";
import { functionAt } from "../../flow/handlers.js";
import { originOf } from "../../symbols/references.js";
import { completes } from "../../syntax/completion.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  endOf,
  isNullish,
  lastName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { useOf } from "../../syntax/usage.js";
import { opensBatch } from "./bookkeeping.js";
import { branchesAround, finalizerAround, isInCatch, isInFinally, mentions } from "./intent.js";
import type { Branch } from "./intent.js";
import { keyOf } from "./keys.js";
import { isResource } from "./marks.js";
import type { SetUp } from "./marks.js";
import { releasesWithin } from "./releases.js";
import { canReject, isImportedFactory, isTeardown, riskOf } from "./risks.js";

const ASKS = /^(?:is|has|can|needs|supports)$/;
const PUTS_RIGHT = /^(?:clear|delete|fail|failed|failure|finish|reset|restore)$/;

export class Holding {
  readonly setUp: SetUp;
  /** The releases on the normal path, in source order. */
  readonly routine: readonly Node[];
  /** All that ends the duty to release: any release, and handing the thing on. */
  readonly ends: ReadonlySet<Node>;
  readonly hasFinally: boolean;
  readonly #analysis: Analysis;
  readonly #subjectKey: string;
  /** What was true at the set-up, by the key of the test. */
  readonly #known = new Map<string, boolean>();
  /** Conditional releases: where the condition fails, the author has decided that there is nothing to release. */
  readonly #waivers: Branch[];

  constructor(analysis: Analysis, setUp: SetUp, routine: readonly Node[], ends: readonly Node[]) {
    const { tree } = analysis;
    this.#analysis = analysis;
    this.setUp = setUp;
    this.routine = routine;
    this.ends = new Set(ends);
    this.hasFinally = releasesWithin(analysis, ownerOf(routine[0] ?? setUp.node), setUp.keys).some((release) =>
      isInFinally(release, setUp.node),
    );
    this.#subjectKey = keyOf(tree, setUp.subject);
    this.#waivers = ends.flatMap((end) => branchesAround(end, setUp.node)).filter((branch) => this.#waives(branch));
    for (const { test, holds } of conditionsAt(analysis, setUp.node, ownerOf(setUp.node))) {
      // Only a test of variables is sure to come out the same later.
      const isStable = tree.inside(test, "MemberExpression").length + tree.inside(test, "CallExpression").length === 0;
      if (isStable && !mentions(tree, test, setUp.subject)) this.#known.set(keyOf(tree, test), holds);
    }
  }

  /** The steps that follow while the thing is still held, if nothing throws. */
  successorsOf({ kind, node, next }: Step): Step[] {
    if (kind === "run") return this.ends.has(node) || this.#neverReturns(node) ? [] : next;
    if (kind !== "test") return next;
    const outcome = this.#outcomeOf(node);
    const possible = outcome === undefined ? next : [next[outcome ? 0 : 1] as Step];
    const waiver = this.#waivers.find(({ test }) => contains(test, node));
    if (!waiver) return possible;
    return possible.filter(
      (to) => to.kind !== "exit" && (contains(waiver.test, to.node) || contains(waiver.taken, to.node)),
    );
  }

  canThrow(node: Node): boolean {
    if (this.isTrusted(node)) return false;
    // A promise that the thing holds, such as `ready`, rejects when the thing has ended by itself.
    const awaited = node.type === "AwaitExpression" ? unwrap(node.argument) : undefined;
    if (
      this.setUp.handle &&
      awaited?.type === "MemberExpression" &&
      this.#isSubject(unwrap(awaited.object)) &&
      this.#isReleasedBy("close")
    )
      return false;
    if (awaited && this.#isSubject(awaited) && this.setUp.node.type === "AssignmentExpression")
      return canReject(this.#analysis, this.setUp.node.right);
    // A batch is dropped with its writes, unless the function shows that it has to be called off.
    const isBatch = opensBatch(this.setUp) && ![...this.ends].some((end) => this.#followsFailure(end));
    if (isBatch && node.type === "CallExpression" && this.#isReleasedBy("commit")) return false;
    const risk = riskOf(this.#analysis, node);
    // With a `finally` in place, the author has judged the few calls before its `try` to be safe.
    if (this.hasFinally) return risk === "plain" && !isImportedFactory(this.#analysis.tree, node);
    if (risk === "plain") return true;
    if (risk !== "possible") return risk === "indirect";
    if (isBatch || this.#precedesReleasingCatch(node)) return false;
    // What is cancelled is a wait, which ends by itself.
    return isResource(this.setUp) && !this.#isReleasedBy("cancel") && !this.#isRoutineUse(node);
  }

  /** After a failure, a call that is given the thing, or that tears down or resets its holder, may well release it. */
  mayRelease(call: Call): boolean {
    const { tree } = this.#analysis;
    const { node, handle, subject } = this.setUp;
    if (!this.#followsFailure(call) || isLogger(pathOf(call.callee))) return false;
    if (handle && call.arguments.some((argument) => this.#isSubject(argument))) return true;
    const name = lastName(call.callee) ?? "";
    if (name !== "error" && !wordsOf(name).some((word) => TEARDOWN_VERBS.has(word) || PUTS_RIGHT.test(word)))
      return false;
    if (call.arguments.some((argument) => mentions(tree, argument, subject))) return true;
    const receiver = receiverOf(call);
    if (!receiver) return !handle;
    const held = [this.#subjectKey, keyOf(tree, node.type === "CallExpression" ? node.callee : subject)];
    return held.some((key) => `${key}.`.startsWith(`${keyOf(tree, receiver)}.`));
  }

  /** As with a `finally`, the author has judged the calls before the `try` of a `catch` that releases. */
  #precedesReleasingCatch(node: Node): boolean {
    return [...this.ends].some((end) =>
      [...ancestry(end)].some(([clause]) => clause.type === "CatchClause" && endOf(node) <= startOf(clause.parent)),
    );
  }

  #isReleasedBy(method: string): boolean {
    return this.routine.every((end) => end.type === "CallExpression" && lastName(end.callee) === method);
  }

  /** A stream reports a failed `write` by an event, and a question put to the handle is as good as a getter. */
  #isRoutineUse(node: Node): boolean {
    const receiver = node.type === "CallExpression" ? receiverOf(node) : undefined;
    if (node.type !== "CallExpression" || !receiver || !this.#isSubject(receiver)) return false;
    const name = lastName(node.callee) ?? "";
    if (name === "write") return this.#isReleasedBy("end");
    return node.arguments.length === 0 && wordsOf(name).some((word) => ASKS.test(word));
  }

  #isSubject(node: Node): boolean {
    return keyOf(this.#analysis.tree, node.type === "AssignmentExpression" ? node.left : node) === this.#subjectKey;
  }

  #followsFailure(node: Node): boolean {
    return isInCatch(node, this.setUp.node) || isInFinally(node, this.setUp.node);
  }

  #holdsEnd(node: Node): boolean {
    return [...this.ends].some((end) => contains(node, end));
  }

  #neverReturns(node: Node): boolean {
    return (
      node.type === "CallExpression" &&
      /^(?:dropped|returned)$/.test(useOf(node).kind) &&
      this.#analysis.neverReturns(node)
    );
  }

  #waives({ taken, other }: Branch): boolean {
    const { tree } = this.#analysis;
    const isOnWayOut = branchesAround(taken, this.setUp.node).some((outer) => !completes(tree, outer.taken));
    const isLastWord =
      isOnWayOut || this.#followsFailure(taken) || this.routine.every((release) => startOf(release) < endOf(taken));
    return isLastWord && completes(tree, taken) && (!other || (completes(tree, other) && !this.#holdsEnd(other)));
  }

  #outcomeOf(test: Node): boolean | undefined {
    if (this.#isSubject(test)) return true;
    const isNullCheck = test.type === "BinaryExpression" && /^[=!]==?$/.test(test.operator) && isNullish(test.right);
    if (isNullCheck && this.#isSubject(unwrap(test.left))) return test.operator.startsWith("!");
    return this.#known.size > 0 ? this.#known.get(keyOf(this.#analysis.tree, test)) : undefined;
  }

  /** Steps whose failure no maintainer would guard against. */
  isTrusted(node: Node): boolean {
    const { tree } = this.#analysis;
    const { setUp } = this;
    if (node.type === "ThrowStatement") return false;
    const finalizer = finalizerAround(node, setUp.node);
    if (this.ends.has(node) || (finalizer && this.#holdsEnd(finalizer))) return true;
    if (node.type === "AwaitExpression") {
      const promise = originOf(tree, node.argument);
      const tearsDownAnother = isTeardown(promise) && !this.#isSubject(rootOf(promise));
      // A handler that waits can fail too, which matters for a resource.
      return tearsDownAnother || (isResource(setUp) ? promise === setUp.node : isInCatch(node, setUp.node));
    }
    if (isInCatch(node, setUp.node)) return true;
    if (node.type !== "CallExpression" || isResource(setUp)) return false;
    // Recursion that fails gives up its bookkeeping along with the work.
    return setUp.kind === "occupant" || functionAt(tree, node.callee) === ownerOf(node);
  }
}
