// What becomes of a raised value that is no Error.
import { ALLOWS_NON_ERROR } from "../../catalog/error-words.js";
import { isApplication } from "../../evidence/application.js";
import { hostOf } from "../../evidence/host.js";
import { mayFail, sourceOfHandler } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { catchersOf, isAwaitedByHandler, isInCallback, mentionsOf } from "../../failure/errors/catchers.js";
import { isOfEveryError, Narrowing, Shown } from "../../failure/errors/narrowing.js";
import { filterOf } from "../../failure/filters.js";
import { isLogCall } from "../../failure/handing.js";
import { endingBefore, isEnd } from "../../flow/endings.js";
import { handlersIn } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { isPromiseReject } from "../../flow/raises.js";
import { groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  invocationWith,
  isFunction,
  memberName,
  memberOn,
  ownerOf,
  startOf,
  statementOf,
  statementsIn,
  staticString,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { sourcesNaming } from "./thrown-values.js";
import type { NonError } from "./thrown-values.js";

export interface Harm {
  witness: Witness;
  /** The read with which a handler takes the value for an Error. */
  misread?: Node;
  /** The source of the error that the value stands in for. */
  source?: string | undefined;
  /** Other code counts on the value as it is, so that no edit is safe. */
  isRelied?: boolean;
}

/** Where a handler reads what the value does not have, with no test before it and no other use of the value. */
function misreadIn(analysis: Analysis, handler: Handler, { kind, hasMessage }: NonError): Node | undefined {
  const mentions = mentionsOf(analysis.tree, handler);
  const uses = new Set(mentions.map((mention) => useOf(mention).kind));
  if (hasMessage || uses.has("tested") || (kind !== "absent" && uses.has("passed"))) return undefined;
  const reads = mentions.flatMap((mention) => memberOn(mention) ?? []);
  // A handler that asks an object for other fields is written for such objects too.
  const isObject = kind === "other" || kind === "instance";
  if (isObject && reads.some((read) => !isOfEveryError(memberName(read) ?? ""))) return undefined;
  const narrowing = new Narrowing(analysis, handler);
  return reads.find((read) => {
    const use = useOf(read).kind;
    const fails =
      kind === "absent" ? !read.optional : memberName(read) === "message" && use !== "tested" && use !== "defaulted";
    return fails && narrowing.shownAt(read) === Shown.Nothing;
  });
}

/** Whether a handler ends the value's way, and either asks it for no `message` or also takes it whole. */
function takesAsItIs(tree: Tree, handler: Handler, { kind }: NonError): boolean {
  if (!handler.code || filterOf(tree, handler).length > 0) return false;
  const mentions = mentionsOf(tree, handler);
  // To show `undefined` tells nobody anything.
  if (kind === "absent") return mentions.length === 0 || mentions.some((mention) => useOf(mention).kind === "tested");
  const isTakenWhole = mentions.some((mention) => useOf(mention).kind !== "read" && useOf(mention).kind !== "tested");
  return isTakenWhole || !mentions.some((mention) => memberName(memberOn(mention) ?? mention) === "message");
}

/** The lines on which another linter has been told to allow such a value. */
const allowedLinesIn = memoized((tree: Tree): ReadonlySet<number> => {
  const directives = tree.comments.filter(({ value }) => ALLOWS_NON_ERROR.test(value));
  return new Set(directives.map((comment) => tree.lineOf(comment) + (comment.value.includes("next-line") ? 1 : 0)));
});

/** Whether the code shows that the value is a signal or an answer, and is not meant for an Error. */
function isMeant(tree: Tree, raise: Node, { node, kind, isDesigned }: NonError): boolean {
  const { parent } = useOf(node);
  const gatherer = node === raise && parent.type === "ArrayExpression" ? invocationWith(parent) : undefined;
  return (
    !!isDesigned ||
    (!!gatherer && pathOf(gatherer.callee) === "Promise.allSettled") ||
    (kind !== "class" && sourcesNaming(tree, node).some((name) => isAwaitedByHandler(tree, name))) ||
    allowedLinesIn(tree).has(tree.lineOf(raise))
  );
}

const handlersByCode = memoized((tree: Tree) => groupBy<Handler, Node>(handlersIn(tree), ({ code }) => code));

function handlerAround(tree: Tree, raise: Node): Handler | undefined {
  for (let node = raise.parent; node; node = isFunction(node) ? undefined : node.parent) {
    const handler = node.type === "CatchClause" || isFunction(node) ? handlersByCode(tree).get(node)?.[0] : undefined;
    if (handler) return handler;
  }
  return undefined;
}

/** The event that a function listens for. */
const eventOf = (fn: Node): string | undefined => staticString(invocationWith(fn)?.arguments[0]);

/**
 * With nothing in the place of an error, the last handler of a server or a command crashes. A page's handler that has
 * dealt with the failure returns `Promise.reject()` to keep its chain stopped. Elsewhere, nothing is a way to say "no".
 */
function gradeOfNothing(analysis: Analysis, raise: Node, source: Source | undefined): Grade {
  const { tree } = analysis;
  const host = hostOf(analysis);
  const harm = isApplication(analysis) && host !== "page" ? "bug" : "risk";
  const isReturned = raise.type === "CallExpression" && isPromiseReject(tree, raise);
  if (isReturned && host === "page" && tree.own(ownerOf(raise), "CallExpression").length > 1) return "style";
  if (source || eventOf(ownerOf(raise)) === "error") return harm;
  if (raise.type === "ThrowStatement") return isApplication(analysis) ? "style" : "risk";
  return isReturned && host === "command" && !isInCallback(tree, raise) ? harm : "style";
}

/**
 * A library's `throw` goes to handlers that expect an Error, and its rejection is an answer, unless it hides why outside work
 * failed. An application's value is a signal to handlers of its own. A class or a function is a slip in any code.
 */
function gradeOfValue(analysis: Analysis, raise: Node, value: NonError, around: Handler | undefined): Grade {
  const { tree } = analysis;
  if (value.kind === "class" || value.kind === "function") return "risk";
  if (isApplication(analysis)) return "style";
  if (raise.type === "ThrowStatement") return "risk";
  const source = around && mentionsOf(tree, around).length === 0 && sourceOfHandler(analysis, around);
  return source && source.kind === "outside" && source.isLikely ? "risk" : "style";
}

/**
 * An application that has logged the failure raises the value only to stop its caller. The last handler of a command
 * still reads what it gets.
 */
function onlyStops(analysis: Analysis, raise: Node, { kind }: NonError): boolean {
  const statement = statementOf(raise);
  const siblings = (statement?.parent && statementsIn(statement.parent)) ?? [];
  const isLogged = siblings.some(
    (sibling) =>
      sibling.type === "ExpressionStatement" &&
      startOf(sibling) < startOf(raise) &&
      analysis.tree.inside(sibling, "CallExpression").some(isLogCall),
  );
  return isLogged && kind !== "class" && isApplication(analysis) && hostOf(analysis) !== "command";
}

export function harmOf(analysis: Analysis, raise: Node, value: NonError): Harm {
  const { tree } = analysis;
  const around = handlerAround(tree, raise);
  const failure = around && sourceOfHandler(analysis, around);
  const source = failure && mayFail(failure) ? failure : undefined;
  const trace = [...(source?.trace ?? []), placeOf(analysis, value.node, "What is raised here is no Error")];
  // After a call that never returns, a raise is only there for the compiler.
  if (isEnd(endingBefore(tree, raise, analysis.sight)))
    return { witness: { grade: "style", trace }, source: source?.label };
  const catchers = catchersOf(tree, raise);
  for (const handler of catchers) {
    const misread = misreadIn(analysis, handler, value);
    if (misread)
      return {
        witness: { grade: "bug", trace: [...trace, placeOf(analysis, misread, "It is read as an Error")] },
        misread,
      };
  }
  const isRelied = isMeant(tree, raise, value) || catchers.some((handler) => takesAsItIs(tree, handler, value));
  const grade =
    isRelied || onlyStops(analysis, raise, value)
      ? "style"
      : value.kind === "absent"
        ? gradeOfNothing(analysis, raise, source)
        : gradeOfValue(analysis, raise, value, around);
  // A page can render the text of a rejection, and could not render an Error.
  const mayBeShown = grade === "style" && raise.type === "CallExpression" && hostOf(analysis) === "page";
  return { witness: { grade, trace }, source: source?.label, isRelied: isRelied || mayBeShown };
}
