// Writes the call of `reject` that a promise's executor is missing.
import { LAST_EVENTS } from "../catalog/events.js";
import type { Emitter } from "../failure/emitters/emitters.js";
import { executorAround, promiseOf, waysToSettle } from "../flow/executors.js";
import { lookUp } from "../symbols/scopes.js";
import { commentsAfter } from "../syntax/comments.js";
import { pathOf } from "../syntax/names.js";
import { contains, endOf, ownerOf, startOf, statementOf, statementsIn } from "../syntax/nodes.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { targetOf, useOf } from "../syntax/usage.js";
import { insertion } from "./edit.js";
import type { Edit } from "./edit.js";
import { indentOf, newlineOf } from "./layout.js";

/** Gives an edit the name of the executor's `reject` as it is seen from a place, and adds the parameter if need be. */
export function withReject(
  tree: Tree,
  executor: FunctionNode,
  place: Node,
  write: (reject: string) => Edit,
): Edit[] | undefined {
  const { resolve, reject } = promiseOf(tree, executor) ?? {};
  if (reject)
    return reject.type === "Identifier" && lookUp(tree, reject.name, place)?.id === reject
      ? [write(reject.name)]
      : undefined;
  const isTaken = tree.inside(executor, "Identifier").some(({ name }) => name === "reject");
  if (resolve?.type !== "Identifier" || resolve.parent !== executor || isTaken) return undefined;
  const isBare = !tree.text.slice(startOf(executor), startOf(resolve)).includes("(");
  const parameter: Edit = isBare
    ? { range: [startOf(resolve), endOf(resolve)], text: `(${resolve.name}, reject)` }
    : insertion(endOf(resolve), ", reject");
  return [parameter, write("reject")];
}

/**
 * Lets the `error` of an emitter reject the promise that waits for it. The emitter must be made in the executor, as a
 * listener on one that lives longer would pile up, and the promise must last as long, or later errors would be lost.
 */
export function rejectOnError(tree: Tree, { kind, maker, listeners }: Emitter): Edit[] | undefined {
  const executor = maker && executorAround(tree, maker);
  if (!maker || !executor) return undefined;
  const settlers = waysToSettle(tree, executor);
  const waits = listeners.filter(({ callback }) => settlers.some((settler) => contains(callback, settler)));
  const isHeard = listeners.some(({ event }) => event === "error");
  if (waits.length === 0 || (!isHeard && kind.isFatal && !waits.some(({ event }) => LAST_EVENTS.has(event ?? ""))))
    return undefined;
  const target = targetOf(useOf(maker));
  const statement = statementOf(maker);
  const name = target?.type === "Identifier" && useOf(maker).node === maker ? pathOf(target) : undefined;
  const isOnOwnLine =
    name && statement?.parent && statementsIn(statement.parent) && ownerOf(statement) === ownerOf(maker);
  if (!isOnOwnLine)
    return kind.isEventTarget
      ? undefined
      : withReject(tree, executor, maker, (reject) => insertion(endOf(maker), `.on("error", ${reject})`));
  return withReject(tree, executor, maker, (reject) => {
    const code = kind.isEventTarget
      ? `addEventListener("error", () => ${reject}(new Error("The ${kind.noun} failed.")))`
      : `on("error", ${reject})`;
    const end = endOf(commentsAfter(tree, statement)[0] ?? statement);
    return insertion(end, `${newlineOf(tree)}${indentOf(tree, statement)}${name}.${code};`);
  });
}
