// The process exits before a dropped promise has done its work.
import { changeIn } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { startsPromise } from "../../evidence/uncaught/promises.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { firstFrom } from "../../syntax/collections.js";
import { pathOf } from "../../syntax/names.js";
import { endOf, startOf, statementsIn, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { nameOf } from "./fault.js";
import type { Fault } from "./fault.js";
import { byAwaiting } from "./remedies.js";
import { followsWait, readLineOfFirstWait } from "./waits.js";

/** The `process.exit()` that follows a statement in its block, with nothing awaited between them. */
export function exitAfter(tree: Tree, statement: Node): Node | undefined {
  const siblings = statement.parent && statementsIn(statement.parent);
  const last = siblings?.at(siblings.at(-1)?.type === "BreakStatement" ? -2 : -1);
  const exit = last?.type === "ExpressionStatement" && last !== statement ? unwrap(last.expression) : undefined;
  if (exit?.type !== "CallExpression" || pathOf(exit.callee) !== "process.exit") return undefined;
  const waits = tree.all("AwaitExpression");
  const next = waits[firstFrom(waits, endOf(statement), startOf)];
  return next && startOf(next) < endOf(exit) ? undefined : exit;
}

/** An async function runs at once as far as its first `await`, so a blocking write before that is done in time. */
function gradeOfLoss(analysis: Analysis, promise: Node, change: Source): Grade | undefined {
  const callee = !change.waits && promise.type === "CallExpression" ? analysis.calleeOf(promise) : undefined;
  if (callee?.kind !== "function" || !callee.async) return "bug";
  if (followsWait(callee, change)) return "bug";
  return callee.read(readLineOfFirstWait) === undefined ? undefined : "style";
}

export function cutOff(analysis: Analysis, promise: Node, statement: Node): Fault | undefined {
  const exit = exitAfter(analysis.tree, statement);
  const change = exit && startsPromise(analysis, promise) && changeIn(analysis, promise);
  const grade = change && gradeOfLoss(analysis, promise, change);
  if (!grade) return undefined;
  return {
    form: "cutOff",
    node: promise,
    data: { name: nameOf(promise), work: change.label, line: analysis.tree.lineOf(exit) },
    witness: { grade, trace: [...change.trace, placeOf(analysis, exit, "The process ends first")] },
    remedies: useOf(promise).kind === "dropped" ? byAwaiting(analysis, promise) : [],
  };
}
