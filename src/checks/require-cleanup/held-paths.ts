// The paths between a set-up and its release, as far as the function's own syntax tells.
import { isLogger } from "../../catalog/loggers.js";
import { RECOVERY_WORDS } from "../../catalog/resources.js";
import { TEARDOWN_VERBS } from "../../catalog/teardown.js";
import { readsBehindSetter } from "../../evidence/lifetime.js";
import { conditionsAt } from "../../flow/conditions.js";
import type { Terrain } from "../../flow/conditions.js";
import type { Step } from "../../flow/graph.js";
import { functionAt, handlerAt } from "../../flow/handlers.js";
import { keyOf, mentionsOf } from "../../symbols/keys.js";
import { originOf } from "../../symbols/references.js";
import { completes } from "../../syntax/completion.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  contains,
  endOf,
  isNullish,
  isOneOf,
  lastName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { isEquality, saysUnequal } from "../../syntax/operators.js";
import { useOf } from "../../syntax/usage.js";
import { branchesAround, finalizerAround, isInCatchOrFinally, isInCatch, mentions } from "./conditions.js";
import type { Branch } from "./conditions.js";
import { isResource, verbOf } from "./pairs/set-up.js";
import type { SetUp } from "./pairs/set-up.js";

/** A set-up, with what ends it in one function. */
export interface Duty {
  setUp: SetUp;
  /** The step after which the thing is held; none if it is from the function's start. */
  start: Node | undefined;
  /** The releases on the normal path, in source order. */
  routine: readonly Node[];
  /** Any release, and handing the thing on. */
  ends: readonly Node[];
  hasFinally: boolean;
}

const isTeardown = (node: Node): boolean => node.type === "CallExpression" && TEARDOWN_VERBS.has(verbOf(node).verb);

function hidesFields(state: Node): boolean {
  if (state.type === "ArrowFunctionExpression") return unwrap(state.body).type !== "ObjectExpression";
  return state.type === "FunctionExpression" || state.type === "CallExpression";
}

export class HeldPaths {
  readonly duty: Duty;
  readonly #terrain: Terrain;
  readonly #ends: ReadonlySet<Node>;
  readonly #subjectKey: string;
  /** What was true at the set-up, by the key of the test. */
  readonly #known = new Map<string, boolean>();
  /** Conditional releases: where the condition fails, the author has decided that there is nothing to release. */
  readonly #waivers: Branch[];
  /** Steps from which no path leaves with the thing held. */
  readonly #safe = new Set<Step>();
  readonly #unsafe = new Set<Step>();

  constructor(terrain: Terrain, duty: Duty) {
    const { tree } = terrain;
    const { node, subject } = duty.setUp;
    this.duty = duty;
    this.#terrain = terrain;
    this.#ends = new Set(duty.ends);
    this.#subjectKey = keyOf(tree, subject);
    this.#waivers = duty.ends.flatMap((end) => branchesAround(end, node)).filter((branch) => this.#waives(branch));
    for (const { test, holds } of conditionsAt(terrain, node, ownerOf(node))) {
      // Only a test of variables is sure to come out the same later.
      const isStable = tree.inside(test, "MemberExpression").length + tree.inside(test, "CallExpression").length === 0;
      if (isStable && !mentions(tree, test, subject)) this.#known.set(keyOf(tree, test), holds);
    }
  }

  /** The steps that follow while the thing is still held, if nothing throws. */
  successorsOf({ kind, node, next }: Step): Step[] {
    if (kind === "run")
      return this.#ends.has(node) || this.#resetsCounter(node) || this.#neverReturns(node) ? [] : next;
    if (kind !== "test") return next;
    const outcome = this.#outcomeOf(node);
    const possible = outcome === undefined ? next : [next[outcome ? 0 : 1] as Step];
    const waiver = this.#waivers.find(({ test }) => contains(test, node));
    if (!waiver) return possible;
    return possible.filter(
      (to) => to.kind !== "exit" && (contains(waiver.test, to.node) || contains(waiver.taken, to.node)),
    );
  }

