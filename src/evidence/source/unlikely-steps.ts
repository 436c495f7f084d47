// The steps of a function whose outside work a caller is not likely to see fail, by their positions among its effects.
import type { CallSite } from "../../failure/calls.js";
import { effectsIn } from "../../failure/effects.js";
import type { PlacedEffect } from "../../failure/effects.js";
import { conditionsAt } from "../../flow/conditions.js";
import { terrainOf } from "../../flow/endings.js";
import { handlerAt } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { FunctionSite, FunctionValue } from "../../symbols/values.js";
import { contains, invocationWith, isFunction, isLiteral } from "../../syntax/nodes.js";
import type { FunctionNode } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { readsBundledFile } from "./bundled-files.js";
import { runsOnFirstUse, runsOnFirstUseOrDemand } from "./first-use.js";
import { optionReadBy } from "./skipped-steps.js";

type Test = (tree: Tree, fn: FunctionNode, effect: PlacedEffect) => boolean;

const positionsOf =
  (test: Test) =>
  ({ tree, node }: FunctionSite): number[] =>
    isFunction(node)
      ? effectsIn(tree, node).flatMap((effect, position) => (test(tree, node, effect) ? position : []))
      : [];

/** Whether a chain's handler makes a call only for one kind of error, as for a second try. */
const answersOneKind: Test = (tree, fn, { cause, node }) => {
  const call = cause === "call" ? invocationWith(fn) : undefined;
  const error = call?.type === "CallExpression" && handlerAt(tree, call)?.code === fn && bindingOf(tree, fn.params[0]);
  if (!error) return false;
  const { reads } = referencesTo(tree, error);
  return conditionsAt(terrainOf(tree), node, fn).some(
    ({ test, holds }) => holds && reads.some((read) => read !== test && contains(test, read)),
  );
};

/** Blocking work on first use has as a rule been done at start-up. */
export const readUnlikelySteps = positionsOf(
  (tree, fn, effect) =>
    (!!effect.invocation && readsBundledFile(tree, effect.invocation)) ||
    (effect.channel === "throws" && runsOnFirstUse(tree, fn, effect.node)) ||
    answersOneKind(tree, fn, effect),
);

/** Whether a step needs an option of the last parameter to be on, and no default turns it on: `(file, options = {})`. */
const needsOption: Test = (tree, fn, { node }) => {
  const last = fn.params.at(-1);
  if (last?.type !== "AssignmentPattern" || last.right.type !== "ObjectExpression") return false;
  if (last.right.properties.length > 0) return false;
  return conditionsAt(terrainOf(tree), node, fn).some(({ test, holds }) => {
    const option = holds && optionReadBy(tree, test, fn) ? bindingOf(tree, test)?.id.parent : null;
    return option !== null && (option?.type !== "AssignmentPattern" || isLiteral(option.right, false));
  });
};

const readUnaskedSteps = positionsOf(
  (tree, fn, effect) => runsOnFirstUseOrDemand(tree, fn, effect.node) || needsOption(tree, fn, effect),
);

const readParameterCount = ({ node }: FunctionSite): number => (isFunction(node) ? node.params.length : 0);

/** The further ones for a call that leaves out the last argument, which would ask for them. */
export const unaskedBy = (fn: FunctionValue, site: CallSite | undefined): number[] =>
  site?.arguments && site.arguments.length < fn.read(readParameterCount) ? fn.read(readUnaskedSteps) : [];
