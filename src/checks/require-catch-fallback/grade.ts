// Grades a handler's gap by what becomes of the work after an error falls through it.
import { PARSES } from "../../catalog/best-effort.js";
import { ASKS_BY_THROWING, DETAIL_OF_ERROR } from "../../catalog/handlers.js";
import { isApplication } from "../../evidence/application.js";
import { hasFallbackAround, triesAnotherWay } from "../../evidence/fate/fallbacks.js";
import { kindTestOf } from "../../evidence/fate/kind-tests.js";
import { ownIn } from "../../evidence/fate/statements.js";
import { relianceOn, stepsAfter } from "../../evidence/reliance.js";
import { changeIn, sourceOfHandler } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Handler } from "../../flow/handlers.js";
import { pathOf } from "../../syntax/names.js";
import { ancestry, contains, isOneOf, lastName } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { meansToAbsorb } from "./edits.js";
import type { Gap } from "./gaps.js";

export interface Verdict {
  witness: Witness;
  /** Where the likeliest error starts, for a message; none unless a failure can be shown. */
  source: string | undefined;
}

/** `instanceof Error` and `if (error.stack)` let next to nothing through. */
const passesNearlyAll = (analysis: Analysis, handler: Handler, { test }: Gap): boolean =>
  kindTestOf(analysis, handler, test)?.asks === "error" || DETAIL_OF_ERROR.test(lastName(test) ?? "");

/** The next turn of a `while` only repeats the work, and so meets the dropped error again. */
const repeatsWork = ({ node }: Handler): boolean =>
  [...ancestry(node)].some(([ancestor]) => isOneOf(ancestor, "WhileStatement", "DoWhileStatement"));

/** A look at a file whose error the next step, on the same file, meets again. */
function isMetAgain(tree: Tree, { node }: Handler, { callee, arguments: [file] }: Call): boolean {
  const path = file && ASKS_BY_THROWING.test(lastName(callee) ?? "") && pathOf(file);
  const next = path && stepsAfter(tree, node).find((step) => step.type === "CallExpression" && !contains(node, step));
  return !!next && next.type === "CallExpression" && next.arguments.some((argument) => pathOf(argument) === path);
}

/** Whether the work fails only in ways that the handler knows, or something is ready for the rest. */
function isCovered(analysis: Analysis, handler: Handler, gap: Gap, source: Source): boolean {
  const { tree } = analysis;
  const [first, second] = tree.inside(handler.guarded, "CallExpression");
  if (first && !second && isMetAgain(tree, handler, first)) return true;
  // The handler picks what to let out from the errors that the project itself raises.
  if (source.kind === "thrown" && meansToAbsorb(tree, handler, gap)) return true;
  if (!first || handler.call || ownIn(tree, handler.guarded, "AwaitExpression").length > 0) return false;
  // A parser throws its own kind, and a value that is read on the spot can keep its default.
  return PARSES.test(lastName(first.callee) ?? "") || hasFallbackAround(tree, handler);
}

export function verdictOn(analysis: Analysis, handler: Handler, gap: Gap): Verdict {
  const { tree } = analysis;
  const dropped = placeOf(analysis, gap.test, "An error that fails this test is dropped");
  const hasFallback = triesAnotherWay(tree, handler) && !repeatsWork(handler);
  if (hasFallback || passesNearlyAll(analysis, handler, gap))
    return { witness: { grade: "style", trace: [dropped] }, source: undefined };
  const source = sourceOfHandler(analysis, handler);
  if (isApplication(analysis) && isCovered(analysis, handler, gap, source))
    return { witness: { grade: "style", trace: [dropped] }, source: undefined };
  const attempt = handler.call ?? handler.node.parent;
  const goesOn = source.kind === "outside" && gap.runsOffEnd && !repeatsWork(handler) && attempt;
  const reliance = goesOn ? relianceOn(analysis, attempt) : undefined;
  const claim = reliance?.kind === "claim" ? [reliance.place] : [];
  // A change that was not made passes for one that was, whatever follows. After a read, that takes a claim of success.
  const isBug = !!goesOn && (claim.length > 0 || !!changeIn(analysis, handler.guarded));
  // What a `throw` raises may be the very kind that is tested for.
  const start = source.kind === "thrown" ? [placeOf(analysis, handler.guarded, "This can fail")] : source.trace;
  return {
    witness: { grade: isBug ? "bug" : "risk", trace: [...start, dropped, ...claim] },
    source: source.kind === "outside" ? source.label : undefined,
  };
}
