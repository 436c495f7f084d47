// How much is lost when a handler replaces its error.
import {
  INNER_ERROR_FIELDS,
  NAMES_REASON,
  NAMES_SECRET,
  REFUSAL_CLASS,
  REFUSAL_STATUS,
  RUNS_PROGRAM,
  SAYS_FAILED,
} from "../../catalog/error-words.js";
import { isApplication } from "../../evidence/application.js";
import { reasonsOf } from "../../evidence/fate.js";
import { isKeptElsewhere } from "../../evidence/fate/kept-promises.js";
import { hostOf } from "../../evidence/host.js";
import { sourceOfHandler } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { isCaughtValue } from "../../failure/errors/catchers.js";
import { causeSlotOf } from "../../failure/errors/cause-slot.js";
import { classOf, journeyOf } from "../../failure/errors/made.js";
import { caughtBy } from "../../flow/caught.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { originOf } from "../../symbols/references.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { contains, keyName, unwrap } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { asksUser, callsQuotedBy, isLocal, isLoggedByCallee, quotesInput, workOf } from "./guarded-work.js";
import { isRecognised, keptOnTheWayTo } from "./handling.js";
import { says } from "./wording.js";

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

/** Whether a `catch` around the new error never looks at it, so that a cause would reach nobody either. */
const isDiscarded = (tree: Tree, made: Invocation): boolean =>
  journeyOf(tree, made).raises.every((raise) => {
    const [clause] = raise.type === "ThrowStatement" ? clausesAround(raise) : [];
    const next = clause && handlerAt(tree, clause);
    return !!next && caughtBy(tree, next).reads.length === 0;
  });

/**
 * Whether the new error is shown to stand for failures that it does not describe: it names one reason, it replaces
 * what the guarded code throws itself, or it takes all that the handler's tests did not know.
 */
function misleads(tree: Tree, handler: Handler, made: Invocation): boolean {
  return (
    says(tree, made, NAMES_REASON) ||
    tree.inside(handler.guarded, "ThrowStatement").length > 0 ||
    caughtBy(tree, handler).reads.length > 0
  );
}

/**
 * Whether the new error is an application's finished answer to its user: it is made in a page, whose tools show the
 * failed request, or has a class or a text that was made for the purpose, or names the input of the step that failed.
 */
function isAnswer(analysis: Analysis, handler: Handler, made: Invocation, { step }: Source): boolean {
  const { tree } = analysis;
  const host = hostOf(analysis);
  if (host === "unknown") return false;
  const [message] = made.arguments;
  return (
    host === "page" ||
    classOf(analysis, made).classes.length > 0 ||
    (!!message && unwrap(originOf(tree, message)).type === "Identifier") ||
    callsQuotedBy(tree, handler, made).some((call) => !!step && contains(step, call))
  );
}

/**
 * Whether an application's error leaves open why the work failed. A service fails in many ways, whatever the new error
 * guesses. A file or a program mostly fails in the one way that its author names. A refusal is meant to say no more.
 */
function leavesReasonOpen(analysis: Analysis, handler: Handler, made: Invocation, work: Source): boolean {
  const { tree } = analysis;
  if (REFUSAL_CLASS.test(pathOf(made.callee) ?? "") || says(tree, made, REFUSAL_STATUS)) return false;
  if (isLocal(analysis, work)) return says(tree, made, SAYS_FAILED) && !says(tree, made, NAMES_REASON);
  return work.kind === "outside" || !!handler.call || tree.inside(handler.guarded, "AwaitExpression").length > 0;
}

/** The error of a program holds its arguments and its output, so as a cause it would carry out the secret that they hold. */
const mayHoldSecret = (tree: Tree, made: Invocation, { name }: Source): boolean =>
  RUNS_PROGRAM.test(name?.split(".").at(-1) ?? "") && says(tree, made, NAMES_SECRET);

/** The source of an error that is worth keeping, and that the code does not account for. */
function lostSourceAt(analysis: Analysis, handler: Handler, made: Invocation): Source | undefined {
  const { tree } = analysis;
  const kept = keptOnTheWayTo(tree, handler, made);
  if (kept === "told" || isRecognised(analysis, handler, made) || reasonsOf(tree, handler).length > 0) return undefined;
  if (kept === "quoted")
    return wrappersIn(tree).has(pathOf(made.callee)) && hasOwnSlot(analysis, made)
      ? workOf(analysis, handler)
      : undefined;
  if (isDiscarded(tree, made) || (isKeptElsewhere(tree, handler) && isApplication(analysis))) return undefined;
  const work = workOf(analysis, handler);
  if (work && (asksUser(analysis, work) || isLoggedByCallee(analysis, work) || mayHoldSecret(tree, made, work)))
    return undefined;
  if (isApplication(analysis) && !(work && leavesReasonOpen(analysis, handler, made, work))) return undefined;
  if (work && (misleads(tree, handler, made) || !isAnswer(analysis, handler, made, work))) return work;
  if ((!work && quotesInput(tree, handler, made)) || !hasOwnSlot(analysis, made)) return undefined;
  return work ?? sourceOfHandler(analysis, handler);
}

export function lossAt(analysis: Analysis, handler: Handler, made: Invocation): Witness {
  const source = lostSourceAt(analysis, handler, made);
  if (!source?.step) return { grade: "style", trace: [] };
  const trace = [
    ...source.trace,
    placeOf(analysis, handler.node, "The error is caught"),
    placeOf(analysis, made, "A new error takes its place, and does not hold it"),
  ];
  return { grade: "risk", trace };
}
