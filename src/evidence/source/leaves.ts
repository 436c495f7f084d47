// How a call can fail when there is no code of the project behind it.
import { builtinNamed } from "../../catalog/builtins.js";
import { outsideWorkOf } from "../../catalog/outside-work.js";
import { HARMLESS_DOM_METHODS, HARMLESS_METHODS } from "../../catalog/resources.js";
import { ACTING_VERBS } from "../../catalog/verbs.js";
import { ONLY_WAITS, OUTSIDE_RECEIVERS, OUTSIDE_VERBS } from "../../catalog/work-names.js";
import type { Effect } from "../../failure/effects.js";
import { wordsOf } from "../../syntax/names.js";
import type { Reach } from "./reach.js";

export type Leaf = Pick<Reach, "kind"> &
  Partial<Pick<Reach, "waits" | "isPresumed" | "isCheck">> & { changes?: boolean };
type Call = Pick<Effect, "channel" | "site" | "isAwaited">;

const SAFE: Leaf = { kind: "never" };

/** What the catalog knows of a built-in or a library's function. */
export function cataloguedLeaf(name: string, { channel, site }: Call): Leaf | undefined {
  const builtin = builtinNamed(name);
  const work = outsideWorkOf(name);
  const waits = channel !== "throws";
  if (work) {
    // A call that gives a promise, or takes a callback, does not fail where it starts.
    const failsAtOnce = builtin ? !builtin.async : name.endsWith("Sync");
    if (waits === failsAtOnce) return SAFE;
    return { kind: "outside", waits, changes: work.changes || !!site?.isWriteRequest };
  }
  if (!builtin) return undefined;
  if (waits !== !!builtin.async) return SAFE;
  const errors = waits ? builtin.rejects : builtin.throws;
  if (!errors) return { kind: "unknown", waits };
  if (errors.length === 0 || (builtin.parses && site?.isVetted)) return SAFE;
  return { kind: "thrown", waits, isCheck: !!builtin.parses };
}

/** What the name of a call suggests, where nothing else is known of it. */
export function presumedLeaf({ channel, site, isAwaited }: Call, isKnownPromise: boolean): Leaf {
  const steps = (site?.chain ?? site?.path)?.split(".") ?? [];
  const name = steps.pop() ?? "";
  const isHarmless = steps.length > 0 && (HARMLESS_METHODS.has(name) || HARMLESS_DOM_METHODS.has(name));
  if (channel !== "rejects") return isHarmless ? SAFE : { kind: "unknown" };
  if (ONLY_WAITS.has(name) && (site?.arguments?.length ?? 0) < 2) return SAFE;
  const waits = isKnownPromise || !!isAwaited || !!site?.isPromise;
  // What is only returned may be no promise at all.
  if (isHarmless && !waits) return SAFE;
  // In a chain such as `db.insert(row).returning()`, any step can name the work.
  const verbs = (site?.chain ? [...steps.slice(1), name] : [name]).map((step) => wordsOf(step)[0] ?? "");
  const isOutside =
    verbs.some((verb) => OUTSIDE_VERBS.has(verb)) ||
    steps.some((step) => OUTSIDE_RECEIVERS.has(wordsOf(step).at(-1) ?? ""));
  return isOutside
    ? {
        kind: "outside",
        waits: true,
        isPresumed: true,
        changes: verbs.some((verb) => ACTING_VERBS.has(verb)) || !!site?.isWriteRequest,
      }
    : { kind: "unknown", waits };
}
