// Which of its callbacks a function runs without looking at how they end.
import { ADDS_LISTENER, REMOVES_LISTENER, TIMER_PATH, TIMERS } from "../catalog/callbacks.js";
import { clausesAround } from "../flow/handlers.js";
import { referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import type { FunctionSite } from "../symbols/values.js";
import { nameNodeOf, pathOf } from "../syntax/names.js";
import {
  callOf,
  invocationWith,
  isFunction,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  withWrappers,
} from "../syntax/nodes.js";
import type { Call, Invocation, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { useOf } from "../syntax/usage.js";

interface Neglect {
  /** A timer or an emitter runs it, so nothing sees a throw either. Otherwise it is called, and its result is not kept. */
  isDeferred: boolean;
  /** The call of `on` or its kin, if that is what defers it. */
  listening?: Invocation;
}

/** Whether an argument is the callback of what is named like a timer or like an emitter's `on`. */
export function deferralOf(argument: Node): "timer" | "listener" | undefined {
  const call = invocationWith(argument);
  if (call?.type !== "CallExpression") return undefined;
  const name = lastName(call.callee) ?? "";
  const position = (call.arguments as Node[]).indexOf(withWrappers(argument));
  if (TIMERS.has(name)) return position === 0 && TIMER_PATH.test(pathOf(call.callee) ?? "") ? "timer" : undefined;
  return ADDS_LISTENER.has(name) && position === Math.min(1, call.arguments.length - 1) ? "listener" : undefined;
}

/** Whether a use of a function neither runs it nor keeps it. */
export function isIdleUse(read: Node): boolean {
  const taker = invocationWith(read);
  return taker ? REMOVES_LISTENER.has(lastName(taker.callee) ?? "") : useOf(read).kind === "tested";
}

/** Where a function is handed to a timer or an emitter. */
function deferredUseOf(tree: Tree, fn: Node): Node | undefined {
  if (deferralOf(fn)) return fn;
  const binding = bindingOf(tree, nameNodeOf(fn));
  return binding && referencesTo(tree, binding).reads.find(deferralOf);
}

const deferredAt = (use: Node): Neglect => ({
  isDeferred: true,
  listening: deferralOf(use) === "listener" ? invocationWith(use) : undefined,
});

function callThrough(read: Node): Call | undefined {
  const indirect = methodCallOn(read);
  const method = indirect && methodName(indirect);
  return method === "call" || method === "apply" ? indirect : callOf(read);
}

function neglectAt(tree: Tree, read: Node): Neglect | undefined {
  if (deferralOf(read)) return deferredAt(read);
  const call = callThrough(read);
  const use = call && useOf(call).kind;
  if (!call || (use !== "dropped" && use !== "returned")) return undefined;
  const deferred = clausesAround(call).length === 0 ? deferredUseOf(tree, ownerOf(call)) : undefined;
  if (deferred) return deferredAt(deferred);
  return use === "dropped" ? { isDeferred: false } : undefined;
}

function neglectOf(tree: Tree, parameter: Node): Neglect | undefined {
  const binding = bindingOf(tree, parameter);
  const reads = binding ? referencesTo(tree, binding).reads.filter((read) => !isIdleUse(read)) : [];
  const ways = reads.map((read) => neglectAt(tree, read));
  if (ways.includes(undefined)) return undefined;
  return ways.find((way) => way?.isDeferred) ?? ways[0];
}

/** For each parameter, how the function neglects it, if every use does. */
export function readIgnoredCallbacks({ tree, node }: FunctionSite): (Neglect | undefined)[] {
  if (!isFunction(node) || node.params.length === 0) return [];
  // Finding a variable's uses is dear, and most parameters are never called or deferred.
  const candidates = new Set<string | undefined>();
  for (const { callee, arguments: given } of tree.inside(node, "CallExpression")) {
    candidates.add(pathOf(callee)?.replace(/\.(?:call|apply)$/, ""));
    for (const argument of given)
      if (argument.type === "Identifier" && deferralOf(argument)) candidates.add(argument.name);
  }
  return node.params
    .filter((parameter) => lastName(parameter) !== "this")
    .map((parameter) => (candidates.has(lastName(parameter) ?? "") ? neglectOf(tree, parameter) : undefined));
}
