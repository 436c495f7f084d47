// Whether an error with no message leaves its reader with nothing at all.
import { MIN_OF_CONVENTION } from "../../catalog/error-words.js";
import { isApplication } from "../../evidence/application.js";
import { hostOf } from "../../evidence/host.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { catchersOf, isInCallback } from "../../failure/errors/catchers.js";
import { argumentsOf } from "../../failure/errors/classes.js";
import { classOf, journeyOf } from "../../failure/errors/made.js";
import { tellsSomeone } from "../../failure/handing.js";
import { isLastResort } from "../../failure/ruled-out.js";
import { caughtBy } from "../../flow/caught.js";
import type { Handler } from "../../flow/handlers.js";
import { groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { memberName, memberOn, ownerOf, statementOf, statementsIn } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { MessageFault } from "./messages.js";

/** The class of the project, a cause, inner errors or added fields tell what the message does not. */
function speaksOtherwise(analysis: Analysis, made: Invocation): boolean {
  const ancestry = classOf(analysis, made);
  const hasOtherArguments = made.arguments.some((_argument, index) => index !== argumentsOf(ancestry)?.message);
  return ancestry.classes.length > 0 || hasOtherArguments || journeyOf(analysis.tree, made).additions.length > 0;
}

const mayReadMessage = (tree: Tree, handler: Handler): boolean =>
  !handler.code || caughtBy(tree, handler).reads.some((read) => memberName(memberOn(read) ?? read) !== "stack");

/** Whether a raise has a reader: a handler in the file that looks, or else the callers of its function. */
function mayBeRead(tree: Tree, raise: Node): boolean {
  if (isLastResort(tree, raise)) return false;
  const catchers = catchersOf(tree, raise);
  return catchers.length === 0 ? !isInCallback(tree, raise) : catchers.some((handler) => mayReadMessage(tree, handler));
}

const bareConstructionsIn = memoized((tree: Tree) =>
  groupBy(
    tree.unordered("NewExpression").filter((made) => made.arguments.length === 0),
    ({ callee }) => pathOf(callee),
  ),
);

/** A file that is full of bare errors uses them as assertions. */
const isConvention = (tree: Tree, { callee }: Invocation): boolean =>
  (bareConstructionsIn(tree).get(pathOf(callee) ?? "")?.length ?? 0) >= MIN_OF_CONVENTION;

/** Whether the statement before a raise has logged or shown what went wrong. */
function followsExplanation(tree: Tree, raise: Node): boolean {
  const statement = statementOf(raise) ?? raise;
  const siblings = (statement.parent && statementsIn(statement.parent)) ?? [];
  const before = siblings[siblings.indexOf(statement) - 1];
  return before?.type === "ExpressionStatement" && tree.inside(before, "CallExpression").some(tellsSomeone);
}

/**
 * A bare error is a signal if it jumps to a handler nearby, follows its explanation, or is a page's way to say "cancelled".
 * In an application it is mostly an assertion, whose stack leads its own authors to it.
 */
function isSignal(analysis: Analysis, raise: Node, reader: Handler | undefined): boolean {
  if (followsExplanation(analysis.tree, raise) || isApplication(analysis)) return true;
  if (reader) return ownerOf(reader.node) === ownerOf(raise);
  return raise.type === "CallExpression" && hostOf(analysis) === "page";
}

export function witnessOf(analysis: Analysis, made: Invocation, { fault }: MessageFault): Witness {
  const { tree } = analysis;
  const isBlank =
    fault === "notText" || (fault === "missing" && !isConvention(tree, made) && !speaksOtherwise(analysis, made));
  const raise = isBlank ? journeyOf(tree, made).raises.find((place) => mayBeRead(tree, place)) : undefined;
  if (!raise) return { grade: "style", trace: [] };
  const reader = catchersOf(tree, raise).find((handler) => mayReadMessage(tree, handler));
  if (fault === "missing" && isSignal(analysis, raise, reader)) return { grade: "style", trace: [] };
  const trace = [placeOf(analysis, raise, "An error is raised that says nothing")];
  return { grade: "risk", trace: reader ? [...trace, placeOf(analysis, reader.node, "This handler gets it")] : trace };
}
