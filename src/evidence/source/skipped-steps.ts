// The steps of a function that one call does not reach, by the flags that it gives or leaves out.
import { flagIndexOf } from "../../failure/arguments.js";
import type { Argument } from "../../failure/arguments.js";
import type { CallSite } from "../../failure/calls.js";
import { effectsIn, readEffects } from "../../failure/effects.js";
import { guardOf, isContradicted } from "../../failure/ruled-out.js";
import type { Guard } from "../../failure/ruled-out.js";
import { conditionsAt } from "../../flow/conditions.js";
import type { Condition } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { clausesAround } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { describeLiteral } from "../../symbols/describe/atoms.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { UNDEFINED, UNKNOWN } from "../../symbols/values.js";
import type { FunctionSite, FunctionValue, Primitive, Ref } from "../../symbols/values.js";
import { completes } from "../../syntax/completion.js";
import { closest, contains, isFunction, keyName, lastName, memberName, ownerOf } from "../../syntax/nodes.js";
import type { FunctionNode, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { takesFailure } from "./leaves.js";

const parametersOf = (node: Node): Node[] =>
  isFunction(node) ? node.params.filter((parameter) => lastName(parameter) !== "this") : [];

/** What each parameter holds when it is left out. */
function readDefaults({ node }: FunctionSite): Ref[] {
  return parametersOf(node).map((parameter) => {
    if (parameter.type !== "AssignmentPattern") return parameter.type === "Identifier" ? UNDEFINED : UNKNOWN;
    return parameter.right.type === "Literal" ? describeLiteral(parameter.right) : UNKNOWN;
  });
}

/** The option that a test reads from a function's last parameter: `options.quiet`, or the `quiet` of `{ quiet }`. */
export function optionReadBy(tree: Tree, test: Node, fn: FunctionNode): string | undefined {
  const last = fn.params.at(-1);
  const binding = bindingOf(tree, test.type === "MemberExpression" ? test.object : test);
  if (!last || !binding || !contains(last, binding.id) || referencesTo(tree, binding).writes.length > 0)
    return undefined;
  const option = closest(binding.id, (node): node is NodeOf<"Property"> => node.type === "Property");
  if (option && contains(last, option)) return test.type === "Identifier" ? keyName(option) : undefined;
  return memberName(test);
}

/** What must hold for a function to reach one place. */
interface Way {
  guards: Guard[];
  optionsOff: string[];
}

/** A `case` is a comparison, unless the one before it can run into it. */
function guardsFor(tree: Tree, { test, holds }: Condition): Guard[] {
  if (test.type !== "SwitchCase") return guardOf(tree, { test, holds }, flagIndexOf);
  const { cases, discriminant } = test.parent;
  const before = cases[cases.indexOf(test) - 1];
  const value = test.test?.type === "Literal" ? test.test.value : undefined;
  if (typeof value !== "string" || (holds && before?.consequent.every((step) => completes(tree, step)))) return [];
  return guardOf(tree, { test: discriminant, holds }, flagIndexOf).flatMap((guard) =>
    guard.comparison ? [] : { ...guard, comparison: { operator: "===", value } },
  );
}

function wayTo(tree: Tree, place: Node, fn: FunctionNode): Way {
  const conditions = conditionsAt(terrainOf(tree), place, fn);
  return {
    guards: conditions.flatMap((condition) => (ownerOf(condition.test) === fn ? guardsFor(tree, condition) : [])),
    optionsOff: conditions.flatMap(({ test, holds }) => (holds ? [] : (optionReadBy(tree, test, fn) ?? []))),
  };
}

const isRuledOut = ({ guards, optionsOff }: Way, values: readonly Argument[], site: CallSite | undefined): boolean =>
  optionsOff.some((option) => site?.optionsOn?.includes(option)) ||
  (values.length > 0 && guards.some((guard) => isContradicted(guard, values)));

/** For each effect, in their order, the tests that lead to it. */
function readWays({ tree, node }: FunctionSite): Way[] {
  return isFunction(node) ? effectsIn(tree, node).map((effect) => wayTo(tree, effect.node, node)) : [];
}

/** For each effect, the raises of the `catch` that takes its failure. */
function readRaises({ tree, node }: FunctionSite): Way[][] {
  if (!isFunction(node)) return [];
  const raiseAt = (place: Node): Way => wayTo(tree, place, node);
  const byClause = new Map(
    tree.inside(node, "CatchClause").map((clause) => [clause, raisesIn(tree, clause.body).map(raiseAt)]),
  );
  return effectsIn(tree, node).map(({ node: step, channel, isAwaited }) => {
    const [clause] = channel === "throws" || isAwaited ? clausesAround(step) : [];
    return (clause && byClause.get(clause)) ?? [];
  });
}

const isPrimitive = (argument: Argument): argument is Primitive =>
  typeof argument !== "number" && argument.kind === "primitive";

/** What a call gives for each parameter. Nothing, if none of it is a literal or a function. */
export function literalsGiven(fn: FunctionValue, site: CallSite | undefined): Argument[] {
  const given = site?.arguments;
  if (!given) return [];
  // Under another name it may be bound to arguments of its own.
  const isDirect = site.path?.split(".").at(-1) === fn.name;
  const values = fn.read(readDefaults).map((fallback, index) => given[index] ?? (isDirect ? fallback : UNKNOWN));
  return values.some((value) => isPrimitive(value) || (typeof value !== "number" && value.kind === "function"))
    ? values
    : [];
}

/** The positions of the effects that a call rules out, as `done(null)` does `if (error) throw error`. */
export function skippedBy(fn: FunctionValue, values: readonly Argument[], site: CallSite | undefined): number[] {
  if (values.length === 0 && !site?.optionsOn?.length) return [];
  return fn.read(readWays).flatMap((way, position) => (isRuledOut(way, values, site) ? position : []));
}

/** The positions of the calls that a function hands its caller's callback to, in place of getting a promise from them. */
export function calledBackBy(fn: FunctionValue, values: readonly Argument[]): number[] {
  if (!takesFailure(values.at(-1))) return [];
  return fn
    .read(readEffects)
    .flatMap(({ channel, site }, position) =>
      channel === "rejects" && site?.arguments?.at(-1) === values.length - 1 ? position : [],
    );
}

/** The positions of the effects whose failure a call keeps in, as `quiet = true` does with `if (!quiet) throw error`. */
export function silencedBy(fn: FunctionValue, values: readonly Argument[], site: CallSite | undefined): number[] {
  if (values.length === 0 && !site?.optionsOn?.length) return [];
  return fn
    .read(readRaises)
    .flatMap((raises, position) =>
      raises.length > 0 && raises.every((raise) => isRuledOut(raise, values, site)) ? position : [],
    );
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
