// The timer of a deadline in a `Promise.race`, which runs on when the work wins.
import type { Analysis } from "../../failure/analysis.js";
import { functionAt } from "../../flow/handlers.js";
import { isPromiseConstruction, raisesIn } from "../../flow/raises.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { isFunction, lastName, methodName, statementsIn, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";

/** A shorter wait is over before it could matter. */
const SHORTEST_DEADLINE_MS = 1000;

function isNeverCleared(tree: Tree, timer: Call): boolean {
  const use = useOf(timer);
  const handle = bindingOf(tree, targetOf(use));
  return handle
    ? referencesTo(tree, handle).reads.length === 0
    : use.kind === "dropped" || use.kind === "returned" || use.kind === "voided";
}

/** A callback that first asks a variable whether the race is over was written to run late. */
function expectsToLose(tree: Tree, timer: Call): boolean {
  const [callback] = timer.arguments;
  const [first] = isFunction(callback) ? (statementsIn(callback.body) ?? []) : [];
  const flag = first?.type === "IfStatement" ? bindingOf(tree, unwrap(first.test)) : undefined;
  return !!flag && referencesTo(tree, flag).writes.length > 0;
}

function unclearedTimerOf(tree: Tree, promise: Node): Call | undefined {
  const executor =
    promise.type === "NewExpression" && isPromiseConstruction(tree, promise) ? promise.arguments[0] : undefined;
  if (!isFunction(executor)) return undefined;
  return tree.own(executor, "CallExpression").find((call) => {
    const delay = call.arguments[1] && originOf(tree, call.arguments[1]);
    const isShort =
      !delay ||
      (delay.type === "Literal" && Number(delay.value) < SHORTEST_DEADLINE_MS && raisesIn(tree, executor).length === 0);
    if (lastName(call.callee) !== "setTimeout" || isShort || !isNeverCleared(tree, call)) return false;
    return raisesIn(tree, executor).length > 0 || !expectsToLose(tree, call);
  });
}

/** The `setTimeout` calls of a race's deadlines that nothing clears. */
export function losingTimersOf({ tree }: Analysis, race: Call): Call[] {
  const list =
    methodName(race) === "race" &&
    pathOf(race.callee) === "Promise.race" &&
    race.arguments[0] &&
    originOf(tree, race.arguments[0]);
  if (!list || list.type !== "ArrayExpression" || list.elements.length < 2) return [];
  return list.elements.flatMap((element) => {
    const rival = element && originOf(tree, element);
    if (rival?.type !== "CallExpression") return (rival && unclearedTimerOf(tree, rival)) ?? [];
    // A helper that only waits has other uses. One that rejects is a deadline.
    const helper = functionAt(tree, rival.callee);
    const [returned, another] = helper && raisesIn(tree, helper).length > 0 ? tree.returnedBy(helper) : [];
    return (returned && !another ? unclearedTimerOf(tree, originOf(tree, unwrap(returned))) : undefined) ?? [];
  });
}
