// What a walk has found: each place once, by its shortest chain that no handler casts doubt on.
import type { Channel } from "../../failure/effects.js";
import { passes } from "../../failure/error-types.js";
import type { Filter } from "../../failure/filters.js";
import type { Resolver } from "../../symbols/resolver.js";
import type { FunctionValue } from "../../symbols/values.js";
import { declaredName } from "../../syntax/names.js";
import { invocationWith, ownerOf } from "../../syntax/nodes.js";
import { useOf } from "../../syntax/usage.js";
import { shownPath } from "../input/paths.js";
import { isPartOfCaller } from "./callables.js";
import { holds } from "./expressions.js";
import type { Frame } from "./frames.js";
import { doubtOf } from "./verdicts.js";
import type { Doubt, Start, Verdict } from "./verdicts.js";

/** A line of a function. */
export interface Place {
  function: string;
  file: string;
  line: number | null;
}

export interface Failure {
  /** The class, if it is known. */
  error: string | null;
  message: string | null;
  channel: Channel;
  origin: Start["origin"];
  code: string;
  factory: string | null;
  builtin: string | null;
  presumed: boolean;
  mayBeCaught: boolean;
  file: string;
  line: number | null;
  /** The named functions on the way, for a reader: without wrappers, and without those that only run a callback. */
  through: string[];
  /** The line of the call in the function itself that leads there. */
  calledAt: number | null;
  chain: Place[];
}

export interface Gap extends Place, Doubt {}

export const ANONYMOUS = "(anonymous)";

/** A function inside wrappers goes by the name that they are given. */
function nameOf({ name, definition }: FunctionValue): string | undefined {
  for (let call = invocationWith(definition.node); call && name === undefined; call = invocationWith(call))
    name =
      call.type === "CallExpression" && !isPartOfCaller(definition.tree, definition.node)
        ? declaredName(call)
        : undefined;
  return name;
}

const makerNameOf = ({ definition: { node } }: FunctionValue): string | undefined =>
  useOf(node).kind === "returned" ? declaredName(ownerOf(node)) : undefined;

export const placeIn = (fn: FunctionValue, line: number | undefined): Place => ({
  function: fn.name ?? ANONYMOUS,
  file: shownPath(fn.file),
  line: line ?? null,
});

/** Where a verdict was reached. */
export interface Spot {
  frame: Frame;
  line: number | undefined;
  filters: readonly Filter[];
  /** The `@throws` tag of a callee that is only declared. */
  beyond?: Place;
}

function routeTo({ frame, line, beyond }: Spot): Pick<Failure, "chain" | "channel"> {
  const chain = [placeIn(frame.fn, line), ...(beyond ? [beyond] : [])];
  for (; frame.caller; frame = frame.caller.frame) chain.unshift(placeIn(frame.caller.frame.fn, frame.caller.line));
  return { chain, channel: frame.channel };
}

function wayTo(last: Frame, home: FunctionValue): Pick<Failure, "through" | "calledAt"> {
  const through: string[] = [];
  let calledAt: number | undefined;
  let frame: Frame | undefined = last;
  while (frame && frame.fn !== home) {
    const name: string | undefined = nameOf(frame.fn) ?? (frame === last ? makerNameOf(frame.fn) : undefined);
    if (name !== undefined) through.unshift(name);
    // A callback is part of the function that it is written in, whoever runs it.
    const writer: Frame | undefined = name === undefined ? writerOf(frame) : undefined;
    if (!writer) calledAt = frame.caller?.line;
    frame = writer ?? frame.caller?.frame;
  }
  return { through, calledAt: frame && through.length > 0 ? (calledAt ?? null) : null };
}

function writerOf({ fn, caller }: Frame): Frame | undefined {
  while (caller && !holds(caller.frame.fn, fn)) caller = caller.frame.caller;
  return caller?.frame;
}

function doubtAbout({ type, code, origin }: Start, mayBeCaught: boolean): Doubt | undefined {
  if (type && type.lineage[0]?.kind !== "unknown")
    return mayBeCaught ? doubtOf("handler", code, `a handler may or may not let ${type.name} out`) : undefined;
  const what = origin === "throw" ? "what is thrown" : `the errors of ${code}`;
  return doubtOf("class", code, `the class of ${what} is not known`);
}

export class Ledger {
  readonly #resolver: Resolver;
  readonly #home: FunctionValue;
  readonly #failures = new Map<string, Failure>();
  readonly #gaps = new Map<string, Gap>();

  constructor(resolver: Resolver, home: FunctionValue) {
    this.#home = home;
    this.#resolver = resolver;
  }

  get failures(): Failure[] {
    return [...this.#failures.values()];
  }

  /** A doubt about a handler is void if the error gets out by another way. */
  get gaps(): Gap[] {
    const doubtful = new Set(
      this.failures.filter(({ mayBeCaught }) => mayBeCaught).map(({ file, line }) => `${file}:${line}`),
    );
    return [...this.#gaps.values()].filter(
      ({ kind, file, line }) => kind !== "handler" || doubtful.has(`${file}:${line}`),
    );
  }

  add({ starts = [], doubt }: Verdict, spot: Spot): void {
    const passing = starts.filter(({ type }) => passes(this.#resolver, type, spot.filters) !== "no");
    // With its known errors caught, the place is not listed, and its other errors can still come.
    if (doubt)
      this.#addGap(doubt.kind === "class" && passing.length === 0 ? { ...doubt, kind: "unfollowed" } : doubt, spot);
    for (const start of passing)
      if (!spot.frame.isAside || start.origin === "throw") this.#addStart(start, spot, !!doubt);
  }

  #addStart(start: Start, spot: Spot, hasGap: boolean): void {
    const mayBeCaught = passes(this.#resolver, start.type, spot.filters) === "unknown";
    const doubt = doubtAbout(start, mayBeCaught);
    if (doubt && !hasGap) this.#addGap(doubt, { ...spot, frame: { ...spot.frame, isAside: false } });
    const { chain, channel } = routeTo({ ...spot, line: start.line ?? spot.line });
    const { file, line } = chain.at(-1) as Place;
    const { origin, type, code, message = null, factory = null, builtin = null, isPresumed: presumed = false } = start;
    const error = type?.name ?? null;
    const key = JSON.stringify([file, line, channel, error, message, code]);
    const earlier = this.#failures.get(key);
    if (earlier && (!earlier.mayBeCaught || mayBeCaught)) return;
    const failure = { error, message, channel, origin, code, factory, builtin, presumed, mayBeCaught };
    this.#failures.set(key, { ...failure, file, line, ...wayTo(spot.frame, this.#home), chain });
  }

  #addGap(doubt: Doubt, { frame, line, beyond }: Spot): void {
    const key = `${frame.fn.file}:${line} ${doubt.kind} ${doubt.code}`;
    if (frame.isAside) return;
    const gap = this.#gaps.get(key) ?? { ...(beyond ?? placeIn(frame.fn, line)), ...doubt };
    this.#gaps.set(key, { ...gap, awaited: gap.awaited || doubt.awaited });
  }
}
