// Follows a value through `await`, `.then()` and local variables to the places where it ends up.
import { VISITS_EACH_ITEM } from "../../catalog/iteration.js";
import { VISITS_ITEMS } from "../../catalog/results.js";
import { isReadElsewhere, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  callOf,
  closest,
  endOf,
  invocationWith,
  isFunction,
  isLoop,
  keyName,
  memberName,
  methodCallOn,
  methodName,
  ownerOf,
  startOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf, useOf } from "../../syntax/usage.js";
import type { Use } from "../../syntax/usage.js";

export interface Destination {
  /** `unread`: put in a variable that nothing reads. `part`: a member is read, or taken by a pattern. */
  kind: "dropped" | "unread" | "part" | "tested" | "defaulted" | "escapes";
  /** The expression that has the value; for a part, the member expression or the target in the pattern. */
  node: Node;
  /** The name or index of the part. */
  name?: string | undefined;
  /** Whether the value has been waited for, if it is a promise. */
  awaited: boolean;
}

interface Trail {
  tree: Tree;
  /** The methods that give the value back, as far as the question goes. */
  keeps?: RegExp | undefined;
}

const MAX_HOPS = 24;
/** A variable that is read more often than this is taken to be looked at. */
const MAX_READS = 100;

class Follower {
  readonly #tree: Tree;
  readonly #keeps: RegExp | undefined;
  readonly #seen = new Set<Node>();

  constructor({ tree, keeps }: Trail) {
    this.#tree = tree;
    this.#keeps = keeps;
  }

  *from(node: Node, wasAwaited: boolean, hops: number): Generator<Destination> {
    if (this.#seen.has(node)) return;
    this.#seen.add(node);
    const use = settledUseOf(node);
    const awaited = wasAwaited || use.awaited;
    const { kind } = use;
    if (hops > MAX_HOPS) yield { kind: "escapes", node, awaited };
    else if (kind === "dropped" || kind === "tested" || kind === "defaulted") yield { kind, node: use.node, awaited };
    else if (kind === "read") yield* this.#member(use.parent, awaited, hops + 1);
    else if (kind === "stored") yield* this.#stored(use, awaited, hops + 1);
    else yield* this.#gathered(use, awaited, hops + 1);
    if (kind === "defaulted") yield* this.from(use.parent, awaited, hops + 1);
  }

  *into(target: Node, awaited: boolean, hops: number, after = 0): Generator<Destination> {
    if (target.type === "ObjectPattern") {
      for (const property of target.properties) {
        if (property.type !== "Property") yield { kind: "escapes", node: property, awaited };
        else yield { kind: "part", node: property.value, name: keyName(property), awaited };
      }
    } else if (target.type === "ArrayPattern") {
      for (const [index, node] of target.elements.entries())
        if (node) yield { kind: node.type === "RestElement" ? "escapes" : "part", node, name: String(index), awaited };
    } else {
      yield* this.#variable(target, awaited, hops, after);
    }
  }

  *#variable(target: Node, awaited: boolean, hops: number, after: number): Generator<Destination> {
    const binding = bindingOf(this.#tree, target);
    const reads = binding ? referencesTo(this.#tree, binding).reads : [];
    if (!binding || binding.kind === "using" || reads.length > MAX_READS || isReadElsewhere(this.#tree, binding)) {
      yield { kind: "escapes", node: target, awaited };
      return;
    }
    const owner = ownerOf(target);
    const runsOnce = after > 0 && owner === ownerOf(binding.id) && !closest(target, isLoop);
    let isRead = false;
    for (const read of reads) {
      if (runsOnce && startOf(read) < after && ownerOf(read) === owner) continue;
      isRead = true;
      yield* this.from(read, awaited, hops);
    }
    if (!isRead) yield { kind: "unread", node: target, awaited };
  }

  *#stored(use: Use, awaited: boolean, hops: number): Generator<Destination> {
    const isAssignment = use.parent.type === "AssignmentExpression";
    if (isAssignment && useOf(use.parent).kind !== "dropped") yield* this.from(use.parent, awaited, hops);
    yield* this.into(unwrap(targetOf(use) as Node), awaited, hops, isAssignment ? endOf(use.parent) : 0);
  }

  *#member(member: Node, awaited: boolean, hops: number): Generator<Destination> {
    const name = memberName(member);
    const call = callOf(member);
    if (call && name === "then") {
      const callback = call.arguments[0] && unwrap(call.arguments[0]);
      const parameter = isFunction(callback) ? callback.params[0] : undefined;
      if (parameter) yield* this.into(parameter, true, hops);
      else yield { kind: isFunction(callback) && !isVoided(call) ? "dropped" : "escapes", node: call, awaited: true };
    } else if (call && (name === "catch" || name === "finally" || this.#keeps?.test(name ?? ""))) {
      yield* this.from(call, awaited, hops);
    } else {
      yield { kind: "part", node: member, name, awaited };
    }
  }

  /** Through `Promise.all([value])`, `Promise.race([value])` and `Promise.all(list.map(() => value))`. */
  *#gathered({ kind, node, parent }: Use, awaited: boolean, hops: number): Generator<Destination> {
    const list = kind === "returned" ? mapAround(node) : parent.type === "ArrayExpression" ? parent : undefined;
    const call = list && invocationWith(list);
    const combinator = call && pathOf(call.callee);
    if (list?.type === "CallExpression" && methodName(list) === "forEach") {
      yield { kind: "dropped", node, awaited };
    } else if (call && combinator === "Promise.race") {
      yield* this.from(call, awaited, hops);
    } else if (call && combinator === "Promise.all") {
      const items: readonly (Node | null)[] = list.type === "ArrayExpression" ? list.elements : [];
      const index = items.some((item) => item?.type === "SpreadElement") ? -1 : items.indexOf(node);
      yield* this.#item(call, node, index, hops);
    } else {
      yield { kind: "escapes", node, awaited };
    }
  }

  /** One item of a list of values; -1 stands for any. */
  *#item(list: Node, node: Node, index: number, hops: number): Generator<Destination> {
    let isTaken = false;
    for (const use of this.from(list, false, hops)) {
      const isPosition = use.kind === "part" && /^\d+$/.test(use.name ?? "");
      if (isPosition && index >= 0 && use.name !== String(index)) continue;
      isTaken = true;
      const target = isPosition ? use.node : itemTargetOf(use);
      if (target?.type === "MemberExpression") yield* this.from(target, true, hops);
      else if (target) yield* this.into(target, true, hops);
      else yield { kind: isLost(use) ? "dropped" : "escapes", node, awaited: use.awaited };
    }
    if (!isTaken) yield { kind: "dropped", node, awaited: true };
  }
}

