// What runs a callback, where that never looks at how the callback ends.
import {
  CATCHING_EMITTERS,
  LISTENER_ATTRIBUTE,
  LISTENER_PROPERTY,
  ROUTE_PARAMETERS,
  ROUTER_NAMES,
  ROUTERS,
  ROUTING_METHODS,
  RUNNERS,
  WATCHFUL_RECEIVERS,
} from "../../catalog/callbacks.js";
import type { Router, RunnerKind } from "../../catalog/callbacks.js";
import type { Analysis } from "../../failure/analysis.js";
import { deferralOf, readIgnoredCallbacks } from "../../failure/ignored-callbacks.js";
import { takesErrorFirst } from "../../failure/promise-values.js";
import { functionAt } from "../../flow/handlers.js";
import { majorVersionOf, manifestsOf } from "../../symbols/manifests.js";
import { RELAYS_ROUTES, WRAPS_ROUTES } from "../../symbols/package-habits.js";
import { bindingOf } from "../../symbols/scopes.js";
import { packageHas } from "../../symbols/start-up.js";
import { isChained } from "../../syntax/chains.js";
import { labelOf, wordsOf } from "../../syntax/names.js";
import {
  invocationWith,
  isFunction,
  lastName,
  memberName,
  methodName,
  receiverOf,
  withWrappers,
} from "../../syntax/nodes.js";
import type { Invocation, Node, NodeOf } from "../../syntax/nodes.js";
import { surenessOfEmitter } from "./listeners.js";
import type { Sureness } from "./listeners.js";

export interface Runner {
  kind: RunnerKind;
  /** For a message: `setInterval()`, `socket.onmessage`. */
  label: string;
  /** What the callback throws at once is caught, or comes out of the call. Only its promise is dropped. */
  seesThrows: boolean;
  sureness: Sureness;
}

type Manner = Pick<Runner, "kind"> & Partial<Runner>;

function dropsRejections({ tree }: Analysis, { package: name, watchesFrom, patchedBy = [] }: Router): boolean {
  const isPatch = (patch: string): boolean =>
    tree.text.includes(patch) || manifestsOf(tree.path).some(({ dependencies }) => dependencies.has(patch));
  const version = majorVersionOf(tree.path, name);
  return version !== undefined && version < (watchesFrom ?? Infinity) && !patchedBy.some(isPatch);
}

const receiverWordOf = (call: Invocation): string => wordsOf(lastName(receiverOf(call) ?? call) ?? "").at(-1) ?? "";

function isUnwatchedRoute(analysis: Analysis, call: Invocation, handler: Node, external: string | undefined): boolean {
  if (!ROUTING_METHODS.has(methodName(call) ?? "")) return false;
  const router = ROUTERS.find((candidate) => dropsRejections(analysis, candidate));
  if (!router) return false;
  if (external !== undefined) return external.startsWith(`${router.package}:`);
  const parameters = functionAt(analysis.tree, handler)?.params.slice(0, 2).map(lastName).join();
  return ROUTER_NAMES.has(receiverWordOf(call)) && ROUTE_PARAMETERS.test(parameters ?? "");
}

/** A parameter that is only named like a router can be the package's own, which may well catch. */
function surenessOfRouter({ tree }: Analysis, call: Invocation, external: string | undefined): Sureness {
  const isGiven = external === undefined && bindingOf(tree, receiverOf(call))?.kind === "parameter";
  return packageHas(tree.path, WRAPS_ROUTES) || (isGiven && packageHas(tree.path, RELAYS_ROUTES)) ? "guessed" : "seen";
}

function mannerOfCall(analysis: Analysis, call: Invocation, callback: Node): Manner | undefined {
  if (call.type === "CallExpression" && isChained(call)) return undefined;
  const position = (call.arguments as Node[]).indexOf(withWrappers(callback));
  const callee = analysis.calleeOf(call);
  if (callee.kind === "function" && callee.hasBody) {
    const neglect = callee.read(readIgnoredCallbacks)[position];
    if (!neglect?.listening) return neglect && { kind: "callback", seesThrows: !neglect.isDeferred };
    const sureness = surenessOfEmitter(analysis, callee.definition.tree, neglect.listening);
    return sureness && { kind: "callback", sureness };
  }
  const external = callee.kind === "external" ? callee.name : undefined;
  const catalogued = RUNNERS.find(([name]) => name.test(external ?? ""));
  if (catalogued) return { kind: catalogued[1] };
  if (isUnwatchedRoute(analysis, call, callback, external))
    return { kind: "route", seesThrows: true, sureness: surenessOfRouter(analysis, call, external) };
  const deferral = deferralOf(callback);
  if (deferral === "timer") return { kind: "timer" };
  if (deferral === "listener") {
    if (WATCHFUL_RECEIVERS.has(receiverWordOf(call))) return undefined;
    const sureness = surenessOfEmitter(analysis, analysis.tree, call);
    return sureness && { kind: "listener", sureness, seesThrows: CATCHING_EMITTERS.test(external ?? "") };
  }
  // After another function, it is the failure's half of a pair, and its result is used.
  const isLast = position > 0 && position === call.arguments.length - 1 && !isFunction(call.arguments[position - 1]);
  return isLast && takesErrorFirst(callback) ? { kind: "callback", sureness: "suggested" } : undefined;
}

/** An element of the DOM drops its listener's promise. A component may wait for it. */
function mannerOfAttribute({ name, parent: element }: NodeOf<"JSXAttribute">): Manner | undefined {
  if (name.type !== "JSXIdentifier" || !LISTENER_ATTRIBUTE.test(name.name)) return undefined;
  const isOfDom = element.name.type === "JSXIdentifier" && /^[a-z]/.test(element.name.name);
  return isOfDom ? { kind: "listener", label: name.name } : undefined;
}

function mannerOf(analysis: Analysis, callback: Node): Manner | undefined {
  const call = invocationWith(callback);
  if (call) {
    const manner = mannerOfCall(analysis, call, callback);
    return manner && { ...manner, label: labelOf(call) };
  }
  const { parent } = withWrappers(callback);
  if (parent?.type === "AssignmentExpression" && LISTENER_PROPERTY.test(memberName(parent.left) ?? ""))
    return { kind: "listener", label: labelOf(parent.left) };
  const attribute = parent?.type === "JSXExpressionContainer" ? parent.parent : undefined;
  return attribute?.type === "JSXAttribute" ? mannerOfAttribute(attribute) : undefined;
}

/** What a function is handed to at this place, if that makes it the top of a stack. This can read other files. */
export function runnerOf(analysis: Analysis, callback: Node): Runner | undefined {
  const manner = mannerOf(analysis, callback);
  return manner && { label: "", seesThrows: false, sureness: "seen", ...manner };
}
