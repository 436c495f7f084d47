// Every set-up in a file that has a release there.
import type { Analysis } from "../../failure/analysis.js";
import type { Binding } from "../../symbols/scopes.js";
import { between, bySource, groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { configuredPairs, pairedCalls } from "./pairs/calls.js";
import { handles } from "./pairs/handles.js";
import type { SetUp } from "./pairs/set-up.js";
import { counters, rewrittenState } from "./pairs/state.js";

interface Pairs {
  setUps: SetUp[];
  /** The variables that hold what they make. */
  handles: ReadonlySet<Binding | undefined>;
  /** By key, in source order. */
  releases: Map<string, Node[]>;
}

export const pairsIn = memoized((analysis: Analysis): Pairs => {
  const { tree } = analysis;
  const halves = [configuredPairs(analysis), pairedCalls(tree), handles(tree), counters(tree), rewrittenState(tree)];
  const releases = new Map<string, Node[]>();
  for (const [key, found] of groupBy(
    halves.flatMap((half) => half.releases),
    (release) => release.key,
  ))
    releases.set(key, found.map(({ node }) => node).sort(bySource));
  const setUps = halves.flatMap((half) => half.setUps).filter(({ keys }) => keys.some((key) => releases.has(key)));
  return {
    setUps: setUps.sort((a, b) => bySource(a.node, b.node)),
    handles: new Set(setUps.map(({ handle }) => handle)),
    releases,
  };
});

/** The releases with one of the keys in a node, nested functions included. */
export function releasesWithin(analysis: Analysis, holder: Node, keys: readonly string[]): Node[] {
  const { releases } = pairsIn(analysis);
  return keys.flatMap((key) => between(releases.get(key) ?? [], startOf(holder), endOf(holder)));
}
