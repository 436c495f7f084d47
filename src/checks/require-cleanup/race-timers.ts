// The timer of a deadline in a `Promise.race`, which runs on when the work wins.
import { exitsProcess, runsOnce } from "../../evidence/lifetime.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { functionAt } from "../../flow/handlers.js";
import { isPromiseConstruction, raisesIn } from "../../flow/raises.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { isFunction, lastName, methodName } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";

/** A shorter wait is over before it could matter, and one at least as long as the second is felt by whoever waits for a command. */
const SHORTEST_DEADLINE_MS = 1000;
const FELT_DELAY_MS = 5000;

/** A timer's delay, if it is written as a number or a product of numbers. */
function millisecondsOf(tree: Tree, delay: Node): number {
  const valueOf = (node: Node): number => {
    if (node.type === "BinaryExpression" && node.operator === "*") return valueOf(node.left) * valueOf(node.right);
    return node.type === "Literal" ? Number(node.value) : NaN;
  };
  return valueOf(originOf(tree, delay));
}

function unclearedTimerOf(tree: Tree, promise: Node): Call | undefined {
  const executor =
    promise.type === "NewExpression" && isPromiseConstruction(tree, promise) ? promise.arguments[0] : undefined;
  if (!isFunction(executor)) return undefined;
  return tree.own(executor, "CallExpression").find((call) => {
    const delay = lastName(call.callee) === "setTimeout" ? call.arguments[1] : undefined;
    if (!delay || (millisecondsOf(tree, delay) < SHORTEST_DEADLINE_MS && raisesIn(tree, executor).length === 0))
      return false;
    const use = useOf(call);
    const id = bindingOf(tree, targetOf(use));
    return id
      ? referencesTo(tree, id).reads.length === 0
      : use.kind === "dropped" || use.kind === "returned" || use.kind === "voided";
  });
}

/** The `setTimeout` calls of a race's deadlines that nothing clears. */
export function losingTimersOf(analysis: Analysis, race: Call): [Call, Witness][] {
  const { tree } = analysis;
  const isRace = methodName(race) === "race" && pathOf(race.callee) === "Promise.race";
  const list = isRace && race.arguments[0] ? originOf(tree, race.arguments[0]) : undefined;
  if (list?.type !== "ArrayExpression" || list.elements.length < 2) return [];
  const timers = list.elements.flatMap((element) => {
    const rival = element && originOf(tree, element);
    if (rival?.type !== "CallExpression") return (rival && unclearedTimerOf(tree, rival)) ?? [];
    // A helper that only waits has other uses. One that rejects is a deadline.
    const helper = functionAt(tree, rival.callee);
    const [returned, another] = helper && raisesIn(tree, helper).length > 0 ? tree.returnedBy(helper) : [];
    return (returned && !another ? unclearedTimerOf(tree, originOf(tree, returned)) : undefined) ?? [];
  });
  return timers.map((timer) => {
    const isFelt = millisecondsOf(tree, timer.arguments[1] as Node) >= FELT_DELAY_MS;
    const delaysExit = isFelt && runsOnce(analysis, race) && !exitsProcess(tree, tree.program);
    const trace = [placeOf(analysis, race, "The work wins the race"), placeOf(analysis, timer, "The timer runs on")];
    return [timer, { grade: delaysExit ? "risk" : "style", trace }];
  });
}
