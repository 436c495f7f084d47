// Functions that give nothing for many reasons.
import { isNothing, valuesOf } from "../../failure/answers.js";
import { handsErrorOn } from "../../failure/handing.js";
import { emptyAnswersOf } from "../../failure/outcome.js";
import { bySource } from "../../syntax/collections.js";
import { completes } from "../../syntax/completion.js";
import { contains, isOneOf, methodName, ownerOf } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

interface Ambiguity {
  /** Where it gives nothing for a caught error. */
  caught: Node;
  /** Where it gives nothing for some other reason. */
  others: Node[];
}

const rendersMarkup = (tree: Tree, fn: FunctionNode): boolean =>
  tree
    .returnedBy(fn)
    .flatMap(valuesOf)
    .some((value) => isOneOf(value, "JSXElement", "JSXFragment"));

export function ambiguityOf(tree: Tree, fn: FunctionNode): Ambiguity | undefined {
  const answers = emptyAnswersOf(tree, fn).filter(({ handler }) => !handsErrorOn(tree, handler));
  const [first] = answers;
  if (!first || rendersMarkup(tree, fn)) return undefined;
  // A `return null` after the `try` is a reason of its own if the block can run off its end too.
  const onlyOnError = new Set(
    answers
      .filter(({ handler, at }) => contains(handler.node, at) || !completes(tree, handler.guarded))
      .map(({ at }) => at),
  );
  const callbacks = answers.flatMap(({ handler }) =>
    handler.call
      ? tree.inside(handler.guarded, "ReturnStatement").filter((exit) => isInThen(exit, handler.guarded))
      : [],
  );
  const exits = [...tree.own(fn, "ReturnStatement"), ...new Set(callbacks)];
  const others = exits
    .flatMap((exit) => valuesOf(exit.argument).flatMap((value) => (isNothing({ value }) ? [value ?? exit] : [])))
    .filter((place) => !onlyOnError.has(place));
  return others.length >= 2 ? { caught: first.at, others: others.sort(bySource) } : undefined;
}

/** Whether a `return` is that of the last `.then()` callback before a handler. */
function isInThen(exit: Node, promise: Node): boolean {
  return promise.type === "CallExpression" && methodName(promise) === "then" && ownerOf(exit) === promise.arguments[0];
}
