// Follows calls, nearest first, until one does outside work. Each answer is kept for its distance, so none depends on who asked first.
import { REJECTS_ONLY_ON_ABORT } from "../../catalog/builtins/node.js";
import { isLogger } from "../../catalog/loggers.js";
import { libraryCallOf } from "../../catalog/outside-work.js";
import type { Argument } from "../../failure/arguments.js";
import { readEffects } from "../../failure/effects.js";
import type { Channel, Effect, PlacedEffect } from "../../failure/effects.js";
import { passes } from "../../failure/error-types.js";
import type { Clause, Filter } from "../../failure/filters.js";
import { mayPredatePromises } from "../../failure/promise-values.js";
import { relaysThrough } from "../../failure/relays.js";
import { isAbsorbed } from "../../failure/summaries.js";
import type { Summaries } from "../../failure/summaries.js";
import type { Resolver } from "../../symbols/resolver.js";
import { isAbsent } from "../../symbols/values.js";
import type { FunctionValue, Primitive, Ref, Value } from "../../symbols/values.js";
import { memoizedIn } from "../../syntax/memo.js";
import { cataloguedLeaf } from "./catalogued.js";
import { presumedLeaf, takesFailure } from "./leaves.js";
import type { Leaf } from "./leaves.js";
import { isGuessed, isLikeliest, likelier, NEVER, throughCall } from "./reach.js";
import type { Reach } from "./reach.js";
import { calledBackBy, literalsGiven, literalsHandedOn, silencedBy, skippedBy } from "./skipped-steps.js";
import { readUnlikelySteps, unaskedBy } from "./unlikely-steps.js";

/** The most calls between a step and its source. */
export const MAX_SOURCE_DEPTH = 6;
/** How far the search goes on for a likely source, once it has a rare one. */
const MAX_RIVAL_DEPTH = 2;

/** `failure`: what can fail and get out. `change`: outside work that changes something, whether or not its failure is caught. */
export type Goal = "failure" | "change";
export type Step = Effect & Pick<PlacedEffect, "invocation">;

export interface Search {
  resolver: Resolver;
  summaries: Summaries;
  goal: Goal;
}

export const nameOf = ({ site }: Pick<Step, "site">): string | undefined => site?.chain || site?.path;

const answersFor = memoizedIn<Summaries, FunctionValue, Map<string, Reach>>(() => new Map());

/** The way out is for one named kind, or behind a flag. */
const isSpecial = ({ test, holds }: Clause): boolean =>
  holds && (test.by === "chance" ? test.isFlag : test.by !== "other");

/** Whether the handlers on the way keep an error of a kind that they do not name. */
function keepsOthers({ resolver }: Search, filters: readonly Filter[]): boolean {
  if (filters.length === 0) return false;
  return (
    passes(resolver, undefined, filters) === "no" || filters.some((ways) => ways.every((way) => way.some(isSpecial)))
  );
}

/** Whether a clause can be what keeps an abort in: a test of its name or its code, a guard, or a flag such as `signal.aborted`. */
function excludesAbort({ test, holds }: Clause): boolean {
  if (holds) return false;
  if (test.by === "name") return test.name === "AbortError";
  return test.by === "chance" ? test.isFlag : test.by === "guard" || test.by === "other";
}

const keepsAbort = (filters: readonly Filter[]): boolean =>
  filters.some((ways) => ways.every((way) => way.some(excludesAbort)));

/** Whether a clause keeps in a kind of error that the failing library defines, as `isAxiosError` does. */
function excludesKindOf(resolver: Resolver, library: string, { test, holds }: Clause): boolean {
  if (holds) return false;
  if (test.by === "any")
    return test.parts.some((part) => excludesKindOf(resolver, library, { ...part, holds: !part.holds }));
  const kind = test.by === "class" || test.by === "guard" ? resolver.resolve(test.ref) : undefined;
  return kind?.kind === "external" && kind.name.startsWith(`${library.split(":", 1)[0]}:`);
}

const keepsKindOf = ({ resolver }: Search, { external: name }: Reach, ways: Filter): boolean =>
  !!name && ways.length > 0 && ways.every((way) => way.some((clause) => excludesKindOf(resolver, name, clause)));

function reachOfLeaf({ goal }: Search, { changes, ...leaf }: Leaf, step: Step, file: string): Reach {
  if (leaf.kind === "never" || (goal === "change" && !changes)) return NEVER;
  return { ...NEVER, ...leaf, hasWait: !!leaf.waits, name: nameOf(step), file, line: step.line };
}

