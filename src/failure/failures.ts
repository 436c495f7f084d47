// The errors that can come out of a function or a call.
import type { FunctionValue } from "../symbols/values.js";
import type { Channel, Effect } from "./effects.js";
import type { ErrorType } from "./error-types.js";
import { handedOn } from "./ruled-out.js";
import type { Guard } from "./ruled-out.js";

/** One error that can come out, and the shortest chain of calls to where it starts. */
export interface Failure {
  /** Absent when something is thrown, and its class is not known. */
  type: ErrorType | undefined;
  /** The function or built-in that it comes out of. */
  source: FunctionValue | string;
  /** The line in that function of the `throw`, the call or the tag. */
  line: number | undefined;
  /** The `throw` or the call on that line. A tag or a built-in has none. */
  effect?: Effect;
  /** How it came out of the function that is called on that line. */
  via: Failure | undefined;
  depth: number;
  /** The calls on the way that stand in a `case`, or give a check of input data of their own. Absent if it is no such check. */
  doubts?: number | undefined;
  /** If only checks of input raise it, the tests of the function's parameters that lead to each. */
  guards?: (readonly Guard[])[] | undefined;
}

export interface Failures {
  known: Failure[];
  /** False when a call could not be followed, so that more may come. */
  complete: boolean;
}

export type Summary = Record<Channel, Failures>;

export const CHANNELS: readonly Channel[] = ["throws", "rejects", "yields"];
export const NO_FAILURES: Failures = { known: [], complete: true };
export const UNKNOWN_FAILURES: Failures = { known: [], complete: false };

const MAX_GUARDS = 8;
const MAX_DOUBTFUL_DEPTH = 2;
const MAX_UNTRACKED_DEPTH = 3;

/** A check that lies behind data which the code made itself is mostly one that the data passes. */
export const isFarFetched = ({ doubts = 0, depth }: Failure): boolean =>
  doubts > 1 || (doubts > 0 && depth > MAX_DOUBTFUL_DEPTH);

export const startingAt = (source: Failure["source"], type: Failure["type"], line?: number): Failure => ({
  type,
  source,
  line,
  via: undefined,
  depth: 0,
});

const isSurer = (a: Failure, b: Failure): boolean => ((a.doubts ?? -1) - (b.doubts ?? -1) || a.depth - b.depth) < 0;

/**
 * Takes in the latest round of a fixed point, and tells whether that was news. Nothing is ever taken back:
 * an error whose source had gone would circle among recursive functions for ever.
 */
export function absorb(failures: Failures, latest: Failures): boolean {
  let isNews = failures.complete && !latest.complete;
  failures.complete &&= latest.complete;
  for (const failure of latest.known) {
    const index = failures.known.findIndex(({ type }) => type?.name === failure.type?.name);
    const earlier = failures.known[index];
    const isBetter = !earlier || isSurer(failure, earlier);
    const guards = earlier && !earlier.guards ? undefined : failure.guards;
    isNews ||= isBetter || !guards !== !earlier.guards;
    failures.known[earlier ? index : failures.known.length] = { ...(isBetter ? failure : earlier), guards };
  }
  return isNews;
}

/** Keeps one failure for each class: the surest, and of those that with the shortest chain. */
export function addFailure({ known }: Failures, failure: Failure): void {
  const index = known.findIndex(({ type }) => type?.name === failure.type?.name);
  const earlier = known[index];
  if (!earlier) {
    known.push(failure);
    return;
  }
  const guards = earlier.guards && failure.guards && [...earlier.guards, ...failure.guards];
  known[index] = {
    ...(isSurer(failure, earlier) ? failure : earlier),
    guards: guards && guards.length <= MAX_GUARDS ? guards : undefined,
  };
}

/** A failure as it comes out of the function in which the effect stands. */
export function passedOn(failure: Failure, source: FunctionValue, effect: Effect): Failure {
  const { cause, line, site, guards } = effect;
  const { type, depth, doubts } = failure;
  if (cause === "throw")
    return { type, source, line, effect, via: undefined, depth: 0, doubts: guards && 0, guards: guards && [guards] };
  const handed = failure.guards?.map((tests) => handedOn(tests, site?.arguments));
  // Far from the check, only the parameter that it tests, handed on as it is, shows that it can still fail.
  const isLost =
    depth >= MAX_UNTRACKED_DEPTH && !!site?.arguments?.length && !handed?.some((tests) => tests.length > 0);
  const givesOwnData = doubts !== undefined && !!site && (!site.isTransparent || isLost);
  // A built-in that is called directly can fail on whatever the function has read.
  const isDoubtful = typeof failure.source !== "string" && (givesOwnData || !!site?.isInCase);
  return {
    type,
    source,
    line,
    effect,
    via: failure,
    depth: depth + 1,
    doubts: isDoubtful ? (doubts ?? 0) + 1 : doubts,
    guards: handed,
  };
}

/** The last link of the chain: the function with the `throw` or the tag, or the built-in. */
export function originOfFailure(failure: Failure): Failure {
  while (failure.via) failure = failure.via;
  return failure;
}
