// Whether a call starts a promise. It is asked of nearly every statement, so the cheap questions come first.
import { builtinNamed } from "../../catalog/builtins.js";
import { isLogger } from "../../catalog/loggers.js";
import { isLazyLibraryCall } from "../../catalog/outside-work.js";
import { NEVER_ASYNC, SIGNALLING_METHODS } from "../../catalog/promises.js";
import { REPLY_OBJECTS } from "../../catalog/work-names.js";
import type { Analysis } from "../../failure/analysis.js";
import { effectOfCall } from "../../failure/calls.js";
import {
  isAwaitedElsewhere,
  isCataloguedPromise,
  isMostlyDropped,
  passesCallback,
  promiseCertainty,
} from "../../failure/promise-values.js";
import type { Certainty } from "../../failure/promise-values.js";
import { functionAt } from "../../flow/handlers.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { pathOf } from "../../syntax/names.js";
import { isFunction, lastName, methodName, receiverOf, rootOf, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { presumedLeaf } from "../source/leaves.js";
import { wants } from "../witness.js";

/** A package's declarations are the dearest files to read. They can only raise a finding whose call looks like outside work. */
function isWorthLookingUp(analysis: Analysis, call: Call, name: string): boolean {
  const builtin = builtinNamed(name);
  if (builtin) return !!builtin.async;
  if (isLazyLibraryCall(name)) return false;
  const { tree } = analysis;
  return (
    wants(analysis, "style") ||
    isCataloguedPromise(analysis, call) ||
    isAwaitedElsewhere(tree, call) ||
    presumedLeaf({ channel: "rejects", site: effectOfCall(tree, call).site }, true).kind === "outside"
  );
}

/** With a callback, on a reply, or through a local function of unknown origin such as a store's `dispatch`, each call gives something else. */
function mayWorkWithoutPromise(tree: Tree, call: Call): boolean {
  const binding = bindingOf(tree, unwrap(call.callee));
  return (
    isFunction(call.arguments.at(-1)) ||
    REPLY_OBJECTS.has(lastName(rootOf(call)) ?? "") ||
    (!!binding && binding.scope.type !== "Program" && !functionAt(tree, call.callee))
  );
}

/** How sure it is that an expression starts work, and gives the promise of it. Nothing if there is no sign of that. */
export function startsPromise(analysis: Analysis, node: Node): Exclude<Certainty, "never" | "unknown"> | undefined {
  if (node.type === "ImportExpression" || isPromiseConstruction(analysis.tree, node)) return "always";
  if (node.type === "TaggedTemplateExpression") return isCataloguedPromise(analysis, node) ? "always" : undefined;
  if (node.type !== "CallExpression" || isLogger(pathOf(node.callee))) return undefined;
  if (NEVER_ASYNC.has(lastName(node.callee) ?? "")) return undefined;
  if (isChained(node))
    return node.arguments.length > 0 ? "always" : startsPromise(analysis, receiverOf(node) ?? node.callee);
  const name = analysis.externalCalleeOf(node);
  if (name !== undefined && (!isWorthLookingUp(analysis, node, name) || passesCallback(analysis.tree, node)))
    return undefined;
  const certainty = promiseCertainty(analysis, node);
  if (certainty === "never" || certainty === "unknown") return undefined;
  if (
    certainty === "presumably" &&
    (SIGNALLING_METHODS.has(methodName(node) ?? "") || isMostlyDropped(analysis.tree, node))
  )
    return undefined;
  return certainty !== "always" && mayWorkWithoutPromise(analysis.tree, node) ? undefined : certainty;
}