function withLiterals(step: Step, literals: ReadonlyMap<Argument, Primitive>): Step {
  const given = literals.size > 0 ? step.site?.arguments : undefined;
  if (!step.site || !given?.some((argument) => literals.has(argument))) return step;
  return { ...step, site: { ...step.site, arguments: given.map((argument) => literals.get(argument) ?? argument) } };
}

function reachOfFunction(search: Search, fn: FunctionValue, { channel, site }: Step, distance: number): Reach {
  const values = literalsGiven(fn, site);
  const ruledOut = [
    ...skippedBy(fn, values, site),
    ...(search.goal === "failure" ? [...silencedBy(fn, values, site), ...calledBackBy(fn, values)] : []),
  ];
  const literals = literalsHandedOn(fn, values);
  const unasked = unaskedBy(fn, site);
  const answers = answersFor(search.summaries, fn);
  const key = `${search.goal} ${channel} ${distance} ${ruledOut.join()} ${unasked.join()} ${JSON.stringify([...literals])}`;
  let reach = answers.get(key);
  if (!reach) {
    const all = fn.read(readEffects).map((step) => withLiterals(step, literals));
    const steps = all.filter(({ leaves }, position) => leaves === channel && !ruledOut.includes(position));
    const isUnlikely = (step: Step): boolean => [...fn.read(readUnlikelySteps), ...unasked].includes(all.indexOf(step));
    answers.set(key, (reach = reachOfSteps(search, steps, fn.file, distance, isUnlikely)));
  }
  return reach;
}

/** The callbacks whose failure comes out of a call. One that is out of sight and waited for is taken to wait for its own, unless that is in Node's style. */
function callbacksOf({ summaries }: Search, step: Step, target: FunctionValue | undefined): [Ref, Channel][] {
  return (step.site?.arguments ?? []).flatMap((ref, position): [Ref, Channel][] => {
    if (typeof ref === "number" || ref.kind !== "function") return [];
    if (!target) return step.channel === "rejects" && ref.async && !takesFailure(ref) ? [[ref, "rejects"]] : [];
    const relays = relaysThrough(summaries, target, position, step.channel).filter((relay) => !isAbsorbed(relay));
    return relays.map(({ channel }) => [ref, channel]);
  });
}

/** The functions among which a callee is chosen, as the methods of two classes are, if all of them are in sight. */
function choicesOf(resolver: Resolver, ref: Ref): Value[] {
  const chosen = resolver.resolve(ref.kind === "member" ? ref.object : ref);
  if (chosen.kind !== "union") return [];
  const choices = resolver
    .optionsOf(chosen)
    .filter((option) => !isAbsent(option))
    .map((option) => (ref.kind === "member" ? resolver.memberOf(option, ref.name) : option));
  return choices.every((choice) => choice.kind === "function" && choice.hasBody) ? choices : [];
}

/** Whether a call that is out of sight gives its failure to a callback, and so has no promise to reject. */
function callsBack(callee: Value, { site }: Step): boolean {
  const last = site?.arguments?.at(-1);
  if (typeof last !== "object" || last.kind !== "function") return false;
  const gives = callee.kind === "external" ? libraryCallOf(callee.name)?.gives : undefined;
  return gives === "callback" || gives === "promise-or-callback" || (gives !== "promise" && takesFailure(last));
}

