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
import { UNDEFINED, UNKNOWN } from "../../symbols/values.js";
import type { FunctionSite, FunctionValue, Ref } from "../../symbols/values.js";
import { isFunction, lastName, ownerOf } from "../../syntax/nodes.js";

/** What each parameter holds when it is left out. */
function readDefaults({ node }: FunctionSite): Ref[] {
  const parameters = isFunction(node) ? node.params.filter((parameter) => lastName(parameter) !== "this") : [];
  return parameters.map((parameter) => {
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

const isPrimitive = (argument: Argument): boolean => typeof argument !== "number" && argument.kind === "primitive";

/** The positions of the effects that a call rules out, as `done(null)` does `if (error) throw error`. */
export function skippedBy(fn: FunctionValue, site: CallSite | undefined): number[] {
  const given = site?.arguments;
  if (!given) return [];
  // Under another name it may be bound to arguments of its own.
  const isDirect = site.path?.split(".").at(-1) === fn.name;
  const values = fn.read(readDefaults).map((fallback, index) => given[index] ?? (isDirect ? fallback : UNKNOWN));
  if (!values.some(isPrimitive)) return [];
  return fn
    .read(readGuards)
    .flatMap((guards, position) => (guards.some((guard) => isContradicted(guard, values)) ? position : []));
}
