// Whether a function is a `try?`: it runs its callback, and answers a throw with nothing and without a word.
import { ADOPTS_CALLBACK, CALLS_RECEIVER } from "../../catalog/language.js";
import { DROPS_BY_NAME } from "../../catalog/verbs.js";
import type { Handler } from "../../flow/handlers.js";
import { returnTypeOf } from "../../symbols/describe-function.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { callOf, contains, invocationWith, lastName, methodName } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import type { Answer } from "../answers.js";
import { handsErrorOn, logsError, mentionsError, tellsSomeone } from "../handing.js";
import { isForNamedKind } from "../named-kinds.js";
import { nameOf } from "../probes.js";

/** A callback that is declared to give nothing has no answer that could be looked at. */
function isRunForEffect(parameter: Node): boolean {
  const type = parameter.type === "Identifier" ? parameter.typeAnnotation?.typeAnnotation : undefined;
  return type?.type === "TSFunctionType" && returnTypeOf(type)?.type === "TSVoidKeyword";
}

/** Whether the guarded code takes the value of a call of one of the function's parameters. */
function guardsCallback(tree: Tree, fn: FunctionNode, { guarded }: Handler): boolean {
  return fn.params.some((parameter) => {
    const binding = isRunForEffect(parameter) ? undefined : bindingOf(tree, parameter);
    return (binding ? referencesTo(tree, binding).reads : []).some((read) => {
      if (!contains(guarded, read)) return false;
      const runner = invocationWith(read);
      if (runner) return ADOPTS_CALLBACK.has(methodName(runner) ?? "");
      const member = read.parent.type === "MemberExpression" && CALLS_RECEIVER.has(lastName(read.parent) ?? "");
      const call = callOf(member ? read.parent : read);
      return !!call && settledUseOf(call).kind !== "dropped";
    });
  });
}

/** The handler speaks up, or runs a callback that its caller has given for a failure. */
const givesNotice = (tree: Tree, { code }: Handler): boolean =>
  !!code &&
  tree
    .inside(code, "CallExpression")
    .some((call) => tellsSomeone(call) || bindingOf(tree, call.callee)?.kind === "parameter");

export function isSilentTry(tree: Tree, fn: FunctionNode, answer: Answer): boolean {
  const { handler } = answer;
  if (!guardsCallback(tree, fn, handler) || DROPS_BY_NAME.test(nameOf(fn) ?? "")) return false;
  // A wrapper that reports the error leaves a trace of it, and can be called for its effect.
  const reports =
    !!handler.code && (answer.value ? logsError(tree, handler) : mentionsError(tree, handler, handler.code.body));
  return !reports && !givesNotice(tree, handler) && !handsErrorOn(tree, handler) && !isForNamedKind(tree, answer);
}
