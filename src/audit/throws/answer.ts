// Which errors can leave one function, and where that cannot be told.
import type { Analysis } from "../../failure/analysis.js";
import type { Channel } from "../../failure/effects.js";
import { CHANNELS } from "../../failure/summaries.js";
import { groupBy } from "../../syntax/collections.js";
import { shownPath } from "../input/paths.js";
import type { Callable, Callables, Wrapped } from "./callables.js";
import type { Failure, Gap, Place } from "./ledger.js";
import { walkFrom } from "./walk.js";

/** A function to answer for. */
export interface Subject {
  name: string;
  /** What a call of it runs: more than one function if a wrapper chooses among them. */
  runs: [Callable, ...Callable[]];
  wrapped?: Wrapped | undefined;
}

/** The nearest failure of one class. */
export interface Escape {
  error: string | null;
  channel: Channel;
  origin: Exclude<Failure["origin"], "outside">;
  builtin: string | null;
  chain: Place[];
}

export interface Answer {
  name: string;
  file: string;
  line: number | null;
  errors: Escape[];
  /** No class of error can come but those in `errors`. */
  complete: boolean;
  gaps: Gap[];
  failures: Failure[];
  /** No place can fail but those in `failures`. */
  exhaustive: boolean;
  /** The answer for the function inside a wrapper, if not all of its failures are seen to get out. */
  wrapped: Answer | null;
}

function escapesAmong(failures: readonly Failure[]): Escape[] {
  // Of outside work whose class is not known, a gap tells.
  const sure = failures.filter(
    ({ mayBeCaught, error, origin }) =>
      !mayBeCaught && (error !== null || origin === "throw" || origin === "documented"),
  );
  return CHANNELS.flatMap((channel) => {
    const byClass = groupBy(sure, (failure) => (failure.channel === channel ? failure.error : undefined));
    return Array.from(byClass.values(), (same) => {
      const { error, origin, builtin, chain } = same[0] as Failure;
      return { error, channel, origin: origin === "outside" ? "builtin" : origin, builtin, chain };
    });
  });
}

const placeKeyOf = ({ file, line, code, message }: Failure): string => JSON.stringify([file, line, code, message]);

export function answerFor(analysis: Analysis, callables: Callables, { name, runs, wrapped }: Subject): Answer {
  const { fn } = wrapped?.inner ?? runs[0];
  const { failures, gaps } = walkFrom(analysis, callables, runs, fn);
  const inside =
    wrapped && runs[0].fn !== fn
      ? answerFor(analysis, callables, { name: wrapped.wrapper, runs: [wrapped.inner] })
      : undefined;
  const out = new Set(failures.map(placeKeyOf));
  return {
    name,
    file: shownPath(fn.file),
    line: fn.definition.tree.lineOf(fn.definition.node),
    errors: escapesAmong(failures),
    complete: gaps.length === 0,
    gaps,
    failures,
    exhaustive: gaps.every(({ kind }) => kind === "class" || kind === "handler"),
    wrapped: inside?.failures.some((failure) => !out.has(placeKeyOf(failure))) ? inside : null,
  };
}
