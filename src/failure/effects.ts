// The places in one function where an error can start, and the handlers that it meets on its way out.
import { isWrappedByDecorator, rewrappingOf } from "../symbols/decorators.js";
import { UNDEFINED } from "../symbols/values.js";
import type { FunctionSite } from "../symbols/values.js";
import { memoizedIn } from "../syntax/memo.js";
import { isFunction } from "../syntax/nodes.js";
import type { Node, Owner } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { getterReadsIn } from "./calls.js";
import { EffectCollector } from "./effect-collector.js";
import type { Channel, Effect, PlacedEffect, Route } from "./effect.js";
import { filtersAround } from "./filters.js";
import { isLastResort, isPlaceholder } from "./ruled-out.js";

export type { Channel, Effect, PlacedEffect };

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
  const isWrapped = isWrappedByDecorator(tree, node) || !!rewrappingOf(tree, node);
  if (isWrapped || isPlaceholder(tree, node))
    return [
      {
        cause: "unknown",
        ref: UNDEFINED,
        channel: "throws",
        filters: [],
        leaves: channelOf(node),
        line: tree.lineOf(node),
        isAwaited: isWrapped && node.async,
      },
    ];
  return effectsIn(tree, node).map(
    ({ cause, ref, channel, filters, leaves, site, parameter, guards, relays, rewords, isAwaited, node: at }) => ({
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
      rewords,
      isAwaited,
      isLastResort: cause === "throw" && isLastResort(tree, at),
    }),
  );
}
