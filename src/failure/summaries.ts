// How each function can fail, with the failures of all that it calls, to a fixed point.
import { builtinNamed } from "../catalog/builtins.js";
import type { Resolver } from "../symbols/resolver.js";
import { external } from "../symbols/values.js";
import type { FunctionValue, Value } from "../symbols/values.js";
import { readEffects } from "./effects.js";
import type { Channel, Effect } from "./effects.js";
import { errorTypeOfClass, errorTypeOfInstance, passes } from "./error-types.js";
import type { ErrorType } from "./error-types.js";
import { readThrowsTags } from "./throws-tags.js";

/** One error that can come out, and the shortest chain of calls to where it starts. */
export interface Failure {
  /** Absent when something is thrown, and its class is not known. */
  type: ErrorType | undefined;
  /** The function or built-in that it comes out of. */
  source: FunctionValue | string;
  /** The line in that function of the `throw`, the call or the tag. */
  line: number | undefined;
  /** How it came out of the function that is called on that line. */
  via: Failure | undefined;
  depth: number;
}

export interface Failures {
  known: Failure[];
  /** False when a call could not be followed, so that more may come. */
  complete: boolean;
}

export type Summary = Record<Channel, Failures>;

/** Calls are followed this far from the function that is asked about. */
export const MAX_CALL_DEPTH = 40;
export const CHANNELS: readonly Channel[] = ["throws", "rejects", "yields"];

const NONE: Failures = { known: [], complete: true };
const UNKNOWN_FAILURES: Failures = { known: [], complete: false };
const summaryOf = (failures: (channel: Channel) => Failures): Summary => ({
  throws: failures("throws"),
  rejects: failures("rejects"),
  yields: failures("yields"),
});

function addFailure(failures: Failures, failure: Failure): void {
  const index = failures.known.findIndex(({ type }) => type?.name === failure.type?.name);
  if (index < 0) failures.known.push(failure);
  else if (failure.depth < (failures.known[index] as Failure).depth) failures.known[index] = failure;
}

const signatureOf = (summary: Summary): string =>
  CHANNELS.map(
    (channel) =>
      `${summary[channel].complete} ${summary[channel].known
        .map(({ type, depth, line }) => `${type?.name} ${depth} ${line}`)
        .sort()
        .join()}`,
  ).join();

