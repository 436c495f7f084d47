import { memoized } from "../syntax/memo.js";
import { ECMASCRIPT } from "./builtins/ecmascript.js";
import { NEVER_REJECTS } from "./builtins/entry.js";
import type { Builtin } from "./builtins/entry.js";
import { NODE } from "./builtins/node.js";
import { WEB } from "./builtins/web.js";
import { libraryCallOf } from "./outside-work.js";
import type { LibraryCall } from "./outside-work.js";

export type { Builtin };

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  [...ECMASCRIPT, ...WEB, ...NODE].flatMap(([prefix, names, builtin]) =>
    names.split(/\s+/).map((name): [string, Builtin] => [prefix + name, builtin]),
  ),
);

function errorsOf({ gives, refusesWith, neverFails }: LibraryCall): Builtin | undefined {
  if (gives === "never") return { returns: "never" };
  if (neverFails) return gives === "promise" ? NEVER_REJECTS : { throws: [], rejects: [] };
  if (refusesWith === undefined) return undefined;
  const errors: Builtin = gives === "promise" ? { async: true, rejects: [refusesWith] } : { throws: [refusesWith] };
  return { ...errors, parses: true, partial: true };
}

const contractOf = memoized((call: LibraryCall): Builtin | undefined => {
  // A result with members of its own is more than the plain promise that a built-in's entry would make of it.
  const usual = call.type === undefined ? errorsOf(call) : undefined;
  if (!usual || !call.except) return usual;
  return { ...usual, except: { when: call.except.when, is: errorsOf(call.except.is) ?? { async: usual.async } } };
});

/** What is known of the errors of a built-in, or of a library's function that is known as well as one. */
export function builtinNamed(name: string): Builtin | undefined {
  const builtin = BUILTINS.get(name);
  const call = builtin ? undefined : libraryCallOf(name);
  return call ? contractOf(call) : builtin;
}

const GLOBAL_OBJECT = /^(?:globalThis|window|self|global)\./;

/** One name for a built-in that can be reached in several ways. */
export function canonicalName(name: string): string {
  if (!name.includes(":")) return name.replace(GLOBAL_OBJECT, "");
  return name
    .replace(/^(fs|dns|stream|timers|readline):promises(?:\.|$)/, "$1/promises:")
    .replace(/^(process|console):(?=.)/, "$1.")
    .replace(/^crypto:(?:webcrypto\.)?(?=subtle)/, "crypto.")
    .replace(/^assert(?:\/strict:|:strict(?:\.|$))/, "assert:")
    .replace(/^(?:timers|url|buffer|perf_hooks|util):(?=(?:set|clear)[TI]|URL|Buffer|performance|Text..coder)/, "");
}
