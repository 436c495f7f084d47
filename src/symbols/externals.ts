// Values that are known by their name in the catalog.
import { canonicalName } from "../catalog/builtins.js";
import { CATALOGUED_PRIMITIVES } from "../catalog/language.js";
import { external, UNKNOWN } from "./values.js";
import type { External, PrimitiveType, Value } from "./values.js";

/** The external that is one step on from `base`. Its declaration takes the same step when it is asked for. */
export function extend(base: External, name: string, step: (declared: Value) => Value): External {
  const { declared } = base;
  let known: Value | undefined;
  return { kind: "external", name: canonicalName(name), declared: declared && (() => (known ??= step(declared()))) };
}

/** A value of a type as the catalog spells it. */
export function catalogued(type: string): Value {
  if (CATALOGUED_PRIMITIVES.has(type)) return { kind: "primitive", type: type as PrimitiveType };
  return type === "Promise" ? { kind: "promise", of: UNKNOWN } : external(`${type}#`);
}