function isVoided(call: Call): boolean {
  const next = methodCallOn(call);
  return next ? isVoided(next) : settledUseOf(call).kind === "voided";
}

/** The name or pattern that takes each item, where a list is mapped or looped over. */
export function itemTargetOf({ kind, node, name }: Destination): Node | undefined {
  const loop = node.parent;
  if (kind === "escapes" && loop?.type === "ForOfStatement" && loop.left.type === "VariableDeclaration")
    return loop.left.declarations[0].id;
  const callback = VISITS_ITEMS.has(name ?? "") ? callOf(node)?.arguments[0] : undefined;
  return isFunction(callback) ? callback.params[0] : undefined;
}

/** The `map` or `forEach` whose callback returns the node. */
function mapAround(returned: Node): Call | undefined {
  const call = invocationWith(ownerOf(returned));
  return call?.type === "CallExpression" && VISITS_EACH_ITEM.has(methodName(call) ?? "") ? call : undefined;
}

/** Where an expression's value ends up. It is lazy, so stop at the first destination that settles the question. */
export const destinationsOf = (trail: Trail, node: Node): Generator<Destination> =>
  new Follower(trail).from(node, false, 0);

/** Where the value that a name or pattern receives ends up. */
export const destinationsThrough = (trail: Trail, target: Node): Generator<Destination> =>
  new Follower(trail).into(target, true, 0);

/** Where a part that was read, or taken by a pattern, ends up. */
export const destinationsOfPart = (tree: Tree, { node }: Destination): Generator<Destination> =>
  node.type === "MemberExpression" ? destinationsOf({ tree }, node) : destinationsThrough({ tree }, node);

/** Whether code reads on into a part, as `body.items.map()` does, and so throws if the part is missing. */
export const needsPart = (tree: Tree, use: Destination): boolean =>
  use.kind === "part" &&
  [...destinationsOfPart(tree, use)].some(({ kind, node }) => kind === "part" && !isOptionalChain(node));

/** All of the destinations, if each passes the test. */
export function allPassing(
  destinations: Iterable<Destination>,
  test: (destination: Destination) => boolean,
): Destination[] | undefined {
  const passed: Destination[] = [];
  for (const destination of destinations) {
    if (!test(destination)) return undefined;
    passed.push(destination);
  }
  return passed.length > 0 ? passed : undefined;
}

/** Whether a value needs following at all: most are plainly passed on, returned or tested. */
export function mayBeLost(node: Node): boolean {
  const use = settledUseOf(node);
  if (use.kind === "returned") return !!mapAround(use.node);
  return use.kind === "other"
    ? use.parent.type === "ArrayExpression"
    : use.kind === "dropped" || use.kind === "stored" || use.kind === "read" || use.kind === "called";
}

export const isLost = ({ kind }: Destination): boolean => kind === "dropped" || kind === "unread";

export const isOptionalChain = (node: Node): boolean => "optional" in node && node.optional === true;
