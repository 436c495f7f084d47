// How much is lost when a handler replaces its error.
import { INNER_ERROR_FIELDS } from "../../catalog/error-words.js";
import { reasonsOf } from "../../evidence/fate.js";
import { sourceOfHandler } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { isCaughtValue } from "../../failure/errors/catchers.js";
import { causeSlotOf } from "../../failure/errors/cause-slot.js";
import { classOf } from "../../failure/errors/made.js";
import type { Handler } from "../../flow/handlers.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { keyName } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { quotesInput, workOf } from "./guarded-work.js";
import { isRecognised, keptOnTheWayTo } from "./handling.js";

/** The classes that a file gives an inner error somewhere. */
const wrappersIn = memoized((tree: Tree): ReadonlySet<string | undefined> => {
  const holdsCaught = (argument: Node): boolean =>
    argument.type === "ObjectExpression"
      ? argument.properties.some((part) => part.type === "Property" && INNER_ERROR_FIELDS.has(keyName(part) ?? ""))
      : isCaughtValue(tree, argument);
  return new Set(
    tree
      .unordered("NewExpression")
      .filter((made) => made.arguments.some(holdsCaught))
      .map(({ callee }) => pathOf(callee)),
  );
});

/** A class that was written to hold an inner error shows that its readers want one. */
function hasOwnSlot(analysis: Analysis, made: Invocation): boolean {
  const slot = causeSlotOf(analysis.resolver, classOf(analysis, made), made.arguments.length);
  return !!slot && !slot.isBuiltin;
}

/** The source of an error that is worth keeping, and that the code does not account for. */
function lostSourceAt(analysis: Analysis, handler: Handler, made: Invocation): Source | undefined {
  const { tree } = analysis;
  const kept = keptOnTheWayTo(tree, handler, made);
  if (kept === "told" || isRecognised(analysis, handler, made) || reasonsOf(tree, handler).length > 0) return undefined;
  if (kept === "quoted")
    return wrappersIn(tree).has(pathOf(made.callee)) && hasOwnSlot(analysis, made)
      ? workOf(analysis, handler)
      : undefined;
  const isWanted = (): boolean => !quotesInput(tree, handler, made) && hasOwnSlot(analysis, made);
  return workOf(analysis, handler) ?? (isWanted() ? sourceOfHandler(analysis, handler) : undefined);
}

export interface Loss {
  witness: Witness;
  /** The likeliest source of the error that is lost, for the message. */
  source: string | undefined;
}

export function lossAt(analysis: Analysis, handler: Handler, made: Invocation): Loss {
  const source = lostSourceAt(analysis, handler, made);
  if (!source?.step) return { witness: { grade: "style", trace: [] }, source: undefined };
  const trace = [
    ...source.trace,
    placeOf(analysis, handler.node, "The error is caught"),
    placeOf(analysis, made, "A new error takes its place, and does not hold it"),
  ];
  return { witness: { grade: "risk", trace }, source: source.label };
}
