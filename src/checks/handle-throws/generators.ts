// A generator's body runs, and throws, where it is advanced.
import { ADVANCING_METHODS, READS_ITERABLE } from "../../catalog/iteration.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Channel } from "../../failure/effects.js";
import { pathOf } from "../../syntax/names.js";
import { methodCallOn, methodName } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import { readsOfHolder } from "./journey.js";

interface Advance {
  node: Node;
  channel: Channel;
}

/** The most variables through which a generator is followed. */
const MAX_HOPS = 2;

/** The places that advance the generator which an expression gives. */
function advancesOf(analysis: Analysis, generator: Node, isAsync: boolean, hops = 0): Advance[] {
  const use = useOf(generator);
  const { parent } = use;
  const step = methodCallOn(use.node);
  if (step) {
    const advances = ADVANCING_METHODS.has(methodName(step) ?? "");
    return advances ? [{ node: step, channel: isAsync ? "rejects" : "throws" }] : [];
  }
  const consumer = use.kind === "passed" && "callee" in parent ? pathOf(parent.callee) : undefined;
  if (consumer === "Array.fromAsync") return [{ node: parent, channel: "rejects" }];
  const isIterated =
    parent.type === "ForOfStatement" ||
    parent.type === "SpreadElement" ||
    (parent.type === "YieldExpression" && parent.delegate) ||
    targetOf(use)?.type === "ArrayPattern" ||
    READS_ITERABLE.has(consumer ?? "");
  if (isIterated) return [{ node: generator, channel: "throws" }];
  const reads = hops < MAX_HOPS ? readsOfHolder(analysis, generator) : undefined;
  return reads?.flatMap((read) => advancesOf(analysis, read, isAsync, hops + 1)) ?? [];
}

export function advancesOfCall(analysis: Analysis, call: Node): Advance[] {
  const value = analysis.valueOf(call);
  return advancesOf(analysis, call, value.kind === "external" && value.name.startsWith("Async"));
}
