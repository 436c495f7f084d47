// The places in one function where an error can start, and the handlers that it meets on its way out.
import { RUNS_CALLBACK_AT_ONCE } from "../catalog/callbacks.js";
import { isCaught } from "../flow/caught.js";
import { clausesAround, handlerAt } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import { isPromiseConstruction, isPromiseReject, promiseRejectedBy, raisedBy, raisesIn } from "../flow/raises.js";
import type { RaiseNode } from "../flow/raises.js";
import { describe, describeCallee } from "../symbols/describe.js";
import { originOf } from "../symbols/references.js";
import { UNDEFINED } from "../symbols/values.js";
import type { FunctionSite, Ref } from "../symbols/values.js";
import { memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { alternativesOf, invocationWith, isFunction, isNullish, methodName, receiverOf } from "../syntax/nodes.js";
import type { Call, Node, Owner } from "../syntax/nodes.js";
import type { Action, Tree } from "../syntax/tree.js";
import { filterOf } from "./filters.js";
import type { Filter } from "./filters.js";

/** How an error comes out of a call: at once, through its promise, or when its generator is advanced. */
export type Channel = "throws" | "rejects" | "yields";

export interface Effect {
  /** `throw`: `ref` is raised. `call` and `new`: `ref` fails through `channel`. `unknown`: anything can come. */
  cause: "throw" | "call" | "new" | "unknown";
  ref: Ref;
  channel: Channel;
  filters: readonly Filter[];
  /** How it leaves this function, if the filters let it. */
  leaves: Channel;
  line: number;
}

export interface PlacedEffect extends Omit<Effect, "line"> {
  /** The raise or call; for a generator, the place where it is advanced. */
  node: Node;
  /** The function that runs there, if it is a callback rather than the callee. */
  callback: Node | undefined;
}

/** The way out from some place. */
export interface Route {
  filters: readonly Filter[];
  leaves: Channel;
}

const COMBINATOR = /^Promise\.(?:all|race|resolve)$/;
const MAX_CHAIN = 100;

/** The handlers whose code a node stands in. */
function handlersHolding(tree: Tree, node: Node): Handler[] {
  const handlers: Handler[] = [];
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) {
    const holder =
      ancestor.type === "CatchClause" ? ancestor : isFunction(ancestor) ? invocationWith(ancestor) : undefined;
    const handler = holder && holder.type !== "NewExpression" ? handlerAt(tree, holder) : undefined;
    if (handler?.code === ancestor) handlers.push(handler);
  }
  return handlers;
}

