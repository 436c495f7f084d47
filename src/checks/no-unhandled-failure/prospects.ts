// Where the host lives on, few forms can be more than `style`. Syntax tells which, before any callee is looked up.
import { isApplication } from "../../evidence/application.js";
import { hostOf } from "../../evidence/host.js";
import { makesClaim } from "../../evidence/reliance.js";
import { aftermathOf } from "../../evidence/uncaught.js";
import { codeOf, holdsInitialSpinner, spinnerOf } from "../../evidence/uncaught/audience.js";
import { wants } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { deferralOf } from "../../failure/ignored-callbacks.js";
import { isChained } from "../../syntax/chains.js";
import { invocationWith, isFunction, lastName, ownerOf } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";

const mayAnyMatter = (analysis: Analysis): boolean => wants(analysis, "style") || aftermathOf(analysis) === "fatal";

const leavesSpinner = ({ tree }: Analysis, code: FunctionNode | undefined): boolean =>
  !!code && (spinnerOf(tree, code) === "left on" || holdsInitialSpinner(tree, code));

/** Whether a dropped promise that is no check, and that no exit cuts off, can matter. */
export function mayDropMatter(analysis: Analysis, promise: Node): boolean {
  if (mayAnyMatter(analysis) || promise.type !== "CallExpression" || isChained(promise)) return true;
  const { tree } = analysis;
  const owner = ownerOf(promise);
  if (makesClaim(tree, owner)) return true;
  if (hostOf(analysis) !== "page") return isFunction(owner) && tree.own(owner, "AwaitExpression").length > 0;
  return !isApplication(analysis) || leavesSpinner(analysis, codeOf(tree, promise));
}

/** `code` is the callback's function, if it is written in this file. */
export function mayCallbackMatter(analysis: Analysis, callback: Node, code: FunctionNode | undefined): boolean {
  if (mayAnyMatter(analysis) || (code && analysis.tree.own(code, "ThrowStatement").length > 0)) return true;
  if (hostOf(analysis) === "page") return !isApplication(analysis) || leavesSpinner(analysis, code);
  // Nobody waits for a timer, or for a listener that stays.
  const call = invocationWith(callback);
  return !!call && (!deferralOf(callback) || lastName(call.callee) === "once");
}
