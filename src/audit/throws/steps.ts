// The places in a function where an error can start. The rules may overlook a few; an answer that says "complete" may not.
import { ADDS_TO_COLLECTION } from "../../catalog/error-words.js";
import { CALLBACK_POSITIONS } from "../../catalog/harmless.js";
import { callbackRunAtOnce, isAssigned } from "../../failure/calls.js";
import { EffectCollector } from "../../failure/effect-collector.js";
import type { Route } from "../../failure/effect.js";
import { channelOf, effectsIn } from "../../failure/effects.js";
import type { PlacedEffect } from "../../failure/effects.js";
import { filterOf, filtersAround } from "../../failure/filters.js";
import { handlerAt } from "../../flow/handlers.js";
import { isPromiseConstruction, isPromiseReject, raisedBy, raisesIn } from "../../flow/raises.js";
import { originOf, readsOf } from "../../symbols/references.js";
import { UNDEFINED } from "../../symbols/values.js";
import type { FunctionSite } from "../../symbols/values.js";
import { bySource } from "../../syntax/collections.js";
import { pathOf } from "../../syntax/names.js";
import { callOf, isFunction, methodCallOn, methodName, ownerOf } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

export type Step = PlacedEffect;

/** What is pushed onto the list that `Promise.all` or `Promise.race` is given. */
function pushedFor(tree: Tree, call: Call): Node[] {
  const path = pathOf(call.callee);
  if (path !== "Promise.all" && path !== "Promise.race") return [];
  return readsOf(tree, call.arguments[0]).flatMap((read) => {
    const addition = methodCallOn(read);
    return addition && ADDS_TO_COLLECTION.has(methodName(addition) ?? "") ? addition.arguments : [];
  });
}

/** The calls whose results a promise's executor resolves it with. */
function resolvedBy(tree: Tree, executor: Node | undefined): Node[] {
  const values = isFunction(executor)
    ? readsOf(tree, executor.params[0]).map((read) => callOf(read)?.arguments[0])
    : [];
  return values.flatMap((value) => (value && originOf(tree, value).type === "CallExpression" ? value : []));
}

/** The argument of `sort` or `Array.from` that is a function, though its file does not show that. */
function untoldCallbackOf(tree: Tree, call: Call): Node | undefined {
  const position = CALLBACK_POSITIONS.get(pathOf(call.callee) ?? "") ?? CALLBACK_POSITIONS.get(`.${methodName(call)}`);
  const isLast = position === call.arguments.length - 1;
  const argument = isLast && !callbackRunAtOnce(tree, call) ? call.arguments[position] : undefined;
  return argument && pathOf(originOf(tree, argument)) !== undefined && useOf(call).kind !== "awaited"
    ? argument
    : undefined;
}

function overlookedIn(tree: Tree, fn: FunctionNode): Step[] {
  const collector = new EffectCollector(tree);
  const routeOf = (node: Node): Route => ({ filters: filtersAround(tree, node), leaves: channelOf(fn) });
  const unknownAt = (node: Node, route = routeOf(node)): void => {
    collector.effects.push({
      cause: "unknown",
      ref: UNDEFINED,
      channel: "throws",
      node,
      callback: undefined,
      ...route,
    });
  };
  // Such a promise is mostly awaited or returned where it is made. If not, no handler is counted on.
  const routeOfPromise = (node: Node): Route =>
    useOf(node).kind === "awaited" ? routeOf(node) : { filters: [], leaves: "rejects" };
  const goesNowhere = (node: Node): boolean => useOf(node).kind === "dropped" || isCaughtAtOnce(tree, node);

  for (const read of tree.inside(fn, "MemberExpression"))
    if (ownerOf(read) === fn && !isAssigned(read) && !callOf(read)) collector.addGetterRead(read, routeOf(read));
  for (const call of tree.own(fn, "CallExpression")) {
    const callback = untoldCallbackOf(tree, call);
    if (callback) collector.addCallback(callback, routeOf(call));
    if (goesNowhere(call)) continue;
    for (const promise of pushedFor(tree, call)) collector.addAwaited(promise, routeOfPromise(call));
    if (isPromiseReject(tree, call) && call.arguments.length === 0) unknownAt(call, routeOfPromise(call));
  }
  for (const made of tree.own(fn, "NewExpression")) {
    if (!isPromiseConstruction(tree, made) || goesNowhere(made)) continue;
    for (const value of resolvedBy(tree, made.arguments[0])) collector.addRejections(value, routeOfPromise(made));
    for (const raise of raisesIn(tree, made)) if (!raisedBy(raise)) unknownAt(raise, routeOfPromise(made));
  }

  for (const declaration of tree.own(fn, "VariableDeclaration"))
    if (declaration.kind === "using" || declaration.kind === "await using") unknownAt(declaration);
  return collector.effects;
}

function isCaughtAtOnce(tree: Tree, promise: Node): boolean {
  const next = methodCallOn(promise);
  const handler = next && handlerAt(tree, next);
  return !!handler && filterOf(tree, handler).length === 0;
}

export function readSteps({ tree, node }: FunctionSite): Step[] {
  if (!isFunction(node)) return [];
  return [...effectsIn(tree, node), ...overlookedIn(tree, node)].sort((a, b) => bySource(a.node, b.node));
}