export class EffectCollector {
  readonly effects: PlacedEffect[] = [];
  readonly #tree: Tree;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** What the action itself can raise, apart from its operands. */
  addAction(action: Action, route: Route): void {
    switch (action.type) {
      case "ThrowStatement":
        return this.#raise(action, route);
      case "AwaitExpression":
        return this.addRejections(action.argument, route);
      case "CallExpression":
        return this.#call(action, route);
      case "NewExpression":
        if (!isPromiseConstruction(this.#tree, action))
          this.#add("new", describe(this.#tree, action.callee), "throws", action, route);
        return;
      case "TaggedTemplateExpression":
        return this.#add("call", describe(this.#tree, action.tag), "throws", action, route);
      case "ForOfStatement":
        if (!this.#advance(action.right, action.right, route) && action.await) this.#unknown(action, route);
        return;
      case "SpreadElement":
        this.#advance(action.argument, action.argument, route);
        return;
      case "YieldExpression":
        if (action.delegate && action.argument && !this.#advance(action.argument, action.argument, route))
          this.#unknown(action, route);
    }
  }

  /** What an expression rejects with, if it is a promise. */
  addRejections(expression: Node, route: Route, depth = 0): void {
    for (const option of alternativesOf(expression)) {
      const node = originOf(this.#tree, option);
      if (depth > MAX_CHAIN) this.#unknown(node, route);
      else if (node.type === "ConditionalExpression" || node.type === "LogicalExpression")
        this.addRejections(node, route, depth + 1);
      else if (node.type === "CallExpression") this.#rejectionsOfCall(node, route, depth + 1);
      else if (node.type === "NewExpression" && isPromiseConstruction(this.#tree, node))
        this.#rejectionsOfExecutor(node, route);
      else if (mayBePromise(describe(this.#tree, node)) && node.type !== "AwaitExpression") this.#unknown(node, route);
    }
  }

  #add(
    cause: Effect["cause"],
    ref: Ref,
    channel: Channel,
    node: Node,
    { filters, leaves }: Route,
    callback?: Node,
  ): void {
    this.effects.push({ cause, ref, channel, filters, leaves, node, callback });
  }

  #unknown(node: Node, route: Route): void {
    this.#add("unknown", UNDEFINED, "throws", node, route);
  }

  #raise(raise: RaiseNode, route: Route): void {
    const raised = raisedBy(raise);
    for (const option of raised ? alternativesOf(raised) : []) {
      // A rethrow is part of its handler's filter.
      const isRethrow =
        option.type === "Identifier" &&
        handlersHolding(this.#tree, raise).some((handler) => isCaught(this.#tree, handler, option));
      if (!isRethrow) this.#add("throw", describe(this.#tree, option), "throws", raise, route);
    }
  }

  #callback(call: Node, callback: Node | undefined, channels: readonly Channel[], route: Route): void {
    if (!callback || isNullish(callback)) return;
    for (const channel of channels) this.#add("call", describe(this.#tree, callback), channel, call, route, callback);
  }

  #call(call: Call, route: Route): void {
    const method = methodName(call) ?? "";
    const receiver = receiverOf(call);
    if (method === "next" && receiver && this.#advance(receiver, call, route)) return;
    if (/^(?:then|catch|finally)$/.test(method) || promiseRejectedBy(this.#tree, call.callee)) return;
    if (method === "from" && call.arguments[0]) this.#advance(call.arguments[0], call, route);
    const callback = RUNS_CALLBACK_AT_ONCE.has(method)
      ? call.arguments.find(
          (argument) => isFunction(originOf(this.#tree, argument)) || /^(?:map|forEach|filter|flatMap)$/.test(method),
        )
      : undefined;
    this.#callback(call, callback, ["throws"], route);
    this.#add(call.callee.type === "Super" ? "new" : "call", describeCallee(this.#tree, call), "throws", call, route);
  }

  #advance(iterable: Node, at: Node, route: Route): boolean {
    const origin = originOf(this.#tree, iterable);
    if (origin.type === "CallExpression") this.#add("call", describeCallee(this.#tree, origin), "yields", at, route);
    return origin.type === "CallExpression";
  }

  #rejectionsOfCall(call: Call, route: Route, depth: number): void {
    const method = methodName(call);
    const receiver = receiverOf(call);
    if (receiver && (method === "then" || method === "catch" || method === "finally")) {
      const handler = handlerAt(this.#tree, call);
      this.addRejections(
        receiver,
        handler ? { ...route, filters: [filterOf(this.#tree, handler), ...route.filters] } : route,
        depth,
      );
      for (const callback of call.arguments) this.#callback(call, callback, ["throws", "rejects"], route);
    } else if (isPromiseReject(this.#tree, call)) {
      this.#raise(call, route);
    } else if (COMBINATOR.test(pathOf(call.callee) ?? "")) {
      const list = call.arguments[0] && originOf(this.#tree, call.arguments[0]);
      if (list?.type === "CallExpression" && methodName(list) === "map")
        this.#callback(list, list.arguments[0], ["rejects"], route);
      else
        for (const item of list?.type === "ArrayExpression" ? list.elements : [list])
          if (item) this.addRejections(item, route, depth);
    } else {
      this.#add("call", describeCallee(this.#tree, call), "rejects", call, route);
    }
  }

  #rejectionsOfExecutor(construction: Node & { arguments: Node[] }, route: Route): void {
    const [executor] = construction.arguments;
    this.#callback(construction, executor, ["throws"], route);
    if (!isFunction(executor) || executor.params.length < 2) return;
    for (const raise of raisesIn(this.#tree, executor)) {
      if (raise.type === "CallExpression" && promiseRejectedBy(this.#tree, raise.callee) === construction)
        this.#raise(raise, route);
    }
    // `reject` can be handed on as well as called.
    this.#unknown(construction, route);
  }
}

const mayBePromise = (ref: Ref): boolean =>
  !/^(?:primitive|object|function|class|instance|new)$/.test(ref.kind) &&
  !(ref.kind === "external" && ref.name.endsWith("#"));

/** How an error that nothing catches comes out of a function. */
export const channelOf = (owner: Owner): Channel =>
  !isFunction(owner) ? "throws" : owner.generator ? "yields" : owner.async ? "rejects" : "throws";

export function routeFrom(tree: Tree, node: Node, owner: Owner): Route {
  return {
    filters: clausesAround(node).map((clause) => filterOf(tree, handlerAt(tree, clause) as Handler)),
    leaves: channelOf(owner),
  };
}

export const effectsIn = memoizedIn((tree: Tree, owner: Owner): readonly PlacedEffect[] => {
  const collector = new EffectCollector(tree);
  const actions = tree.actionsOf(owner);
  const direct: Route | undefined = actions.some(({ type }) => type === "TryStatement")
    ? undefined
    : { filters: [], leaves: channelOf(owner) };
  for (const action of actions) collector.addAction(action, direct ?? routeFrom(tree, action, owner));
  if (isFunction(owner) && !owner.generator) {
    // A promise that is returned without `await` passes every `catch` by.
    for (const value of tree.returnedBy(owner))
      if (value) collector.addRejections(value, { filters: [], leaves: "rejects" });
  }
  return collector.effects;
});

export function readEffects({ tree, node }: FunctionSite): Effect[] {
  if (!isFunction(node)) return [];
  return effectsIn(tree, node).map(({ cause, ref, channel, filters, leaves, node: at }) => ({
    cause,
    ref,
    channel,
    filters,
    leaves,
    line: tree.lineOf(at),
  }));
}
