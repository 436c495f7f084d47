// Where nothing is known of a call, the care that its own file takes shows whether it can fail.
import { startOfChain } from "../../failure/promise-values.js";
import { handlerAt } from "../../flow/handlers.js";
import { isChained } from "../../syntax/chains.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { receiverOf, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Source } from "../source.js";
import { protectionAt } from "./protection.js";

/** The object that does a call's work, or else the function. */
function subjectOf(call: Call): string | undefined {
  const receiver = receiverOf(call);
  if (receiver && pathOf(receiver) === "Promise") return undefined;
  return pathOf(receiver && receiver.type !== "ThisExpression" ? receiver : call.callee);
}

/** The lines with a call on something whose promises the file guards: with a handler, or by an `await` in a `try`. */
const linesOfGuardedSubjects = memoized((tree: Tree): ReadonlySet<number> => {
  const calls = tree.unordered("CallExpression");
  const guarded: Node[] = [
    ...tree.unordered("AwaitExpression").flatMap((wait) => (protectionAt(tree, wait) ? unwrap(wait.argument) : [])),
    ...calls.filter((call) => isChained(call) && handlerAt(tree, call)),
  ];
  const subjects = new Set(
    guarded.map(startOfChain).map((start) => start.type === "CallExpression" && subjectOf(start)),
  );
  return new Set(calls.filter((call) => subjects.has(subjectOf(call) ?? "")).map((call) => tree.lineOf(call)));
});

/** Whether a source lies in this file, and the file prepares for a failure of the same object's promises. */
export const isExpectedToFail = (tree: Tree, { trace: [start] }: Source): boolean =>
  start?.file === tree.path && linesOfGuardedSubjects(tree).has(start.line);
