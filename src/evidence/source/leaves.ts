// How a call can fail when neither the project's code nor the catalog tells.
import { MESSAGING_METHODS, SIGNALLING_METHODS } from "../../catalog/promises.js";
import { HARMLESS_DOM_METHODS, HARMLESS_METHODS } from "../../catalog/resources.js";
import { ACTING_VERBS, READING_VERBS } from "../../catalog/verbs.js";
import {
  GENERAL_RECEIVERS,
  ONLY_WAITS,
  OUTSIDE_RECEIVERS,
  OUTSIDE_VERBS,
  OWN_METHOD,
  REFUSES_BAD_DATA,
  REMOTE_CALL,
  REMOTE_RECEIVERS,
  REPLY_OBJECTS,
  RESULT_METHODS,
  SETTER_VERB,
  STAYS_IN_MEMORY,
} from "../../catalog/work-names.js";
import type { Argument } from "../../failure/arguments.js";
import type { Effect } from "../../failure/effects.js";
import { takesErrorFirst } from "../../failure/promise-values.js";
import type { FunctionSite } from "../../symbols/values.js";
import { wordsOf } from "../../syntax/names.js";
import type { Reach } from "./reach.js";

export type Leaf = Pick<Reach, "kind"> &
  Partial<Pick<Reach, "external" | "waits" | "isPresumed" | "isCheck" | "isRare">> & { changes?: boolean };
export type Call = Pick<Effect, "channel" | "site" | "isAwaited">;

export const SAFE: Leaf = { kind: "never" };

const readTakesErrorFirst = ({ node }: FunctionSite): boolean => takesErrorFirst(node);

/** Whether an argument is a callback in Node's style, which gets the failure even if the call is awaited. */
export const takesFailure = (argument: Argument | undefined): boolean =>
  typeof argument === "object" && argument.kind === "function" && argument.read(readTakesErrorFirst);

const isOutsideReceiver = (name: string): boolean => OUTSIDE_RECEIVERS.has(wordsOf(name).at(-1) ?? "");
const isRemoteReceiver = (name: string): boolean => REMOTE_RECEIVERS.has(wordsOf(name).at(-1) ?? "");

/** Whether a receiver shows that a call goes to the far end of a connection. On a member of a general one, a verb must agree. */
function goesFar(receivers: readonly string[], verbs: readonly string[]): boolean {
  const namesWork = verbs.some((verb) => verb !== SETTER_VERB && (ACTING_VERBS.has(verb) || READING_VERBS.has(verb)));
  const isGeneral = (name: string): boolean => GENERAL_RECEIVERS.has(wordsOf(name).at(-1) ?? "");
  return receivers.some(
    (name, index) => isRemoteReceiver(name) && (namesWork || index === receivers.length - 1 || !isGeneral(name)),
  );
}

/** What the name of a call suggests, where nothing else is known of it. */
export function presumedLeaf({ channel, site, isAwaited }: Call, isKnownPromise: boolean): Leaf {
  const steps = (site?.chain ?? site?.path)?.split(".") ?? [];
  const name = steps.pop() ?? "";
  const isHarmless = steps.length > 0 && (HARMLESS_METHODS.has(name) || HARMLESS_DOM_METHODS.has(name));
  if (channel !== "rejects") return isHarmless ? SAFE : { kind: "unknown" };
  if (ONLY_WAITS.has(name) && (site?.arguments?.length ?? 0) < 2) return SAFE;
  if (steps.length > 0 && STAYS_IN_MEMORY.has(name) && !isKnownPromise && !site?.arguments?.length) return SAFE;
  if (RESULT_METHODS.has(name)) return SAFE;
  const waits = isKnownPromise || !!isAwaited || !!site?.isPromise;
  // What is only returned may be no promise at all.
  if (isHarmless && !waits) return SAFE;
  if (REPLY_OBJECTS.has(steps[0] ?? "") && (!waits || !!site?.arguments?.length)) return { kind: "unknown" };
  if (wordsOf(name).includes("exists") && !steps.some(isRemoteReceiver)) return SAFE;
  if (waits && REFUSES_BAD_DATA.has(name)) return { kind: "thrown", waits, isCheck: true, isPresumed: true };
  // In a chain such as `db.insert(row).returning()`, any step can name the work.
  const verbs = (site?.chain ? [...steps.slice(1), name] : [name]).map((step) => wordsOf(step)[0] ?? "");
  const isOutside = steps.some(isOutsideReceiver) || (waits && verbs.some((verb) => OUTSIDE_VERBS.has(verb)));
  // Many clients send by a callback or an event, so only a wait shows that such a call gives a promise.
  const mayOnlySignal = !waits && (SIGNALLING_METHODS.has(name) || MESSAGING_METHODS.has(name));
  const isOwnMethod = steps.length > 0 && OWN_METHOD.test(name) && !steps.some(isOutsideReceiver);
  return isOutside
    ? {
        kind: "outside",
        waits: true,
        isPresumed: true,
        isRare: mayOnlySignal || isOwnMethod || (!REMOTE_CALL.test(name) && !goesFar(steps, verbs)),
        changes: verbs.some((verb) => ACTING_VERBS.has(verb)) || !!site?.isWriteRequest,
      }
    : { kind: "unknown", waits };
}
