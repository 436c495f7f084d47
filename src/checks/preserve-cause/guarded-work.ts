// Whether guarded code can fail for several reasons, or only says "no" to its input.
import { CHECKING_WORDS, FETCHING_VERBS, LOCAL_WORK, PROMPTS_USER, RUNS_PROGRAM } from "../../catalog/error-words.js";
import { destinationsOf } from "../../evidence/fate/destinations.js";
import { mayFail, sourceOfHandler, sourceOfStep } from "../../evidence/source.js";
import type { Source } from "../../evidence/source.js";
import type { Analysis } from "../../failure/analysis.js";
import { handlersIn } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import type { FunctionSite } from "../../symbols/values.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  contains,
  endOf,
  isOneOf,
  lastName,
  methodName,
  ownerOf,
  receiverOf,
  staticString,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Whether a step is a parser, a validator or a probe, whose failure says little more than "no". */
function onlyChecks(step: Node): boolean {
  const call = unwrapAwait(step);
  // To import a package by its name asks whether it is installed.
  if (call.type === "ImportExpression") return /^[@\w]/.test(staticString(call.source) ?? "");
  if (!isOneOf(call, "CallExpression", "NewExpression")) return call.type === "ThrowStatement";
  // In `ky(url).json()`, the wait is for the request too.
  const request = call.type === "CallExpression" && methodName(call) === "json" ? receiverOf(call) : undefined;
  if (request?.type === "CallExpression" && request.arguments.length > 0) return false;
  const words = wordsOf(lastName(call.callee) ?? "");
  return (
    !FETCHING_VERBS.has(words[0] ?? "") &&
    (words.some((word) => CHECKING_WORDS.has(word)) || CHECKING_WORDS.has(words.join("")))
  );
}

/** The guarded work that can fail for several reasons, which only its error tells apart. */
export function workOf(analysis: Analysis, handler: Handler): Source | undefined {
  const { tree } = analysis;
  const isWork = (source: Source): boolean => mayFail(source) && !!source.step && !onlyChecks(source.step);
  const likeliest = sourceOfHandler(analysis, handler);
  if (isWork(likeliest)) return likeliest;
  const steps = [...tree.inside(handler.guarded, "AwaitExpression"), ...tree.inside(handler.guarded, "CallExpression")];
  for (const step of mayFail(likeliest) ? steps : []) {
    const source = ownerOf(step) === ownerOf(handler.guarded) && !onlyChecks(step) && sourceOfStep(analysis, step);
    if (source && isWork(source)) return source;
  }
  return undefined;
}

function callAt({ step }: Source): Call | undefined {
  const call = step && unwrapAwait(step);
  return call?.type === "CallExpression" ? call : undefined;
}

/** Whether the work is a call of the file system, or runs a program. */
export function isLocal(analysis: Analysis, work: Source): boolean {
  const call = callAt(work);
  return (
    !!call && (RUNS_PROGRAM.test(lastName(call.callee) ?? "") || LOCAL_WORK.test(analysis.externalCalleeOf(call) ?? ""))
  );
}

/** A prompt rejects when its user cancels, with nothing more to tell. */
export function asksUser(analysis: Analysis, work: Source): boolean {
  const call = callAt(work);
  return !!call && PROMPTS_USER.test(analysis.externalCalleeOf(call) ?? "");
}

/** The first and last lines of each part of a function whose errors it logs. */
const readLoggedLines = ({ tree, node }: FunctionSite): [number, number][] =>
  handlersIn(tree)
    .filter((handler) => contains(node, handler.node) && destinationsOf(tree, handler).has("shown"))
    .map(({ guarded }) => [tree.lineOf(guarded), tree.lineAt(endOf(guarded))]);

/** Whether the function that is called has logged the error before it let it out. */
export function isLoggedByCallee(analysis: Analysis, work: Source): boolean {
  const call = callAt(work);
  const inCallee = work.trace.at(-2);
  const callee = call && inCallee && analysis.calleeOf(call);
  if (!inCallee || callee?.kind !== "function") return false;
  return callee.read(readLoggedLines).some(([first, last]) => first <= inCallee.line && inCallee.line <= last);
}

/** The guarded calls whose input the new error names. */
export function callsQuotedBy(tree: Tree, { guarded }: Handler, made: Invocation): Invocation[] {
  const calls = [...tree.inside(guarded, "CallExpression"), ...tree.inside(guarded, "NewExpression")];
  const namesIn = (call: Invocation): (string | undefined)[] =>
    call.arguments.flatMap((argument) => tree.inside(argument, "Identifier")).map(pathOf);
  const quoted = new Set(namesIn(made));
  return calls.filter((call) => namesIn(call).some((name) => quoted.has(name)));
}

/** Whether the new error names what a parser was given, which is all that the parser's error would add. */
export const quotesInput = (tree: Tree, handler: Handler, made: Invocation): boolean =>
  callsQuotedBy(tree, handler, made).some(onlyChecks);
