// Which errors can leave one function, and where that cannot be told.
import type { Analysis } from "../../failure/analysis.js";
import { readEffects } from "../../failure/effects.js";
import type { Channel, Effect } from "../../failure/effects.js";
import { passes } from "../../failure/error-types.js";
import { CHANNELS } from "../../failure/summaries.js";
import type { Failure } from "../../failure/summaries.js";
import { readThrowsTags } from "../../failure/throws-tags.js";
import type { FunctionValue } from "../../symbols/values.js";
import { shownPath } from "../input/paths.js";

/** A line of a function. */
export interface Place {
  function: string;
  file: string;
  line: number | null;
}

export interface Escape {
  /** The class, if it is known. */
  error: string | null;
  channel: Channel;
  /** Where the chain ends: at a `throw`, at a call of a built-in, or at a `@throws` tag. */
  origin: "throw" | "builtin" | "documented";
  builtin: string | null;
  chain: Place[];
}

export interface Gap extends Place {
  reason: string;
}

export interface Answer {
  name: string;
  file: string;
  line: number | null;
  errors: Escape[];
  complete: boolean;
  gaps: Gap[];
}

const placeIn = (fn: FunctionValue, line: number | undefined): Place => ({
  function: fn.name ?? "(anonymous)",
  file: shownPath(fn.file),
  line: line ?? null,
});

function escapeOf(failure: Failure, channel: Channel): Escape {
  const escape: Escape = { error: failure.type?.name ?? null, channel, origin: "throw", builtin: null, chain: [] };
  for (let step: Failure | undefined = failure; step; step = step.via) {
    const { source, line, via } = step;
    if (typeof source === "string") return { ...escape, origin: "builtin", builtin: source };
    escape.chain.push(placeIn(source, line));
    const isTag = !via && source.read(readThrowsTags).some((tag) => tag.line === line);
    if (isTag && !source.read(readEffects).some((effect) => effect.line === line)) escape.origin = "documented";
  }
  return escape;
}

function escapesOf({ summaries }: Analysis, fn: FunctionValue): Escape[] {
  return CHANNELS.flatMap((channel) => {
    const { known } = summaries.inferred(fn)[channel];
    const onlyDocumented = summaries
      .documented(fn, channel)
      .filter(({ type }) => !known.some((failure) => !type || failure.type?.name === type.name));
    return [...known, ...onlyDocumented].map((failure) => escapeOf(failure, channel));
  });
}

function reasonFor({ summaries }: Analysis, effect: Effect): string {
  if (effect.cause === "throw") return "the class of what is thrown is not known";
  if (effect.cause === "unknown") return "what runs or is awaited here is not known";
  const target = summaries.targetOf(effect);
  if (target?.kind === "external") return `nothing is known of ${target.name}`;
  if (target?.kind === "unknown") return "the callee is not known";
  return target?.kind === "function" && !target.hasBody
    ? "only the type of the callee is known"
    : "the call can be followed only in part";
}

/** Follows each incomplete call down to the line that cannot be followed, nearest first. */
function gapsOf(analysis: Analysis, root: FunctionValue): Gap[] {
  const { summaries, resolver } = analysis;
  if (!root.hasBody) return [{ ...placeIn(root, undefined), reason: "it is only declared" }];
  const gaps = new Map<string, Gap>();
  const addGap = (fn: FunctionValue, line: number, reason: string): void => {
    const key = `${fn.file}:${line}`;
    if (!gaps.has(key)) gaps.set(key, { ...placeIn(fn, line), reason });
  };
  const queue = CHANNELS.map((channel) => ({ fn: root, channel }));
  const queued = new Map(CHANNELS.map((channel) => [channel, new Set([root])]));
  for (const { fn, channel } of queue) {
    for (const effect of fn.read(readEffects).filter(({ leaves }) => leaves === channel)) {
      const { known, complete } = summaries.raisedBy(effect);
      const unsure = known.find(({ type }) => passes(resolver, type, effect.filters) === "unknown");
      if (unsure) addGap(fn, effect.line, `a handler may or may not let ${unsure.type?.name ?? "its error"} out`);
      if (complete || passes(resolver, undefined, effect.filters) === "no") continue;
      const callee = effect.cause === "throw" || effect.cause === "unknown" ? undefined : summaries.targetOf(effect);
      const liesDeeper =
        callee?.kind === "function" && callee.hasBody && !summaries.inferred(callee)[effect.channel].complete;
      if (!liesDeeper) addGap(fn, effect.line, reasonFor(analysis, effect));
      else if (!queued.get(effect.channel)?.has(callee)) {
        queued.get(effect.channel)?.add(callee);
        queue.push({ fn: callee, channel: effect.channel });
      }
    }
  }
  return [...gaps.values()];
}

export function answerFor(analysis: Analysis, name: string, fn: FunctionValue): Answer {
  const summary = analysis.summaries.inferred(fn);
  const complete = CHANNELS.every((channel) => summary[channel].complete);
  const gaps = complete ? [] : gapsOf(analysis, fn);
  if (!complete && gaps.length === 0)
    gaps.push({ ...placeIn(fn, undefined), reason: "its calls go too deep to follow" });
  return {
    name,
    file: shownPath(fn.file),
    line: fn.site ? fn.definition.tree.lineOf(fn.definition.node) : null,
    errors: escapesOf(analysis, fn),
    complete,
    gaps,
  };
}
