// Finds the new errors with which a handler replaces the one that it caught.
import { CONTINUATIONS, ROUTER_EXIT_CLASS, SAYS_WITHHELD, WITHHOLDING } from "../../catalog/error-words.js";
import { reasonsOf } from "../../evidence/fate.js";
import type { Analysis } from "../../failure/analysis.js";
import { extendsError, takesMessageFirst } from "../../failure/errors/classes.js";
import {
  callsErrorFactory,
  classOf,
  constructsError,
  isNamedLikeFactory,
  journeyOf,
} from "../../failure/errors/made.js";
import { caughtReadsIn } from "../../flow/caught.js";
import { clausesAround, functionAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { originOf } from "../../symbols/references.js";
import { contains, invocationWith, isFunction, lastName, memberOn, unwrapAwait } from "../../syntax/nodes.js";
import type { FunctionNode, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { Carriers } from "./carriers.js";
import { isKnownToBeNoError } from "./caught-value.js";
import { says } from "./wording.js";

/** A callback that only goes on with the handler's work, and gets no outcome of its own to report. */
function continuesHandler({ tree }: Analysis, fn: FunctionNode): boolean {
  const call = invocationWith(fn);
  if (!call || call.arguments[0] !== fn) return false;
  if (isPromiseConstruction(tree, call)) return true;
  return fn.params.length === 0 && CONTINUATIONS.has(lastName(call.callee) ?? "");
}

function belongsTo(analysis: Analysis, code: Node, node: Node): boolean {
  for (let ancestor = node.parent; ancestor && ancestor !== code; ancestor = ancestor.parent) {
    if (ancestor.type === "CatchClause" || ancestor.type === "ClassBody") return false;
    if (isFunction(ancestor) && !continuesHandler(analysis, ancestor)) return false;
  }
  return true;
}

function isNewError(analysis: Analysis, code: Node, made: Invocation): boolean {
  if (made.type === "NewExpression") {
    // What is thrown with `new` is taken for an error, unless its class is known to be something else.
    const isResponse = ROUTER_EXIT_CLASS.test(lastName(made.callee) ?? "");
    return constructsError(analysis, made) || (!isResponse && extendsError(classOf(analysis, made)) === "unknown");
  }
  const local = functionAt(analysis.tree, made.callee);
  if (local && contains(code, local)) return false;
  return isNamedLikeFactory(made) || constructsError(analysis, made) || callsErrorFactory(analysis, made);
}

function holdsCaught(analysis: Analysis, handler: Handler, { carries }: Carriers, made: Invocation): boolean {
  const { tree } = analysis;

  const copiesStack = (value: Node): boolean =>
    caughtReadsIn(tree, handler, value).some((read) => lastName(memberOn(read) ?? read) === "stack");
  // `Error()` turns its first argument into text, so that only the caught value as it is counts there.
  const [first, ...others] = made.arguments;
  const isMessage =
    first && unwrapAwait(originOf(tree, first)).type === "CallExpression" && takesMessageFirst(classOf(analysis, made));
  return (
    (isMessage ? others : made.arguments).some(carries) ||
    journeyOf(tree, made).additions.some(({ key, value }) =>
      key === "stack" ? copiesStack(value) : key !== "message" && carries(value),
    )
  );
}

/** Whether the author says that the caught error must not get out, so that to pass it on would do harm. */
function isWithheld(tree: Tree, handler: Handler, made: Invocation): boolean {
  return says(tree, made, SAYS_WITHHELD) || reasonsOf(tree, handler).some((reason) => WITHHOLDING.test(reason));
}

/** The errors that a handler makes and raises, and that do not hold the one that it caught. */
export function errorsWithoutCause(analysis: Analysis, handler: Handler): Invocation[] {
  const { tree } = analysis;
  const { code } = handler;
  if (!code) return [];
  const leavesHandler = (raise: Node): boolean =>
    raise.type !== "ThrowStatement" || !clausesAround(raise).some((clause) => contains(code.body, clause));
  const candidates = [...tree.inside(code.body, "NewExpression"), ...tree.inside(code.body, "CallExpression")];
  const raised = candidates.filter((made) => journeyOf(tree, made).raises.some(leavesHandler));
  if (raised.length === 0) return [];
  const carriers = new Carriers(analysis, handler);
  return raised.filter(
    (made) =>
      belongsTo(analysis, code, made) &&
      isNewError(analysis, code, made) &&
      !holdsCaught(analysis, handler, carriers, made) &&
      !isKnownToBeNoError(analysis, handler, made) &&
      !isWithheld(tree, handler, made),
  );
}
