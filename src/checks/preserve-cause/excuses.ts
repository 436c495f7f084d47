// The cases in which a handler is right to leave its error behind.
import { reasonsOf } from "../../evidence/fate/reasons.js";
import { stepsIn } from "../../evidence/fate/statements.js";
import type { Analysis } from "../../failure/analysis.js";
import { journeyOf } from "../../failure/errors/made.js";
import { caughtBy, caughtReadsIn, isCaught } from "../../flow/caught.js";
import { conditionsAt } from "../../flow/conditions.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { originOf } from "../../symbols/references.js";
import { pathOf } from "../../syntax/names.js";
import { lastName, memberName, staticString, unwrap } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

const WITHHOLDS = /\b(?:redact|saniti[sz]|leak|expos(?:e|ing)|disclos|reveal|sensitive|mask(?:ed|ing)?\b)/i;
const SAYS_REDACTED = /\b(?:redacted|withheld|(?:reason|cause|details?) (?:is|are) (?:left out|omitted|hidden))\b/i;
const ON_PURPOSE = /\b(?:deliberately|intentionally|on purpose)\b/i;

const RENEWS_STACK = /\b(?:re-?throw|new error)\b[^.]*\b(?:for|to (?:attach|get|capture))\b[^.]*\bstack\b/i;

const saysWithheld = (reason: string): boolean =>
  WITHHOLDS.test(reason) || RENEWS_STACK.test(reason) || (ON_PURPOSE.test(reason) && /\bcause\b/.test(reason));

/** Whether the author says that the caught error must not get out, or is replaced for the sake of its stack. */
export function isWithheld(tree: Tree, handler: Handler, made: Invocation): boolean {
  return SAYS_REDACTED.test(staticString(made.arguments[0]) ?? "") || reasonsOf(tree, handler).some(saysWithheld);
}

/** Whether the handler turns a record, such as the output of a process, into an Error: the message and two fields come from it. */
export function convertsRecord(tree: Tree, handler: Handler, made: Invocation): boolean {
  const fieldOf = (value: Node | undefined): string | undefined => {
    const read = value && originOf(tree, value);
    return read?.type === "MemberExpression" && isCaught(tree, handler, read.object) ? memberName(read) : undefined;
  };
  const text = fieldOf(made.arguments[0]);
  if (text === undefined || text === "message") return false;
  const copied = journeyOf(tree, made).additions.flatMap(({ key, value }) =>
    key && fieldOf(value) === key ? key : [],
  );
  return copied.length > 1 && copied.includes(text);
}

/** Whether the caught error is known to be that of the timer which the work was raced against. It holds no news. */
export function isOwnTimeout(analysis: Analysis, handler: Handler, at: Node): boolean {
  const { tree } = analysis;
  const awaited = tree.inside(handler.guarded, "AwaitExpression").map(({ argument }) => originOf(tree, argument));
  const races = [handler.guarded, ...awaited].some((part) =>
    tree.inside(part, "CallExpression").some(({ callee }) => pathOf(callee) === "Promise.race"),
  );
  const namesTimeout = (test: Node): boolean => {
    const kind =
      test.type === "CallExpression"
        ? pathOf(test.callee)
        : test.type === "BinaryExpression" && test.operator === "instanceof" && lastName(test.right);
    return /timeout/i.test(kind || "") && caughtReadsIn(tree, handler, test).length > 0;
  };
  return races && conditionsAt(analysis, at, handler.code).some(({ test, holds }) => holds && namesTimeout(test));
}

/** Whether a `throw` ends in a handler of the same function that asks for no more than the class and the message. */
export function endsUnexamined(tree: Tree, raise: Node): boolean {
  const [clause] = raise.type === "ThrowStatement" ? clausesAround(raise) : [];
  const outer = clause && handlerAt(tree, clause);
  if (!outer || (clause.param && clause.param.type !== "Identifier")) return false;
  return caughtBy(tree, outer).reads.every((read) => {
    const { kind, parent } = useOf(read);
    return kind === "tested" || memberName(parent) === "message";
  });
}

/** `try { new URL(text) }` asks a question, and its error says no more than "no". */
export function onlyValidatesUrl({ guarded, call }: Handler): boolean {
  const [statement, another] = call ? [] : stepsIn(guarded);
  const made = statement?.type === "ExpressionStatement" && !another ? unwrap(statement.expression) : undefined;
  return made?.type === "NewExpression" && lastName(made.callee) === "URL";
}

/** Once a signal is aborted, the work fails only as an echo of that, and the new error names the true reason. */
export function reportsAbort(analysis: Analysis, handler: Handler, made: Invocation): boolean {
  return (
    /Abort|Cancel|Time(?:d?O|o)ut/.test(lastName(made.callee) ?? "") &&
    conditionsAt(analysis, made, handler.code).some(
      ({ test, holds }) => holds && /^(?:aborted|isCancellationRequested)$/.test(memberName(unwrap(test)) ?? ""),
    )
  );
}

/** Why a text did not decrypt is of use only to an attacker, so a handler that does not look is right not to. */
export function hidesDecryptionFailure(tree: Tree, handler: Handler): boolean {
  return (
    caughtBy(tree, handler).reads.length === 0 &&
    tree.inside(handler.guarded, "CallExpression").some(({ callee }) => /^decrypt/.test(lastName(callee) ?? ""))
  );
}
