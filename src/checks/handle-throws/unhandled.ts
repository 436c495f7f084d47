// Finds the calls whose errors are neither caught nor documented.
import { RUNS_CALLBACK_AT_ONCE, RUNS_CALLBACK_LATER } from "../../catalog/callbacks.js";
import type { Analysis } from "../../failure/analysis.js";
import { calledBy, effectOfCall, isAssigned } from "../../failure/calls.js";
import type { Channel, PlacedEffect } from "../../failure/effects.js";
import { CHANNELS } from "../../failure/failures.js";
import type { Failure } from "../../failure/failures.js";
import { filtersAround } from "../../failure/filters.js";
import { isAbsorbed } from "../../failure/summaries.js";
import { isDoubtful } from "../../failure/throws/doubts.js";
import { describe } from "../../symbols/describe.js";
import { UNKNOWN } from "../../symbols/values.js";
import { isChained } from "../../syntax/chains.js";
import { callOf, isFunction, lastName } from "../../syntax/nodes.js";
import type { Call, Invocation, Node, NodeOf } from "../../syntax/nodes.js";
import { advancesOfCall } from "./generators.js";
import { Journey } from "./journey.js";
import type { Ending } from "./journey.js";

export interface Unhandled {
  /** The call; for a generator, the place where it is advanced. */
  node: Node;
  /** What fails. */
  subject: Node;
  failures: Failure[];
  ending: Ending;
}

type Source = Pick<PlacedEffect, "cause" | "ref" | "site" | "invocation">;

function failuresOf(analysis: Analysis, source: Source, channel: Channel, inferred: boolean): Failure[] {
  const { summaries } = analysis;
  const effect = { ...source, channel };
  const stated = summaries.stated(effect);
  if (!inferred && stated.length === 0) return [];
  // The body knows where a documented error starts, and whether the arguments rule it out.
  const { known } = summaries.raisedBy(effect);
  if (inferred) return stated.length > 0 ? known : known.filter((failure) => !isDoubtful(analysis, failure));
  return stated.map((tag) => known.find(({ type }) => tag.type && type?.name === tag.type.name) ?? tag);
}

function unhandledAt(
  analysis: Analysis,
  place: Pick<Unhandled, "node" | "subject">,
  failures: Failure[],
  follow: (journey: Journey) => Ending | undefined,
): Unhandled[] {
  const endings = failures.map(({ type }) => follow(new Journey(analysis, type)));
  const ending = endings.find(Boolean);
  return ending ? [{ ...place, failures: failures.filter((_, index) => endings[index]), ending }] : [];
}

function unhandledFrom(analysis: Analysis, node: Node, source: Source, inferred: boolean): Unhandled[] {
  const isCaught = isAbsorbed({ filters: filtersAround(analysis.tree, node) });
  const found = CHANNELS.flatMap((channel) => {
    const failures = channel === "throws" && isCaught ? [] : failuresOf(analysis, source, channel, inferred);
    if (failures.length === 0) return [];
    const places = channel === "yields" ? advancesOfCall(analysis, node) : [{ node, channel }];
    return places.flatMap((place) =>
      unhandledAt(analysis, { node: place.node, subject: node }, failures, (journey) =>
        journey.from(place.node, place.channel),
      ),
    );
  });
  // A function can both throw and reject, and one report at the call is enough.
  return found.filter((one, index) => found.findIndex((other) => other.node === one.node) === index);
}

/** `items.map(parse)`: a documented function that is handed over by name. */
function unhandledInCallbacks(analysis: Analysis, call: Call, inferred: boolean): Unhandled[] {
  const name = lastName(call.callee) ?? "";
  if (!RUNS_CALLBACK_AT_ONCE.has(name) && !RUNS_CALLBACK_LATER.has(name) && !isChained(call)) return [];
  const named = call.arguments.filter(({ type }) => type === "Identifier" || type === "MemberExpression");
  return named.flatMap((node) => {
    const source: Source = { cause: "call", ref: describe(analysis.tree, node) };
    const found = CHANNELS.flatMap((channel) =>
      unhandledAt(analysis, { node, subject: node }, failuresOf(analysis, source, channel, inferred), (journey) =>
        journey.outOf(node, channel),
      ),
    );
    return found.slice(0, 1);
  });
}

export function unhandledInCall(analysis: Analysis, invocation: Invocation, inferred: boolean): Unhandled[] {
  const inCallbacks = invocation.type === "CallExpression" ? unhandledInCallbacks(analysis, invocation, inferred) : [];
  if (!inferred && !analysis.summaries.mayBeStated({ ...calledBy(analysis.tree, invocation), invocation }))
    return inCallbacks;
  const { cause, ref, site } = effectOfCall(analysis.tree, invocation);
  // The calls in a function that is written in place are judged by themselves.
  const isInPlace = isFunction(invocation.callee);
  // So are those in the callbacks that it is given.
  const own = {
    ...site,
    arguments: site.arguments?.map((given) =>
      typeof given !== "number" && given.kind === "function" ? UNKNOWN : given,
    ),
  };
  return [
    ...(isInPlace ? [] : unhandledFrom(analysis, invocation, { cause, ref, site: own, invocation }, inferred)),
    ...inCallbacks,
  ];
}

export function unhandledInTemplate(
  analysis: Analysis,
  node: NodeOf<"TaggedTemplateExpression">,
  inferred: boolean,
): Unhandled[] {
  return unhandledFrom(analysis, node, { cause: "call", ref: describe(analysis.tree, node.tag) }, inferred);
}

export function unhandledInGetter(
  analysis: Analysis,
  read: NodeOf<"MemberExpression">,
  inferred: boolean,
): Unhandled[] {
  if (callOf(read) || isAssigned(read)) return [];
  const ref = describe(analysis.tree, read);
  return analysis.resolver.getterOf(ref) ? unhandledFrom(analysis, read, { cause: "get", ref }, inferred) : [];
}
