// The steps of a function that one call does not reach, by the flags that it gives or leaves out.
import { flagIndexOf } from "../../failure/arguments.js";
import type { Argument } from "../../failure/arguments.js";
import type { CallSite } from "../../failure/calls.js";
import { effectsIn } from "../../failure/effects.js";
import { guardOf, isContradicted } from "../../failure/ruled-out.js";
import type { Guard } from "../../failure/ruled-out.js";
import { conditionsAt } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { describeLiteral } from "../../symbols/describe/atoms.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { UNDEFINED, UNKNOWN } from "../../symbols/values.js";
import type { FunctionSite, FunctionValue, Primitive, Ref } from "../../symbols/values.js";
import { isFunction, lastName, ownerOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";

const parametersOf = (node: Node): Node[] =>
  isFunction(node) ? node.params.filter((parameter) => lastName(parameter) !== "this") : [];

/** What each parameter holds when it is left out. */
function readDefaults({ node }: FunctionSite): Ref[] {
  return parametersOf(node).map((parameter) => {
    if (parameter.type !== "AssignmentPattern") return parameter.type === "Identifier" ? UNDEFINED : UNKNOWN;
    return parameter.right.type === "Literal" ? describeLiteral(parameter.right) : UNKNOWN;
  });
}

/** For each effect, in their order, the tests of parameters that lead to it. */
function readGuards({ tree, node }: FunctionSite): Guard[][] {
  if (!isFunction(node)) return [];
  return effectsIn(tree, node).map((effect) =>
    conditionsAt(terrainOf(tree), effect.node, node).flatMap((condition) =>
      ownerOf(condition.test) === node ? guardOf(tree, condition, flagIndexOf) : [],
    ),
  );
}

const isPrimitive = (argument: Argument): argument is Primitive =>
  typeof argument !== "number" && argument.kind === "primitive";

/** What a call gives for each parameter. Nothing, if none of it is a literal. */
export function literalsGiven(fn: FunctionValue, site: CallSite | undefined): Argument[] {
  const given = site?.arguments;
  if (!given) return [];
  // Under another name it may be bound to arguments of its own.
  const isDirect = site.path?.split(".").at(-1) === fn.name;
  const values = fn.read(readDefaults).map((fallback, index) => given[index] ?? (isDirect ? fallback : UNKNOWN));
  return values.some(isPrimitive) ? values : [];
}

/** The positions of the effects that a call rules out, as `done(null)` does `if (error) throw error`. */
export function skippedBy(fn: FunctionValue, values: readonly Argument[]): number[] {
  if (values.length === 0) return [];
  return fn
    .read(readGuards)
    .flatMap((guards, position) => (guards.some((guard) => isContradicted(guard, values)) ? position : []));
}

/** The positions of the parameters that a function hands on to a call just as it got them. */
function readHandedOn({ tree, node }: FunctionSite): number[] {
  if (!isFunction(node)) return [];
  const handed = new Set(effectsIn(tree, node).flatMap(({ site }) => site?.arguments ?? []));
  return parametersOf(node).flatMap((parameter, index) => {
    const binding = handed.has(index) ? bindingOf(tree, parameter) : undefined;
    return binding && referencesTo(tree, binding).writes.length === 0 ? index : [];
  });
}

/** The literals of a call that go on to the function's own callees, by position. A text is data more often than a flag. */
export function literalsHandedOn(fn: FunctionValue, values: readonly Argument[]): Map<Argument, Primitive> {
  const literals = new Map<Argument, Primitive>();
  for (const index of values.length > 0 ? fn.read(readHandedOn) : []) {
    const value = values[index];
    if (value !== undefined && isPrimitive(value) && value.type !== "string") literals.set(index, value);
  }
  return literals;
}
