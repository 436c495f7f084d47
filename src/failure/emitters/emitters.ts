// The emitters that a file makes or is given, each with all its uses there.
import { CHILD_INPUT, PROCESS_OUTPUT, SERVER_EVENTS } from "../../catalog/emitters.js";
import type { EmitterKind } from "../../catalog/emitters.js";
import { PROCESS_OUTPUTS, RETURNS_EMITTER, WRITES_TO_STREAM } from "../../catalog/events.js";
import { functionAt } from "../../flow/handlers.js";
import { listenerAt } from "../../flow/listeners.js";
import type { Listener } from "../../flow/listeners.js";
import { bindingOf } from "../../symbols/scopes.js";
import { bySource, groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { invocationWith, isFunction, methodName, receiverOf, unwrap } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Analysis } from "../analysis.js";
import { holderAt, readsOfProperty } from "./holders.js";
import { kindHeldBy, kindMadeBy } from "./kinds.js";
import { usesOf } from "./uses.js";
import type { Uses } from "./uses.js";

export interface Emitter extends Uses {
  kind: EmitterKind;
  /** Where it is made, given or first used. */
  origin: Node;
  /** The call that makes it, if that is in this file. */
  maker: Invocation | undefined;
  /** Other code made it, and may listen to it. */
  isBorrowed: boolean;
}

/** The function at the end of a call's arguments, as the listener that the call makes of it. */
function callbackListener(tree: Tree, call: Invocation, event: string | undefined): Listener[] {
  const callback = event === undefined ? undefined : call.arguments.at(-1);
  const mayBeFunction =
    callback && (functionAt(tree, callback) || (call.arguments.length > 1 && bindingOf(tree, unwrap(callback))));
  return mayBeFunction ? [{ event, callback, node: call, target: receiverOf(call) ?? call }] : [];
}

function emitterOf(tree: Tree, kind: EmitterKind, origin: Node, uses: Uses, maker?: Invocation): Emitter {
  const listeners = [
    ...(maker ? callbackListener(tree, maker, kind.callbackEvent) : []),
    ...uses.calls.flatMap((call) => callbackListener(tree, call, ownValue(kind.methodEvents, methodName(call)))),
    ...uses.listeners,
  ];
  return { ...uses, listeners, kind, origin, maker, isBorrowed: false };
}

const ownValue = <T>(table: Readonly<Record<string, T>> | undefined, key: string | undefined): T | undefined =>
  table && key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;

/** `a` in `a.on("data", f).setEncoding("utf8")`, and `b` in `a.pipe(b)`. */
function emitterBehind(expression: Node): Node {
  let node = unwrap(expression);
  while (node.type === "CallExpression") {
    const method = methodName(node) ?? "";
    const next = method === "pipe" ? node.arguments[0] : RETURNS_EMITTER.has(method) ? receiverOf(node) : undefined;
    if (!next) break;
    node = unwrap(next);
  }
  return node;
}

/** An emitter that other code has made, from any expression that holds it. `presume` tells its kind where no type does. */
export function borrowedEmitter(
  analysis: Analysis,
  expression: Node,
  presume: (origin: Node) => EmitterKind | undefined,
): Emitter | undefined {
  const { tree } = analysis;
  const origin = emitterBehind(expression);
  const kind = kindHeldBy(analysis, origin) ?? presume(origin);
  if (!kind) return undefined;
  const uses = usesOf(tree, [origin, ...holderAt(tree, origin).reads]);
  return { ...emitterOf(tree, kind, origin, uses), isBorrowed: true };
}

/** Whether a value is given to a call, by itself or as an option. */
const isArgument = (node: Node): boolean =>
  !!invocationWith(node.parent?.type === "Property" ? node.parent.parent : node);