export class Summaries {
  readonly #resolver: Resolver;
  readonly #summaries = new Map<FunctionValue, Summary>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** What the function's body lets out, whatever its documentation says. */
  inferred(fn: FunctionValue): Summary {
    if (!this.#summaries.has(fn)) this.#solve(fn);
    return this.#summaries.get(fn) as Summary;
  }

  /** What the function's `@throws` tags say, on the channel through which it fails. */
  documented(fn: FunctionValue, channel: Channel): Failure[] {
    const tags = fn.read(readThrowsTags);
    if (tags.length === 0 || channel !== this.#channelOf(fn)) return [];
    return tags.flatMap(({ classes, line }) => {
      const types =
        classes.length > 0 ? classes.map(({ name, ref }) => errorTypeOfClass(this.#resolver, ref, name)) : [undefined];
      return types.map((type) => ({ type, source: fn, line, via: undefined, depth: 0 }));
    });
  }

  /** The function or built-in that an effect runs; for `new`, the nearest constructor. Nothing if no code runs. */
  targetOf({ cause, ref }: Pick<Effect, "cause" | "ref">): Value | undefined {
    const value = this.#resolver.present(ref);
    if (value.kind === "external" && builtinNamed(value.name)) return value;
    const target = this.#resolver.definition(ref);
    if (cause !== "new" || target.kind !== "class") return target;
    for (const ancestor of this.#resolver.lineage(target)) {
      if (ancestor.kind !== "class") return ancestor;
      if (ancestor.construct) return ancestor.construct;
    }
    return undefined;
  }

  /** What an effect raises, before any handler. */
  raisedBy(effect: Pick<Effect, "cause" | "ref" | "channel">): Failures {
    return this.#raisedBy(effect, (fn) => this.inferred(fn));
  }

  #channelOf(fn: FunctionValue): Channel {
    const result = this.#resolver.resultOf(fn);
    if (result.kind === "external" && /^(?:Async)?(?:Generator|IterableIterator)#$/.test(result.name)) return "yields";
    return result.kind === "promise" ? "rejects" : "throws";
  }

  #ofBuiltin(name: string, channel: Channel): Failures {
    const builtin = builtinNamed(name);
    if (!builtin) return UNKNOWN_FAILURES;
    const isOwnChannel = channel === (builtin.async ? "rejects" : "throws");
    const classes = channel === "yields" ? [] : (builtin[channel] ?? (isOwnChannel ? undefined : []));
    if (!classes) return UNKNOWN_FAILURES;
    const known = classes.map((error) => ({
      type: errorTypeOfClass(this.#resolver, external(error)),
      source: name,
      line: undefined,
      via: undefined,
      depth: 0,
    }));
    return { known, complete: true };
  }

  #raisedBy(
    effect: Pick<Effect, "cause" | "ref" | "channel">,
    inferred: (fn: FunctionValue) => Summary | undefined,
  ): Failures {
    if (effect.cause === "unknown") return UNKNOWN_FAILURES;
    if (effect.cause === "throw") {
      const types = this.#resolver.optionsOf(effect.ref).map((value) => errorTypeOfInstance(this.#resolver, value));
      return {
        known: types.map((type) => ({ type, source: "throw", line: undefined, via: undefined, depth: -1 })),
        complete: !types.includes(undefined),
      };
    }
    const target = this.targetOf(effect);
    if (!target) return NONE;
    if (target.kind === "external") return this.#ofBuiltin(target.name, effect.channel);
    if (target.kind !== "function") return UNKNOWN_FAILURES;
    const body = (target.hasBody ? inferred(target)?.[effect.channel] : undefined) ?? UNKNOWN_FAILURES;
    const documented = this.documented(target, effect.channel).filter(
      ({ type }) => !body.known.some((failure) => !type || failure.type?.name === type.name),
    );
    return documented.length > 0 ? { known: [...body.known, ...documented], complete: body.complete } : body;
  }

  #summarize(fn: FunctionValue): Summary {
    const summary = summaryOf(() => ({ known: [], complete: fn.hasBody }));
    for (const effect of fn.read(readEffects)) {
      const raised = this.#raisedBy(effect, (callee) => this.#summaries.get(callee));
      const out = summary[effect.leaves];
      if (!raised.complete && passes(this.#resolver, undefined, effect.filters) !== "no") out.complete = false;
      for (const failure of raised.known) {
        const answer = passes(this.#resolver, failure.type, effect.filters);
        if (answer === "unknown") out.complete = false;
        if (answer !== "yes") continue;
        addFailure(out, {
          type: failure.type,
          source: fn,
          line: effect.line,
          via: effect.cause === "throw" ? undefined : failure,
          depth: failure.depth + 1,
        });
      }
    }
    return summary;
  }

  /** Finds the functions that have no summary yet, then updates their callers until nothing changes. */
  #solve(root: FunctionValue): void {
    const found = new Map([[root, { depth: 0, callers: new Set<FunctionValue>() }]]);
    for (const [fn, { depth }] of found) {
      for (const effect of fn.read(readEffects)) {
        const callee = effect.cause === "call" || effect.cause === "new" ? this.targetOf(effect) : undefined;
        if (callee?.kind !== "function" || !callee.hasBody || this.#summaries.has(callee)) continue;
        if (!found.has(callee) && depth < MAX_CALL_DEPTH) found.set(callee, { depth: depth + 1, callers: new Set() });
        found.get(callee)?.callers.add(fn);
      }
    }
    for (const fn of found.keys())
      this.#summaries.set(
        fn,
        summaryOf(() => NONE),
      );
    const pending = new Set([...found.keys()].reverse());
    for (const fn of pending) {
      pending.delete(fn);
      const before = signatureOf(this.#summaries.get(fn) as Summary);
      const summary = this.#summarize(fn);
      this.#summaries.set(fn, summary);
      if (signatureOf(summary) !== before) for (const caller of found.get(fn)?.callers ?? []) pending.add(caller);
    }
  }
}
