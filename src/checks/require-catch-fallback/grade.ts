// Grades a handler's gap by what becomes of the work after an error falls through it.
import { ASKS_BY_THROWING, COVERS_ITS_LIBRARY, DETAIL_OF_ERROR } from "../../catalog/handlers.js";
import { isApplication } from "../../evidence/application.js";
import { givesDeclaredAbsence, hasFallbackAround, isFollowedByAnotherWay } from "../../evidence/fate/fallbacks.js";
import { kindTestOf } from "../../evidence/fate/kind-tests.js";
import { hostOf } from "../../evidence/host.js";
import { relianceOn, stepsAfter } from "../../evidence/reliance.js";
import { changeIn, mayFail, sourceOfHandler } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Handler } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { ancestry, contains, isOneOf, lastName } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, useOf } from "../../syntax/usage.js";
import { meansToAbsorb } from "./edits.js";
import type { Gap } from "./gaps.js";

export interface Verdict {
  witness: Witness;
  /** Where the likeliest error starts, for a message; none unless a failure can be shown. */
  source: string | undefined;
}

/** `instanceof Error`, `if (error.stack)` and a test for all the errors of a library let next to nothing through. */
function passesNearlyAll(analysis: Analysis, handler: Handler, { test }: Gap): boolean {
  const kind = test.type === "CallExpression" ? test.callee : test.type === "BinaryExpression" ? test.right : test;
  return (
    kindTestOf(analysis, handler, test)?.asks === "error" ||
    DETAIL_OF_ERROR.test(lastName(test) ?? "") ||
    COVERS_ITS_LIBRARY.test(lastName(kind) ?? "")
  );
}

/** The work only asks whether something is there, or is done again next. Either way, what follows meets the error again. */
function onlyLooksAhead(tree: Tree, { guarded, node }: Handler, { step }: Source): boolean {
  const [call, another] = tree.inside(guarded, "CallExpression").filter((inner) => !!step && contains(step, inner));
  const later = call && tree.inside(guarded, "AwaitExpression").length <= 1 ? stepsAfter(tree, node) : [];
  const next = later.find((inner) => inner.type === "CallExpression");
  if (!call || !next) return false;
  return (!another && ASKS_BY_THROWING.test(lastName(call.callee) ?? "")) || tree.textOf(next) === tree.textOf(call);
}

/** The next turn of a `while` only repeats the work, and so meets the dropped error again. */
const repeatsWork = ({ node }: Handler): boolean =>
  [...ancestry(node)].some(([ancestor]) => isOneOf(ancestor, "WhileStatement", "DoWhileStatement"));

/** The other errors end in an `undefined` that the function declares, or that the first use of the value allows for. */
function endsInExpectedAbsence(tree: Tree, handler: Handler): boolean {
  if (!handler.call) return givesDeclaredAbsence(tree, handler);
  const { parent, awaited } = settledUseOf(handler.call);
  const binding = awaited && parent.type === "VariableDeclarator" ? bindingOf(tree, parent.id) : undefined;
  const first = binding && referencesTo(tree, binding).reads[0];
  if (!first) return false;
  const use = useOf(first);
  return use.kind === "tested" || use.kind === "defaulted" || ("optional" in use.parent && !!use.parent.optional);
}

/**
 * An application's gap matters where outside work fails, and the code goes on as it does after a success.
 * A jump says what is to happen next, and a page can do without what it only reads.
 */
function passesForSuccess(analysis: Analysis, handler: Handler, gap: Gap, source: Source): boolean {
  if (endsInExpectedAbsence(analysis.tree, handler)) return false;
  if (changeIn(analysis, handler.guarded)) return gap.jump?.type !== "ContinueStatement";
  if (onlyLooksAhead(analysis.tree, handler, source)) return false;
  const canFail = source.waits
    ? mayFail(source)
    : source.kind === "outside" && !hasFallbackAround(analysis.tree, handler);
  return gap.runsOffEnd && canFail && hostOf(analysis) !== "page";
}

export function verdictOn(analysis: Analysis, handler: Handler, gap: Gap): Verdict {
  const { tree } = analysis;
  const dropped = placeOf(analysis, gap.test, "An error that fails this test is dropped");
  const hasFallback = isFollowedByAnotherWay(tree, handler) && !repeatsWork(handler);
  if (hasFallback || passesNearlyAll(analysis, handler, gap))
    return { witness: { grade: "style", trace: [dropped] }, source: undefined };
  const source = sourceOfHandler(analysis, handler);
  const attempt = handler.call ?? handler.node.parent;
  const goesOn = source.kind === "outside" && gap.runsOffEnd && !repeatsWork(handler) && attempt;
  const reliance = goesOn ? relianceOn(analysis, attempt) : undefined;
  const claim = reliance?.kind === "claim" ? [reliance.place] : [];
  // Whoever picks out a kind to rethrow has chosen to keep the rest in, which matters if the outside can fail.
  const isChosen = meansToAbsorb(tree, handler, gap) && !(source.kind === "outside" && source.waits);
  if (claim.length === 0 && isApplication(analysis) && (isChosen || !passesForSuccess(analysis, handler, gap, source)))
    return { witness: { grade: "style", trace: [dropped] }, source: undefined };
  // A change that was not made passes for one that was, whatever follows. After a read, or in a page, whose
  // user sees that nothing happened, that takes a claim of success.
  const isBug =
    !!goesOn && (claim.length > 0 || (hostOf(analysis) !== "page" && !!changeIn(analysis, handler.guarded)));
  // What a `throw` raises may be the very kind that is tested for.
  const start = source.kind === "thrown" ? [placeOf(analysis, handler.guarded, "This can fail")] : source.trace;
  return {
    witness: { grade: isBug ? "bug" : "risk", trace: [...start, dropped, ...claim] },
    source: source.kind === "outside" ? source.label : undefined,
  };
}