function reachOfCall(search: Search, step: Step, file: string, distance: number): Reach {
  const { resolver, summaries } = search;
  if (isLogger(step.site?.path) && step.channel === "throws") return NEVER;
  const callee = resolver.present(step.ref);
  if (callee.kind === "external" && REJECTS_ONLY_ON_ABORT.test(callee.name) && keepsAbort(step.filters)) return NEVER;
  const choices = callee.kind === "unknown" && step.cause === "call" ? choicesOf(resolver, step.ref) : [];
  if (choices.length > 0)
    return choices.reduce(
      (reach, ref) => likelier(reach, reachOfCall(search, { ...step, ref }, file, distance)),
      NEVER,
    );
  const lookUp = (value: Value): Leaf | undefined =>
    value.kind === "external" && !(step.channel === "rejects" && mayPredatePromises(file, value.name))
      ? cataloguedLeaf(value.name, step)
      : undefined;
  const catalogued = lookUp(callee);
  const target = catalogued ? callee : summaries.targetOf(step);
  if (!target) return NEVER;
  const inSight = target.kind === "function" && target.hasBody ? target : undefined;
  let reach: Reach;
  if (!inSight && search.goal === "failure" && step.channel === "rejects" && callsBack(callee, step)) {
    reach = NEVER;
  } else if (!inSight) {
    const isPromise = target.kind === "function" && resolver.resultOf(target).kind === "promise";
    const leaf = catalogued ?? lookUp(target);
    reach = reachOfLeaf(search, leaf ?? presumedLeaf(step, isPromise), step, file);
  } else if (distance === 0) {
    return {
      ...reachOfLeaf(search, { kind: "unknown", waits: inSight.async && step.channel === "rejects" }, step, file),
      isCutShort: true,
    };
  } else {
    const inner = reachOfFunction(search, inSight, step, distance - 1);
    // A callback or an executor that is written in place is no call away.
    const name = nameOf(step) ?? inSight.name;
    reach = name === undefined ? inner : throughCall(inner, { name, file, line: step.line });
  }
  if (isLikeliest(reach)) return reach;
  // A body that is in sight outweighs its `@throws`, which often describes a failure that it answers itself.
  const mayBeStated = search.goal === "failure" && summaries.mayBeStated(step);
  if (mayBeStated && (inSight ? summaries.configured(step) : summaries.stated(step)).length > 0)
    reach = likelier(reach, reachOfLeaf(search, { kind: "thrown", waits: step.channel === "rejects" }, step, file));
  for (const [ref, channel] of callbacksOf(search, step, inSight)) {
    const callback: Step = { cause: "call", ref, channel, filters: [], leaves: step.leaves, line: step.line };
    reach = likelier(reach, reachOfCall(search, callback, file, distance));
  }
  return reach;
}

function reachOfStep(search: Search, step: Step, file: string, distance: number): Reach {
  const waits = step.leaves === "rejects";
  if (step.relays === "callback") return reachOfLeaf(search, { kind: "outside", waits, isPresumed: true }, step, file);
  if (step.cause === "throw")
    return reachOfLeaf(search, { kind: "thrown", isCheck: !!step.guards, isRare: !!step.isLastResort }, step, file);
  if (step.cause === "unknown") return reachOfLeaf(search, { kind: "unknown", waits: !!step.isAwaited }, step, file);
  return reachOfCall(search, step, file, distance);
}

function reachOfSteps(
  search: Search,
  steps: readonly Step[],
  file: string,
  distance: number,
  isUnlikely?: (step: Step) => boolean,
): Reach {
  // A handler that throws an error of its own lets out what it caught, by another name.
  const rewording = steps.flatMap(({ rewords, guards, filters }) =>
    rewords && !guards && passes(search.resolver, undefined, filters) !== "no" ? rewords : [],
  );
  const isKept = ({ filters }: Step): boolean => {
    const exit = filters.findIndex((filter) => rewording.includes(filter));
    return keepsOthers(search, exit < 0 ? filters : filters.slice(0, exit));
  };
  let reach = NEVER;
  for (const step of steps) {
    if (search.goal === "failure" && isKept(step)) continue;
    const raised = reachOfStep(search, step, file, distance);
    const isSortedOut = search.goal === "failure" && step.filters.some((ways) => keepsKindOf(search, raised, ways));
    const found: Reach = isSortedOut ? { ...raised, kind: "unknown" } : raised;
    const canBeLikely = !found.isRare && (found.kind === "outside" || found.kind === "thrown");
    reach = likelier(reach, canBeLikely && isUnlikely?.(step) ? { ...found, isRare: true } : found);
    if (isLikeliest(reach) && !isGuessed(reach)) break;
  }
  return reach;
}

export function nearestSource(search: Search, steps: readonly Step[], file: string): Reach {
  for (let distance = 0; ; distance++) {
    const reach = reachOfSteps(search, steps, file, distance);
    // A rare step that blocks must not hide the work that the code waits for.
    const hidesWait = reach.hasWait && !reach.waits;
    const isFound = isLikeliest(reach) || (reach.kind === "outside" && distance >= MAX_RIVAL_DEPTH && !hidesWait);
    if (isFound || !reach.isCutShort || distance === MAX_SOURCE_DEPTH) return reach;
  }
}