/** What the listeners of an emitter's events are given. All listeners of one event get the same object. */
function givenBy(tree: Tree, { kind: { gives, sharesConnections }, listeners, handovers }: Emitter): Emitter[] {
  const isAdopted = sharesConnections && handovers.some(isArgument);
  return [...groupBy(listeners, ({ event }) => event)].flatMap(([event, group]) => {
    const [position, kind] = ownValue(gives, event) ?? [];
    if (position === undefined || !kind) return [];
    const functions = group.map(({ callback }) => functionAt(tree, callback));
    const parameters = functions.flatMap((fn) => fn?.params[position] ?? []);
    const holders = parameters.map((parameter) => holderAt(tree, parameter));
    const [origin] = parameters;
    if (!origin) return [];
    const uses = usesOf(
      tree,
      holders.flatMap(({ reads }) => reads),
    );
    if (isAdopted || !functions.every(isFunction) || holders.some(({ isShared }) => isShared))
      uses.handovers.push(origin);
    return [emitterOf(tree, kind, origin, uses)];
  });
}

/** A child's `stdin`, from the first place that sends it data. Whoever is handed the child may listen to it too. */
function inputOf(tree: Tree, child: Emitter): Emitter[] {
  if (!child.kind.hasStdin) return [];
  const uses = usesOf(tree, child.inputs);
  const writes = uses.calls.filter((call) => WRITES_TO_STREAM.has(methodName(call) ?? "") && call.arguments.length > 0);
  const [origin] = [
    ...writes.flatMap((call) => receiverOf(call) ?? []),
    ...uses.feeds.flatMap((call) => call.arguments[0] ?? []),
  ].sort(bySource);
  return origin
    ? [emitterOf(tree, CHILD_INPUT, origin, { ...uses, handovers: [...uses.handovers, ...child.handovers] })]
    : [];
}

/** An output of the process, from the place that waits for it to drain: that code streams, and a reader can leave early. */
function processOutputs(tree: Tree): Emitter[] {
  return [...PROCESS_OUTPUTS].flatMap((name) => {
    const uses = usesOf(
      tree,
      readsOfProperty(tree, name).filter((read) => pathOf(read.object) === "process"),
    );
    const wait = uses.listeners.find(({ event }) => event === "drain");
    return wait ? [emitterOf(tree, PROCESS_OUTPUT, wait.target, uses)] : [];
  });
}

export const emittersIn = memoized((analysis: Analysis): Emitter[] => {
  const { tree } = analysis;
  const calls = tree.all("CallExpression");
  const emitters = [...calls, ...tree.all("NewExpression")].flatMap((call) => {
    const kind = kindMadeBy(analysis, call);
    return kind ? [emitterOf(tree, kind, call, usesOf(tree, [call]), call)] : [];
  });
  const known = new Set(emitters.flatMap(({ mentions }) => [...mentions]));
  let waitsForDrain = false;
  for (const call of calls) {
    const { event = "", target } = listenerAt(call) ?? {};
    waitsForDrain ||= event === "drain";
    if (!target || !SERVER_EVENTS.has(event) || known.has(target)) continue;
    const server = borrowedEmitter(analysis, target, () => SERVER_EVENTS.get(event));
    if (server) emitters.push(server);
    for (const mention of server?.mentions ?? []) known.add(mention);
  }
  const derived = emitters.flatMap((emitter) => [...givenBy(tree, emitter), ...inputOf(tree, emitter)]);
  // One listener can serve several servers, and one variable can hold several children.
  const distinct = new Map(derived.map((emitter) => [emitter.origin, emitter]));
  return [...emitters, ...distinct.values(), ...(waitsForDrain ? processOutputs(tree) : [])];
});

/** The emitter of the file that each expression stands for. */
export const emittersByMention: (analysis: Analysis) => ReadonlyMap<Node, Emitter> = memoized(
  (analysis: Analysis) =>
    new Map(emittersIn(analysis).flatMap((emitter) => [...emitter.mentions].map((node) => [node, emitter] as const))),
);
