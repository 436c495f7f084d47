import { ECMASCRIPT } from "./builtins/ecmascript.js";
import type { Builtin } from "./builtins/entry.js";
import { NODE } from "./builtins/node.js";
import { WEB } from "./builtins/web.js";

export type { Builtin };

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  [...ECMASCRIPT, ...WEB, ...NODE].flatMap(([prefix, names, builtin]) =>
    names.split(/\s+/).map((name): [string, Builtin] => [prefix + name, builtin]),
  ),
);

export const builtinNamed = (name: string): Builtin | undefined => BUILTINS.get(name);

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
