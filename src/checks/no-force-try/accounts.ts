// Signs that the code around a forced value has thought of its absence, though they do not prove it there.
import { STATES_INVARIANT } from "../../catalog/searches.js";
import { hasFate } from "../../evidence/fate.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall } from "../../failure/handing.js";
import { allPassing, destinationsOf } from "../../failure/results/destinations.js";
import { conditionsAt } from "../../flow/conditions.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import { readsOf } from "../../symbols/references.js";
import { pathOf } from "../../syntax/names.js";
import {
  endOf,
  invocationWith,
  methodCallOn,
  methodName,
  ownerOf,
  rootOf,
  startOf,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import { remarksOn } from "../../syntax/remarks.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import type { Forced } from "./forcing.js";

const MAX_READS = 30;

export const firstReadsOf = (tree: Tree, variable: Node): Node[] => readsOf(tree, variable).slice(0, MAX_READS);

/** The `.catch()` further down the chain, for code in a callback of `.then()`. */
function chainedCatchOf(at: Node): Call | undefined {
  const step = invocationWith(ownerOf(at));
  let call = step?.type === "CallExpression" && methodName(step) === "then" ? step : undefined;
  while (call && methodName(call) !== "catch") call = methodCallOn(call);
  return call;
}

function isAbsorbed(analysis: Analysis, at: Node): boolean {
  const catcher = clausesAround(at)[0] ?? chainedCatchOf(at);
  const handler = catcher && handlerAt(analysis.tree, catcher);
  return !!handler && !hasFate(analysis, handler, "passed on");
}

/** `rows.length !== ids.length` has shown that a list holds all that was asked for. */
const isCounted = ({ left, right }: NodeOf<"BinaryExpression">, list: string): boolean =>
  [left, right].some((side) => pathOf(side) === `${list}.length`) &&
  left.type !== "Literal" &&
  right.type !== "Literal";

/** Some call has passed the same input first, as `exists(path)` does before `read(path)`. What it proves is out of sight. */
function isVetted(analysis: Analysis, { source, search }: Forced): boolean {
  const input = search?.subject ?? (source.type === "CallExpression" ? source.arguments[0] : undefined);
  const path = input && pathOf(input);
  if (!path) return false;
  const holdsInput = (argument: Node): boolean => `${path}.`.startsWith(`${pathOf(argument)}.`);
  return conditionsAt(analysis, source).some(({ test, holds }) => {
    if (test.type === "BinaryExpression") return isCounted(test, path);
    const call = unwrapAwait(test);
    return holds && call.type === "CallExpression" && call.arguments.some(holdsInput);
  });
}

/** A test of the variable in another function, such as an effect or the component around a callback, whose order cannot be told. */
function isTestedElsewhere(tree: Tree, value: Node): boolean {
  if (rootOf(value) !== unwrap(value)) return false;
  return firstReadsOf(tree, unwrap(value)).some(
    (read) => useOf(read).kind === "tested" && ownerOf(read) !== ownerOf(value),
  );
}

/** A test between the call and the use may ask for what the handler has done, such as set a flag or send a reply. */
const isTestedSince = (analysis: Analysis, { cause, source }: Forced, value: Node): boolean =>
  cause === "error" && conditionsAt(analysis, value).some(({ test }) => startOf(test) >= endOf(source));

/** What a `find` asks for has been given to an earlier call, which may have fetched, stored or checked it. */
export function wasUsedBefore(tree: Tree, { source, search }: Forced, input: Node): boolean {
  const path = search?.kind === "find" ? pathOf(input) : undefined;
  if (!path) return false;
  const spellsInput = (node: Node): boolean =>
    tree
      .inside(node, input.type === "Identifier" ? "Identifier" : "MemberExpression")
      .some((part) => pathOf(part) === path);
  return tree
    .inside(ownerOf(source), "CallExpression")
    .some((call) => endOf(call) <= startOf(source) && !isLogCall(call) && spellsInput(call));
}

/** Any earlier use of the variable but a log may be what checks it, or what crashes first. */
function wasLookedAt(tree: Tree, value: Node): boolean {
  return firstReadsOf(tree, unwrap(value)).some((read) => {
    const call = invocationWith(read);
    return endOf(read) <= startOf(value) && !(call?.type === "CallExpression" && isLogCall(call));
  });
}

export function isAccountedFor(analysis: Analysis, forced: Forced, value: Node): boolean {
  const { tree } = analysis;
  return (
    isAbsorbed(analysis, value) ||
    !!allPassing(destinationsOf({ tree }, value), ({ node }) => isAbsorbed(analysis, node)) ||
    isVetted(analysis, forced) ||
    isTestedElsewhere(tree, value) ||
    isTestedSince(analysis, forced, value) ||
    wasLookedAt(tree, value) ||
    remarksOn(tree, value).some((remark) => STATES_INVARIANT.test(remark))
  );
}
