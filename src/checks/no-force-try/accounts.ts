// Signs that the code around a forced value has thought of its absence, though they do not prove it there.
import { STATES_INVARIANT } from "../../catalog/searches.js";
import { hasFate } from "../../evidence/fate.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall } from "../../failure/handing.js";
import { callerChooses } from "../../failure/results/callees.js";
import { allPassing, destinationsOf } from "../../failure/results/destinations.js";
import { conditionsAt, factsOf } from "../../flow/conditions.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { completes } from "../../syntax/completion.js";
import { pathOf } from "../../syntax/names.js";
import {
  contains,
  endOf,
  invocationWith,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  statementOf,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import { remarksOn } from "../../syntax/remarks.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import type { Forced } from "./forcing.js";

const MAX_READS = 30;

/** The first reads of a variable. */
export function readsOf(tree: Tree, variable: Node): Node[] {
  const binding = bindingOf(tree, variable);
  return binding ? referencesTo(tree, binding).reads.slice(0, MAX_READS) : [];
}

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
  return readsOf(tree, unwrap(value)).some((read) => useOf(read).kind === "tested" && ownerOf(read) !== ownerOf(value));
}

/** Whether some code sets a variable, or calls a method of one, that is tested on the way to the value. */
function leavesNote(analysis: Analysis, code: Node, value: Node): boolean {
  const { tree } = analysis;
  const targets = [
    ...tree.inside(code, "AssignmentExpression").map(({ left }) => left),
    ...tree.inside(code, "CallExpression").flatMap((call) => (isLogCall(call) ? [] : (receiverOf(call) ?? []))),
  ];
  const notes = new Set(targets.flatMap((target) => bindingOf(tree, rootOf(target)) ?? []));
  const isNote = (id: Node): boolean => [...notes].some((note) => note === bindingOf(tree, id));
  return (
    notes.size > 0 &&
    conditionsAt(analysis, value).some(
      ({ test }) => startOf(test) >= endOf(code) && tree.inside(test, "Identifier").some(isNote),
    )
  );
}

/** The call's own `.catch()`, or an earlier test of the variable, has done something on which the way here may depend. */
function wasActedOn(analysis: Analysis, { source }: Forced, value: Node): boolean {
  const { tree } = analysis;
  const handler = source.type === "CallExpression" && isChained(source) ? handlerAt(tree, source) : undefined;
  if (handler && leavesNote(analysis, handler.node, value)) return true;
  const reads = readsOf(tree, unwrap(value));
  return reads.some((read) => {
    const branching = statementOf(read);
    if (branching?.type !== "IfStatement" || endOf(branching) > startOf(value)) return false;
    const asksForAbsence = factsOf(branching.test, true).some(
      ({ test, holds }) => contains(test, read) && (!holds || test.type === "BinaryExpression"),
    );
    const branch = asksForAbsence ? branching.consequent : branching.alternate;
    return (!!branch && !completes(tree, branch)) || leavesNote(analysis, branching, value);
  });
}

/** What a `find` asks for has been given to a step that was waited for, which may have fetched, stored or checked it. */
export function wasUsedBefore(tree: Tree, { source, search }: Forced, input: Node): boolean {
  const path = search?.kind === "find" ? pathOf(input) : undefined;
  if (!path) return false;
  const spellsInput = (node: Node): boolean =>
    tree
      .inside(node, input.type === "Identifier" ? "Identifier" : "MemberExpression")
      .some((part) => pathOf(part) === path);
  return tree
    .inside(ownerOf(source), "AwaitExpression")
    .some((wait) => endOf(wait) <= startOf(source) && spellsInput(wait));
}

/** An earlier call is given the variable, and may be what checks it, as `Option.of(match)` does. */
function wasHandedOver(tree: Tree, value: Node): boolean {
  const reads = readsOf(tree, unwrap(value));
  return reads.some((read) => {
    const call = invocationWith(read);
    return call?.type === "CallExpression" && endOf(call) <= startOf(value) && !isLogCall(call);
  });
}

export function isAccountedFor(analysis: Analysis, forced: Forced, value: Node): boolean {
  const { tree } = analysis;
  return (
    isAbsorbed(analysis, value) ||
    !!allPassing(destinationsOf({ tree }, value), ({ node }) => isAbsorbed(analysis, node)) ||
    isVetted(analysis, forced) ||
    isTestedElsewhere(tree, value) ||
    wasActedOn(analysis, forced, value) ||
    wasHandedOver(tree, value) ||
    (forced.cause === "error" && forced.source.type === "CallExpression" && callerChooses(analysis, forced.source)) ||
    remarksOn(tree, value).some((remark) => STATES_INVARIANT.test(remark))
  );
}
