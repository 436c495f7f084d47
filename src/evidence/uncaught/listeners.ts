// How well it is known that an emitter drops what its listener gives.
import { isBuiltin } from "node:module";
import {
  ADDS_PLAIN_LISTENER,
  CAPTURES_REJECTIONS,
  CONNECTION_EVENT,
  PLAIN_EMITTERS,
  REMOVES_LISTENER,
  SOCKET_EVENTS,
  STREAM_EVENTS,
  WATCHFUL_EMITTERS,
  WATCHFUL_FRAMEWORKS,
} from "../../catalog/callbacks.js";
import type { Analysis } from "../../failure/analysis.js";
import { deferralOf } from "../../failure/ignored-callbacks.js";
import { describe } from "../../symbols/describe.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { AWAITS_LISTENERS } from "../../symbols/package-habits.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { packageHas } from "../../symbols/start-up.js";
import { pathOf } from "../../syntax/names.js";
import { invocationWith, isFunction, methodName, receiverOf, staticString } from "../../syntax/nodes.js";
import type { Invocation } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** `suggested`: by the form of the callback, its event's name, or its removal. `guessed`: only by a method called `on`. */
export type Sureness = "seen" | "suggested" | "guessed";

const usesWatchfulFramework = (tree: Tree): boolean =>
  [...WATCHFUL_FRAMEWORKS].some((name) => manifestsOf(tree.path)[0]?.dependencies.has(name));

/** Whether a call is made on the socket that a server gives to its listener. */
function isOnAcceptedSocket(tree: Tree, call: Invocation): boolean {
  const socket = bindingOf(tree, receiverOf(call))?.id;
  const listener = socket?.parent;
  if (!isFunction(listener) || listener.params[0] !== socket || deferralOf(listener) !== "listener") return false;
  return staticString(invocationWith(listener)?.arguments[0]) === CONNECTION_EVENT;
}

/** A hook is there for good. A listener that is taken off again is an emitter's. */
function isTakenOff(tree: Tree, call: Invocation): boolean {
  const keyOf = (use: Invocation): string => `${pathOf(receiverOf(use) ?? use)} ${staticString(use.arguments[0])}`;
  return tree
    .unordered("CallExpression")
    .some((other) => REMOVES_LISTENER.has(methodName(other) ?? "") && keyOf(other) === keyOf(call));
}

/** What is declared as Node's emitter can be a subclass that waits for its listeners, unless it is seen to be made as Node's own. */
function mayBeAwaited(analysis: Analysis, tree: Tree, call: Invocation): boolean {
  const emitter = originOf(tree, receiverOf(call) ?? call);
  const maker =
    emitter.type === "NewExpression" ? analysis.resolver.present(describe(tree, emitter.callee)) : undefined;
  return maker?.kind !== "external" && packageHas(tree.path, AWAITS_LISTENERS);
}

/** For a call that adds a listener, in any file. Nothing if the emitter looks at how a listener ends. */
export function surenessOfEmitter(analysis: Analysis, tree: Tree, call: Invocation): Sureness | undefined {
  const callee =
    tree === analysis.tree ? analysis.calleeOf(call) : analysis.resolver.present(describe(tree, call.callee));
  const external = callee.kind === "external" ? callee.name : undefined;
  if (WATCHFUL_EMITTERS.test(external ?? "") || CAPTURES_REJECTIONS.test(tree.text)) return undefined;
  const origin = external?.split(":")[0] ?? "";
  const event = staticString(call.arguments[0]) ?? "";
  if (origin === "events" && !STREAM_EVENTS.has(event) && mayBeAwaited(analysis, tree, call)) return "guessed";
  const isPlain =
    isBuiltin(origin) ||
    PLAIN_EMITTERS.has(origin) ||
    ADDS_PLAIN_LISTENER.has(methodName(call) ?? "") ||
    pathOf(receiverOf(call) ?? call) === "process" ||
    STREAM_EVENTS.has(event) ||
    isOnAcceptedSocket(tree, call);
  if (isPlain) return "seen";
  if (external === undefined && usesWatchfulFramework(tree)) return undefined;
  return (external === undefined && SOCKET_EVENTS.has(event)) || isTakenOff(tree, call) ? "suggested" : "guessed";
}
