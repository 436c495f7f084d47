// Whether a call starts a promise. It is asked of nearly every statement, so the cheap questions come first.
import { builtinNamed } from "../../catalog/builtins.js";
import { isLogger } from "../../catalog/loggers.js";
import { isLazyLibraryCall } from "../../catalog/outside-work.js";
import { OPTIONAL_THENABLES } from "../../catalog/promises.js";
import type { Analysis } from "../../failure/analysis.js";
import { effectOfCall } from "../../failure/calls.js";
import { isAwaitedElsewhere, isCataloguedPromise, isChained, promiseCertainty } from "../../failure/promise-values.js";
import type { Certainty } from "../../failure/promise-values.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { pathOf } from "../../syntax/names.js";
import { isFunction, lastName, rootOf } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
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

/** With a callback, or on a reply, a call that is awaited elsewhere need give no promise that matters here. */
const mayWorkWithoutPromise = (call: Call): boolean =>
  isFunction(call.arguments.at(-1)) || OPTIONAL_THENABLES.has(lastName(rootOf(call)) ?? "");

/** How sure it is that an expression starts work, and gives the promise of it. Nothing if there is no sign of that. */
export function startsPromise(analysis: Analysis, node: Node): Exclude<Certainty, "never" | "unknown"> | undefined {
  if (node.type === "ImportExpression" || isPromiseConstruction(analysis.tree, node)) return "always";
  if (node.type === "TaggedTemplateExpression") return isCataloguedPromise(analysis, node) ? "always" : undefined;
  if (node.type !== "CallExpression" || isLogger(pathOf(node.callee))) return undefined;
  if (isChained(node)) return node.arguments.length > 0 ? "always" : undefined;
  const name = analysis.externalCalleeOf(node);
  if (name !== undefined && !isWorthLookingUp(analysis, node, name)) return undefined;
  const certainty = promiseCertainty(analysis, node);
  if (certainty === "never" || certainty === "unknown") return undefined;
  return certainty !== "always" && mayWorkWithoutPromise(node) ? undefined : certainty;
}