  /** Whether some path from a step leaves with the thing held, were every step able to throw. */
  mayGetOut(from: Step): boolean {
    const reached = new Set([from]);
    for (const step of reached) {
      if (step.kind === "exit" || this.#unsafe.has(step)) return !!this.#unsafe.add(from);
      if (this.#safe.has(step)) continue;
      if (step.onThrow && !this.isTrusted(step.node)) reached.add(step.onThrow);
      for (const next of this.successorsOf(step)) reached.add(next);
    }
    for (const step of reached) this.#safe.add(step);
    return false;
  }

  /** Steps whose failure no maintainer would guard against: tidying up, and the handling of an earlier failure. */
  isTrusted(node: Node): boolean {
    const { tree } = this.#terrain;
    const { setUp } = this.duty;
    if (node.type === "ThrowStatement") return false;
    const finalizer = finalizerAround(node, setUp.node);
    if (this.#ends.has(node) || isTeardown(node) || (finalizer && this.holdsEnd(finalizer))) return true;
    if (node.type === "AwaitExpression") {
      const promise = originOf(tree, node.argument);
      if (isTeardown(promise) && !this.isSubject(rootOf(promise))) return true;
      const code = promise.type === "CallExpression" ? handlerAt(tree, promise)?.code : undefined;
      if (code && tree.inside(code, "CallExpression").some((call) => this.#mayUndo(call))) return true;
      // A promise that a handle holds, such as `ready`, rejects when the thing has ended by itself.
      if (setUp.handle && promise.type === "MemberExpression" && this.isSubject(unwrap(promise.object))) return true;
      // A handler that waits can fail too, which matters for a resource.
      return isResource(setUp) ? promise === setUp.node : isInCatch(node, setUp.node);
    }
    if (isInCatch(node, setUp.node)) return true;
    if (node.type !== "CallExpression" || isResource(setUp)) return false;
    // Recursion that fails gives up its state along with the work.
    return setUp.kind === "occupant" || functionAt(tree, node.callee) === ownerOf(node);
  }

  mayRelease(call: Call): boolean {
    return isInCatchOrFinally(call, this.duty.setUp.node) && this.#mayUndo(call);
  }

  /** After a failure, a call that is given the thing, or that tears down or resets its holder, may well release it. */
  #mayUndo(call: Call): boolean {
    const { tree } = this.#terrain;
    const { node, handle, subject } = this.duty.setUp;
    if (isLogger(pathOf(call.callee))) return false;
    const carries = (value: Node | undefined): boolean =>
      !!value &&
      isOneOf(value, "ObjectExpression", "ArrayExpression") &&
      mentionsOf(tree, value, subject).some((read) => useOf(read).kind !== "read");
    const isGiven = call.arguments.some((given) => this.isSubject(given) || carries(given));
    const setsState = !!readsBehindSetter(tree, subject);
    if (handle ? isGiven || carries(receiverOf(call)) : isGiven && setsState) return true;
    // The setter of a hook replaces the whole of its state.
    if (
      setsState &&
      this.isSubject(call.callee) &&
      call.arguments[0]?.type === "ObjectExpression" &&
      tree.inside(call, "SpreadElement").length === 0
    )
      return true;
    // A setter that is given a function or a computed object may write any field.
    if (this.isSubject(call.callee) && call.arguments.some(hidesFields)) return true;
    const name = lastName(call.callee) ?? "";
    if (name !== "error" && !wordsOf(name).some((word) => TEARDOWN_VERBS.has(word) || RECOVERY_WORDS.has(word)))
      return false;
    if (call.arguments.some((argument) => mentions(tree, argument, subject))) return true;
    const receiver = receiverOf(call);
    if (!receiver) return !handle;
    if (handle && this.isSubject(rootOf(call))) return true;
    const held = [this.#subjectKey, keyOf(tree, node.type === "CallExpression" ? node.callee : subject)];
    return held.some((key) => `${key}.`.startsWith(`${keyOf(tree, receiver)}.`));
  }

  isSubject(node: Node): boolean {
    return keyOf(this.#terrain.tree, node.type === "AssignmentExpression" ? node.left : node) === this.#subjectKey;
  }

  holdsEnd(node: Node): boolean {
    return this.duty.ends.some((end) => contains(node, end));
  }

  #resetsCounter(node: Node): boolean {
    const isWrite = node.type === "AssignmentExpression" && node.operator === "=";
    return isWrite && this.duty.setUp.kind === "counter" && this.isSubject(node);
  }

  #neverReturns(node: Node): boolean {
    if (node.type !== "CallExpression") return false;
    const { kind } = useOf(node);
    return (kind === "dropped" || kind === "returned") && this.#terrain.neverReturns(node);
  }

  #waives({ taken, other }: Branch): boolean {
    const { tree } = this.#terrain;
    const { setUp, routine } = this.duty;
    const isOnWayOut = branchesAround(taken, setUp.node).some((outer) => !completes(tree, outer.taken));
    const isLastWord =
      isOnWayOut ||
      isInCatchOrFinally(taken, setUp.node) ||
      routine.every((release) => startOf(release) < endOf(taken));
    return isLastWord && completes(tree, taken) && (!other || (completes(tree, other) && !this.holdsEnd(other)));
  }

  #outcomeOf(test: Node): boolean | undefined {
    if (this.isSubject(test)) return true;
    const isNullCheck = test.type === "BinaryExpression" && isEquality(test.operator) && isNullish(test.right);
    if (isNullCheck && this.isSubject(unwrap(test.left))) return saysUnequal(test.operator);
    return this.#known.size > 0 ? this.#known.get(keyOf(this.#terrain.tree, test)) : undefined;
  }
}
