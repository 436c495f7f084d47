// Finds where an error can start in an action or a promise.
import { PASSES_ON_REJECTION } from "../catalog/iteration.js";
import { isCaught } from "../flow/caught.js";
import { endingBefore } from "../flow/endings.js";
import { handlerAt } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import { isPromiseConstruction, isPromiseReject, promiseRejectedBy, raisedBy, raisesIn } from "../flow/raises.js";
import type { RaiseNode } from "../flow/raises.js";
import { describe } from "../symbols/describe.js";
import { originOf, referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import { UNDEFINED } from "../symbols/values.js";
import type { Ref } from "../symbols/values.js";
import { isChainMethod } from "../syntax/chains.js";
import { pathOf } from "../syntax/names.js";
import {
  alternativesOf,
  invocationWith,
  isFunction,
  isNullish,
  methodName,
  ownerOf,
  receiverOf,
} from "../syntax/nodes.js";
import type { Call, Invocation, Node } from "../syntax/nodes.js";
import type { Action, Tree } from "../syntax/tree.js";
import { parameterIndexOf } from "./arguments.js";
import { callbackRunAtOnce, effectOfCall } from "./calls.js";
import type { Channel, Effect, PlacedEffect, Route } from "./effect.js";
import { filterOf, filtersAround } from "./filters.js";
import { guardsOf, isExhaustivenessCheck, isPrecondition } from "./ruled-out.js";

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

/** An error that a handler gives back as its answer is no promise. */
const isCaughtError = (tree: Tree, node: Node): boolean =>
  node.type === "Identifier" && handlersHolding(tree, node).some((handler) => isCaught(tree, handler, node));

function relayedBy(raise: RaiseNode, holders: readonly Handler[]): Effect["relays"] {
  if (holders.length > 0) return "caught";
  const owner = ownerOf(raise);
  const taker =
    raise.type === "CallExpression" && isFunction(owner) && owner.params.length > 0 && invocationWith(owner);
  return taker && taker.type === "CallExpression" ? "callback" : undefined;
}

export class EffectCollector {
  readonly effects: PlacedEffect[] = [];
  readonly #tree: Tree;
  readonly #relayed = new Set<Node>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** What the action itself can raise, apart from its operands. */
  addAction(action: Action, route: Route): void {
    switch (action.type) {
      case "ThrowStatement":
        return this.#raise(action, route);
      case "AwaitExpression":
        return this.addAwaited(action.argument, route);
      case "CallExpression":
        return this.#call(action, route);
      case "NewExpression":
        if (!isPromiseConstruction(this.#tree, action)) this.#invoke(action, "throws", action, route);
        return;
      case "TaggedTemplateExpression":
        this.#add("call", describe(this.#tree, action.tag), "throws", action, route);
        return;
      case "ForOfStatement":
        if (!this.#advance(action.right, action.right, route) && action.await)
          this.#unknown(action, route).isAwaited = true;
        return;
      case "SpreadElement":
        this.#advance(action.argument, action.argument, route);
        return;
      case "YieldExpression":
        if (action.delegate && action.argument && !this.#advance(action.argument, action.argument, route))
          this.#unknown(action, route);
    }
  }

  /** What a statement or an expression lets out, past the handlers that stand within it. */
  addCode(code: Node, { filters: outer, leaves }: Route): void {
    const around = filtersAround(this.#tree, code).length;
    for (const action of this.#tree.actionsIn(code)) {
      const filters = filtersAround(this.#tree, action);
      this.addAction(action, { filters: [...filters.slice(0, filters.length - around), ...outer], leaves });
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
      else if (node.type === "TaggedTemplateExpression")
        this.#add("call", describe(this.#tree, node.tag), "rejects", node, route);
      else if (node.type === "NewExpression" && isPromiseConstruction(this.#tree, node))
        this.#rejectionsOfExecutor(node, route, depth + 1);
      else if (
        mayBePromise(describe(this.#tree, node)) &&
        node.type !== "AwaitExpression" &&
        !isCaughtError(this.#tree, node)
      )
        this.#unknown(node, route);
    }
  }

  /** As `addRejections`, for what is known to be a promise. */
  addAwaited(promise: Node, route: Route, depth = 0): void {
    const first = this.effects.length;
    this.addRejections(promise, route, depth);
    // What a callback of the chain gives may be no promise.
    for (const effect of this.effects.slice(first)) effect.isAwaited = !effect.callback;
  }

  #add(
    cause: Effect["cause"],
    ref: Ref,
    channel: Channel,
    node: Node,
    { filters, leaves }: Route,
    callback?: Node,
  ): PlacedEffect {
    const effect: PlacedEffect = {
      cause,
      ref,
      channel,
      filters,
      leaves,
      node,
      callback,
      invocation: undefined,
      site: undefined,
      parameter: undefined,
      guards: undefined,
      relays: undefined,
      rewords: undefined,
      isAwaited: false,
    };
    this.effects.push(effect);
    return effect;
  }

  #invoke(invocation: Invocation, channel: Channel, at: Node, route: Route): void {
    const { cause, ref, site } = effectOfCall(this.#tree, invocation);
    const effect = this.#add(cause, ref, channel, at, route);
    effect.invocation = invocation;
    effect.site = site;
    effect.parameter = parameterIndexOf(this.#tree, invocation.callee);
  }

  /** What a function that is given as a value lets out when it is called. */
  addCallback(callback: Node, route: Route): void {
    this.#callback(callback, callback, ["throws", "rejects"], route);
  }

  /** The reads of a getter that the file declares. */
  addGetterRead(read: Node, route: Route): void {
    this.#add("get", describe(this.#tree, read), "throws", read, route);
  }

  #unknown(node: Node, route: Route): PlacedEffect {
    return this.#add("unknown", UNDEFINED, "throws", node, route);
  }

  #raise(raise: RaiseNode, route: Route, depth = 0): void {
    if (endingBefore(this.#tree, raise) === "always") return;
    if (isExhaustivenessCheck(raise)) {
      this.#unknown(raise, route);
      return;
    }
    const raised = raisedBy(raise);
    const holders = handlersHolding(this.#tree, raise);
    for (const option of raised ? alternativesOf(raised) : []) {
      // A rethrow is part of its handler's filter. What is caught and given to `reject` is the promise's own failure.
      const handler = holders.find((holder) => isCaught(this.#tree, holder, option));
      if (handler && raise.type === "CallExpression" && !isPromiseReject(this.#tree, raise))
        this.#guardedBy(handler, route, depth);
      if (handler) continue;
      const effect = this.#add("throw", describe(this.#tree, option), "throws", raise, route);
      effect.guards = isPrecondition(this.#tree, raise) ? guardsOf(this.#tree, raise) : undefined;
      effect.relays = relayedBy(raise, holders);
      if (holders.length > 0) effect.rewords = holders.map((holder) => filterOf(this.#tree, holder));
    }
  }

  #guardedBy({ call, guarded }: Handler, route: Route, depth: number): void {
    // An executor's code is added once, however many of its handlers reject.
    if (this.#relayed.has(guarded)) return;
    this.#relayed.add(guarded);
    if (call) this.addAwaited(guarded, route, depth);
    else this.addCode(guarded, route);
  }

  #callback(call: Node, callback: Node | undefined, channels: readonly Channel[], route: Route): void {
    if (!callback || isNullish(callback)) return;
    for (const channel of channels) {
      const effect = this.#add("call", describe(this.#tree, callback), channel, call, route, callback);
      effect.parameter = parameterIndexOf(this.#tree, callback);
    }
  }

  #call(call: Call, route: Route): void {
    const method = methodName(call) ?? "";
    const receiver = receiverOf(call);
    if (method === "next" && receiver && this.#advance(receiver, call, route)) return;
    if (isChainMethod(method) || promiseRejectedBy(this.#tree, call.callee)) return;
    if (method === "from" && call.arguments[0]) this.#advance(call.arguments[0], call, route);
    this.#callback(call, callbackRunAtOnce(this.#tree, call), ["throws"], route);
    this.#invoke(call, "throws", call, route);
  }

  #advance(iterable: Node, at: Node, route: Route): boolean {
    const origin = originOf(this.#tree, iterable);
    if (origin.type === "CallExpression") this.#invoke(origin, "yields", at, route);
    return origin.type === "CallExpression";
  }

  #rejectionsOfCall(call: Call, route: Route, depth: number): void {
    const method = methodName(call);
    const receiver = receiverOf(call);
    if (receiver && isChainMethod(method)) {
      const handler = handlerAt(this.#tree, call);
      this.addRejections(
        receiver,
        handler ? { ...route, filters: [filterOf(this.#tree, handler), ...route.filters] } : route,
        depth,
      );
      for (const callback of call.arguments) this.#callback(call, callback, ["throws", "rejects"], route);
    } else if (isPromiseReject(this.#tree, call)) {
      this.#raise(call, route);
    } else if (PASSES_ON_REJECTION.has(pathOf(call.callee) ?? "")) {
      const list = call.arguments[0] && originOf(this.#tree, call.arguments[0]);
      if (list?.type === "CallExpression" && methodName(list) === "map")
        this.#callback(list, list.arguments[0], ["rejects"], route);
      else
        for (const item of list?.type === "ArrayExpression" ? list.elements : [list])
          if (item) this.addRejections(item, route, depth);
    } else {
      this.#invoke(call, "rejects", call, route);
    }
  }

  #rejectionsOfExecutor(construction: Node & { arguments: Node[] }, route: Route, depth: number): void {
    const [executor] = construction.arguments;
    this.#callback(construction, executor, ["throws"], route);
    if (!isFunction(executor) || executor.params.length < 2) return;
    for (const raise of raisesIn(this.#tree, executor)) {
      if (raise.type === "CallExpression" && promiseRejectedBy(this.#tree, raise.callee) === construction)
        this.#raise(raise, route, depth);
    }
    // `reject` can be handed on as well as called.
    const reject = bindingOf(this.#tree, executor.params[1]);
    const reads = reject && referencesTo(this.#tree, reject).reads;
    if (reads?.length === 0) return;
    const takers = reads?.flatMap((read) => invocationWith(read) ?? []) ?? [];
    // As the handler of a chain, it only passes on what that chain rejects with.
    const handlers = takers.flatMap((taker) => (taker.type === "CallExpression" && handlerAt(this.#tree, taker)) || []);
    for (const handler of handlers) this.#guardedBy(handler, route, depth);
    this.#unknown(construction, route).relays = takers.length > handlers.length ? "callback" : undefined;
  }
}

const NO_PROMISES = new Set<Ref["kind"]>(["primitive", "object", "function", "class", "instance"]);

function mayBePromise(ref: Ref): boolean {
  if (ref.kind === "new") return ref.of.kind === "external" && ref.of.name === "Promise";
  return !NO_PROMISES.has(ref.kind) && !(ref.kind === "external" && ref.name.endsWith("#"));
}
