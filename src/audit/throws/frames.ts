// The calls that are yet to be followed, nearest first. A function is read once for each way in which it is called.
import type { Channel } from "../../failure/effects.js";
import type { Filter } from "../../failure/filters.js";
import type { Activation } from "./expressions.js";

export interface Frame extends Activation {
  /** Which of the function's failures reach its caller. */
  channel: Channel;
  /** The handlers between it and the function that was asked about. */
  filters: readonly Filter[];
  /** What it returns is awaited. */
  isAwaited: boolean;
  /** It only logs or makes an error, so that only its `throw` statements count. */
  isAside: boolean;
  caller: { frame: Frame; line: number } | undefined;
  depth: number;
}

/** A handler of which nothing is known. */
export const MAY_CATCH: Filter = [[{ test: { by: "other" }, holds: true }]];

/** Beyond this many ways, a function that is not called directly is read once more, for any arguments, and then for any handlers. */
const MAX_WAYS = 24;
const MAX_WAYS_PAST_HANDLERS = 48;

export class Frames {
  readonly queue: Frame[] = [];
  readonly #ids = new Map<unknown, number>();
  readonly #keys = new WeakMap<Activation, number>();
  readonly #ways = new Map<number, Set<string>>();

  add(frame: Frame): void {
    const id = this.#idOf(`${this.#idOf(frame.fn)} ${frame.channel}`);
    const ways = this.#ways.get(id) ?? new Set();
    this.#ways.set(id, ways);
    if (ways.has(this.#wayOf(frame))) return;
    const isTooMany = ways.size >= MAX_WAYS && frame.depth > 1;
    const filters = ways.size >= MAX_WAYS_PAST_HANDLERS && frame.filters.length > 0 ? [MAY_CATCH] : frame.filters;
    const taken = isTooMany ? { ...frame, given: undefined, outer: undefined, filters } : frame;
    if (ways.has(this.#wayOf(taken))) return;
    ways.add(this.#wayOf(taken));
    this.queue.push(taken);
  }

  #wayOf(frame: Frame): string {
    const handlers = new Set(frame.filters.map((filter) => this.#idOf(filter)));
    return [this.#keyOf(frame), frame.isAwaited, frame.isAside, ...[...handlers].sort()].join();
  }

  /** The same for two calls that are given the same. */
  #keyOf(activation: Activation | undefined): number {
    if (!activation) return -1;
    let key = this.#keys.get(activation);
    if (key !== undefined) return key;
    const given = activation.given?.map((argument) =>
      argument?.node.type === "Literal"
        ? JSON.stringify(argument.node.raw)
        : argument && `${this.#idOf(argument.node)}/${this.#keyOf(argument.within)}`,
    );
    key = this.#idOf(`${given?.length} ${given?.join()} ${this.#keyOf(activation.outer)}`);
    this.#keys.set(activation, key);
    return key;
  }

  #idOf(thing: unknown): number {
    if (!this.#ids.has(thing)) this.#ids.set(thing, this.#ids.size);
    return this.#ids.get(thing) as number;
  }
}
