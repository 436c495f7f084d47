// Texts whose form is fixed by what makes them, so that a pattern for that form does not depend on data.
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  invocationWith,
  lastName,
  memberName,
  methodCallOn,
  methodName,
  receiverOf,
  rootOf,
  staticString,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The code that makes a text: its own expression, the promise that gives it, or the calls on its reader. */
function makersOf(tree: Tree, text: Node): Node[] {
  const origin = originOf(tree, text, unwrapAwait);
  const holder = bindingOf(tree, rootOf(origin));
  const then = holder?.kind === "parameter" ? invocationWith(holder.scope) : undefined;
  const promise = then && methodName(then) === "then" ? receiverOf(then) : undefined;
  if (promise) return [promise];
  if (!holder || memberName(origin) !== "result") return [origin];
  return referencesTo(tree, holder).reads.flatMap((read) => methodCallOn(read) ?? []);
}

/** Whether a pattern asks for a `data:` URL, and names no media type. */
const takesAnyDataUrl = (pattern: string): boolean =>
  /^\^?data:/.test(pattern) && !/[a-z]{3}/i.test(pattern.replace(/data:|base64/g, ""));

const makesDataUrl = (tree: Tree, maker: Node): boolean =>
  tree.inside(maker, "CallExpression").some(({ callee }) => /(?:As|^to|To)DataUR[LI]$/.test(lastName(callee) ?? ""));

const asksForVersion = (tree: Tree, maker: Node): boolean =>
  tree.inside(maker, "Literal").some((argument) => /(?:^| )--version$/.test(staticString(argument) ?? ""));

/** Whether a pattern takes apart a data URL that was just made, or picks the number from a program's `--version`. */
export function fitsKnownText(tree: Tree, pattern: string, text: Node): boolean {
  if (takesAnyDataUrl(pattern)) return makersOf(tree, text).some((maker) => makesDataUrl(tree, maker));
  return pattern.includes("\\d") && makersOf(tree, text).some((maker) => asksForVersion(tree, maker));
}

const FORMATS = /^(?:toISOString|toUTCString|toTimeString|toDateString|toFixed|toExponential|toPrecision)$/;

/** A text that the language has formatted, or that an earlier pattern has picked out for a `replace` callback. */
export function hasFixedForm(tree: Tree, text: Node): boolean {
  if (text.type === "CallExpression") {
    const [radix] = methodName(text) === "toString" ? text.arguments : [];
    if (radix?.type === "Literal" && typeof radix.value === "number") return true;
    return FORMATS.test(methodName(text) ?? "") || /(?:^|\.)toString\.call$/.test(pathOf(text.callee) ?? "");
  }
  const binding = bindingOf(tree, text);
  const call = binding?.kind === "parameter" ? invocationWith(binding.scope) : undefined;
  return !!call && /^replace(?:All)?$/.test(methodName(call) ?? "");
}
