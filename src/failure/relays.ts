// How a project's function passes on the errors of a callback that it is given.
import type { FunctionValue, Value } from "../symbols/values.js";
import { memoizedIn } from "../syntax/memo.js";
import { readEffects } from "./effects.js";
import type { Channel, Effect } from "./effects.js";

/** The callback's failure through `channel` meets the filters, and then leaves the function. */
type Relay = Pick<Effect, "channel" | "filters" | "leaves">;

/** Tells what a call runs. */
interface Targets {
  targetOf(effect: Effect): Value | undefined;
}

const MAX_RELAYS = 16;
const MAX_HANDOVERS = 4;

const knownRelays = memoizedIn<Targets, FunctionValue, Map<string, Relay[]>>(() => new Map());

/** The places where a function calls a parameter, itself or through a function that it hands it to. */
export function relaysOf(targets: Targets, fn: FunctionValue, parameter: number, handovers = 0): Relay[] {
  const known = knownRelays(targets, fn);
  const key = `${parameter} ${handovers}`;
  if (known.has(key)) return known.get(key) as Relay[];
  const relays: Relay[] = [];
  known.set(key, relays);
  for (const effect of fn.read(readEffects)) {
    if (relays.length >= MAX_RELAYS) break;
    if (effect.parameter === parameter) relays.push(effect);
    const position = effect.site?.arguments?.indexOf(parameter) ?? -1;
    const next = position >= 0 && handovers < MAX_HANDOVERS ? targets.targetOf(effect) : undefined;
    if (next?.kind !== "function" || next === fn) continue;
    for (const inner of relaysThrough(targets, next, position, effect.channel, handovers + 1))
      relays.push({ channel: inner.channel, filters: [...inner.filters, ...effect.filters], leaves: effect.leaves });
  }
  return relays;
}

/** Those relays that come out of the function through one channel. */
export const relaysThrough = (
  targets: Targets,
  fn: FunctionValue,
  parameter: number,
  channel: Channel,
  handovers = 0,
): Relay[] => relaysOf(targets, fn, parameter, handovers).filter(({ leaves }) => leaves === channel);
