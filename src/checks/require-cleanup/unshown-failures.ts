// Whether a wait that is not shown to fail in ordinary operation is still reason enough for a finding.
import { REMOTE_RECEIVERS } from "../../catalog/work-names.js";
import { hostOf } from "../../evidence/host.js";
import type { Lifetime } from "../../evidence/lifetime.js";
import type { Source } from "../../evidence/source.js";
import type { Analysis } from "../../failure/analysis.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import { isFunction, ownerOf, rootOf, unwrap, unwrapAwait } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { isOutcomeTested } from "./by-value.js";
import type { SetUp } from "./pairs/set-up.js";

function isPlainParameter(binding: Binding | undefined): boolean {
  return binding?.kind === "parameter" && binding.id.parent === binding.scope;
}

/** A promise that others settle, a race, or the caller's own work: any of these is there to be able to reject. */
export function isOpenEnded(tree: Tree, promise: Node): boolean {
  if (promise.type !== "CallExpression") return true;
  const path = pathOf(promise.callee);
  return path === "Promise.race" || path === "Promise.any" || isPlainParameter(bindingOf(tree, promise.callee));
}

/** A prop, or a function that a hook gave, of which only the verb suggests a request. */
export function isPagesOwnCall(tree: Tree, wait: Node, { depth, kind, isPresumed }: Source): boolean {
  const call = unwrapAwait(wait);
  if (call.type !== "CallExpression" || depth > 0 || (kind !== "unknown" && !isPresumed)) return false;
  const holder = bindingOf(tree, call.callee)?.id.parent;
  if (holder?.type === "Property") return isFunction(ownerOf(holder));
  const steps = pathOf(call.callee)?.split(".").slice(0, -1) ?? [];
  return steps.includes("props") && !steps.some((step) => REMOTE_RECEIVERS.has(wordsOf(step).at(-1) ?? ""));
}

/**
 * A page's own functions mostly deal with their failures, wherever they come from: a prop, a hook or a pipeline.
 * That leaves a library's call, and a plain call of something out of sight whose result is taken on trust.
 */
function pageCallMayReject(analysis: Analysis, wait: Node, call: Node, source: Source): boolean {
  const { tree } = analysis;
  if (call.type === "NewExpression") return true;
  if (source.depth > 0 || call.type !== "CallExpression" || call.callee.type === "CallExpression") return false;
  const binding = bindingOf(tree, rootOf(call));
  if (binding?.kind === "import" && analysis.calleeOf(call).kind === "external") return true;
  const isOutOfSight = !binding || binding.kind === "import" || isPlainParameter(binding);
  return isOutOfSight && !isOutcomeTested(tree, unwrapAwait(wait));
}

/** `wait` is an `await`, or the promise before a `.then()`. */
export function isWorthGuarding(
  analysis: Analysis,
  { handle, kind: pair }: SetUp,
  { kind }: Lifetime,
  wait: Node,
  source: Source,
): boolean {
  if (source.kind === "outside" && !source.isPresumed) return false;
  if (kind === "resource") return true;
  // Code pauses something in order to wait, as a rule for room in a queue.
  if (pair === "mode" && kind === "other" && source.kind !== "thrown") return false;
  const promise = unwrap(wait.type === "AwaitExpression" ? wait.argument : wait);
  if (kind !== "display" && isOpenEnded(analysis.tree, promise)) return true;
  const host = hostOf(analysis);
  if (kind === "display" || host === "page")
    return pageCallMayReject(analysis, wait, originOf(analysis.tree, promise), source);
  // A library cannot know what its users' code does, nor how long their process lives.
  return kind === "gate" || !!handle || source.kind === "thrown" || host === "unknown";
}
