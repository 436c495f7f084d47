// The places in one function where an error can start, and the handlers that it meets on its way out.
import { UNDEFINED } from "../symbols/values.js";
import type { FunctionSite, Ref } from "../symbols/values.js";
import { memoizedIn } from "../syntax/memo.js";
import { isFunction } from "../syntax/nodes.js";
import type { Invocation, Node, Owner } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { getterReadsIn } from "./calls.js";
import type { CallSite } from "./calls.js";
import { EffectCollector } from "./effect-collector.js";
import { filtersAround } from "./filters.js";
import type { Filter } from "./filters.js";
import { isLastResort, isPlaceholder } from "./ruled-out.js";
import type { Guard } from "./ruled-out.js";

/** How an error comes out of a call: at once, through its promise, or when its generator is advanced. */
export type Channel = "throws" | "rejects" | "yields";

export interface Effect {
  /**
   * `throw`: `ref` is raised. `call` and `new`: `ref` fails through `channel`. `get`: `ref` is a member that may be a getter.
   * `unknown`: anything can come.
   */
  cause: "throw" | "call" | "new" | "get" | "unknown";
  ref: Ref;
  channel: Channel;
  filters: readonly Filter[];
  /** How it leaves this function, if the filters let it. */
  leaves: Channel;
  line: number;
  /** For a call, what its place says about it. */
  site?: CallSite | undefined;
  /** For a call of one of the function's own parameters, its position. */
  parameter?: number | undefined;
  /** For a `throw` that checks the function's input, the tests of its parameters that lead there. */
  guards?: readonly Guard[] | undefined;
  /** A `throw` for the value that fits none of several cases. */
  isLastResort?: boolean;
  /** It is a promise that the function waits for. */
  isAwaited?: boolean;
  /** It stands for another failure: one that a handler caught, or that a callback or an event reported. */
  relays?: "caught" | "callback" | undefined;
}

export interface PlacedEffect extends Omit<Effect, "line"> {
  /** The raise or call; for a generator, the place where it is advanced. */
  node: Node;
  /** The function that runs there, if it is a callback rather than the callee. */
  callback: Node | undefined;
  /** The call or `new` whose callee `ref` is. */
  invocation?: Invocation | undefined;
}

/** The way out from some place. */
export interface Route {
  filters: readonly Filter[];
  leaves: Channel;
}

/** How an error that nothing catches comes out of a function. */
export const channelOf = (owner: Owner): Channel =>
  !isFunction(owner) ? "throws" : owner.generator ? "yields" : owner.async ? "rejects" : "throws";

function routeFrom(tree: Tree, node: Node, owner: Owner): Route {
  return {
    filters: filtersAround(tree, node),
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
  for (const read of getterReadsIn(tree).get(owner) ?? [])
    collector.addGetterRead(read, direct ?? routeFrom(tree, read, owner));
  if (isFunction(owner) && !owner.generator) {
    // A promise that is returned without `await` passes every `catch` by.
    for (const value of tree.returnedBy(owner))
      if (value)
        collector.addRejections(value, {
          filters: direct?.filters ?? filtersAround(tree, value, true),
          leaves: "rejects",
        });
  }
  return collector.effects;
});

export function readEffects({ tree, node }: FunctionSite): Effect[] {
  if (!isFunction(node)) return [];
  if (isPlaceholder(tree, node))
    return [
      {
        cause: "unknown",
        ref: UNDEFINED,
        channel: "throws",
        filters: [],
        leaves: channelOf(node),
        line: tree.lineOf(node),
      },
    ];
  return effectsIn(tree, node).map(
    ({ cause, ref, channel, filters, leaves, site, parameter, guards, relays, isAwaited, node: at }) => ({
      cause,
      ref,
      channel,
      filters,
      leaves,
      line: tree.lineOf(at),
      site,
      parameter,
      guards,
      relays,
      isAwaited,
      isLastResort: cause === "throw" && isLastResort(tree, at),
    }),
  );
}
