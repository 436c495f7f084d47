// Expressions, with what the calls on the way gave to the parameters that they read.
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { FunctionValue } from "../../symbols/values.js";
import { alternativesOf, contains, isFunction, lastName } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** One call of a function. */
export interface Activation {
  fn: FunctionValue;
  /** The arguments, with `null` for one that tells nothing. Absent where their positions are not known. */
  given: readonly (Expression | null)[] | undefined;
  /** The call of the function around it, whose parameters it can read too. */
  outer: Activation | undefined;
}

export interface Expression {
  tree: Tree;
  node: Node;
  within: Activation | undefined;
}

const MAX_HANDOVERS = 50;

/** The argument, or else the default value, that a parameter holds. */
function argumentFor({ tree, node, within }: Expression): Expression | undefined {
  const binding = bindingOf(tree, node);
  if (binding?.kind !== "parameter" || !isFunction(binding.scope)) return undefined;
  while (within && within.fn.definition.node !== binding.scope) within = within.outer;
  if (!within?.given || referencesTo(tree, binding).writes.length > 0) return undefined;
  const { parent } = binding.id;
  const defaulted = parent.type === "AssignmentPattern" ? parent : undefined;
  const index = binding.scope.params
    .filter((parameter) => lastName(parameter) !== "this")
    .map((parameter): Node => (parameter.type === "TSParameterProperty" ? parameter.parameter : parameter))
    .indexOf(defaulted ?? binding.id);
  if (index < within.given.length) return within.given[index] ?? undefined;
  return defaulted && { tree, node: defaulted.right, within };
}

/** The expression behind variables and parameters. */
export function settled(expression: Expression): Expression {
  for (let handovers = 0; ; handovers++) {
    const origin = { ...expression, node: originOf(expression.tree, expression.node) };
    const argument = handovers < MAX_HANDOVERS && argumentFor(origin);
    if (!argument) return origin;
    expression = argument;
  }
}

export const partOf = (whole: Expression, node: Node): Expression => settled({ ...whole, node });

export const optionsOf = (expression: Expression): Expression[] =>
  alternativesOf(settled(expression).node).map((node) => partOf(settled(expression), node));

export function argumentsOf(at: Expression, { arguments: given }: Invocation): Expression[] | undefined {
  return given.some(({ type }) => type === "SpreadElement") ? undefined : given.map((node) => partOf(at, node));
}

/** What a call returns, each in the terms of that call. */
export function resultsOf(within: Activation): Expression[] {
  const { tree, node } = within.fn.definition;
  const returned = isFunction(node) ? tree.returnedBy(node) : [];
  return returned.flatMap((value) => (value ? optionsOf({ tree, node: value, within }) : []));
}

export const holds = ({ definition: outer }: FunctionValue, { definition: inner }: FunctionValue): boolean =>
  outer.tree === inner.tree && outer.node !== inner.node && contains(outer.node, inner.node);

/** Of a call and those around it, the nearest whose function holds another. */
export function activationAround(fn: FunctionValue, around: Activation | undefined): Activation | undefined {
  while (around && !holds(around.fn, fn)) around = around.outer;
  return around;
}
