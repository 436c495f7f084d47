// Finds the assertions about errors that cannot do their job.
import type { Analysis } from "../../failure/analysis.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  closest,
  invocationWith,
  isFunction,
  methodCallOn,
  methodName,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import { claimOf } from "../../evidence/tests/assertions.js";
import type { Assertion } from "../../evidence/tests/assertions.js";
import { isTrueOfAnyError } from "./strength.js";

export type AssertionFault = "async" | "unawaited" | "uncalled" | "anyError";

const THROWS = /^(?:toThrow\w*|throws?|Throw|doesNotThrow)$/;
const WAITS = /^(?:rejects|resolves|doesNotReject|rejected|rejectedWith|isRejected|eventually|fulfilled|isFulfilled)$/;

/** An async function, or one that only hands on the promise of such a function. */
function onlyRejects(analysis: Analysis, subject: Node): boolean {
  const isAsync = (node: Node): boolean => {
    const fn = analysis.resolver.definition(analysis.valueOf(node));
    return fn.kind === "function" && fn.async && !fn.generator;
  };
  const fn = originOf(analysis.tree, subject);
  if (!isFunction(fn) || fn.async) return isAsync(subject);
  const [only, another] = fn.body.type === "BlockStatement" ? fn.body.body : [fn.body];
  const value =
    only?.type === "ReturnStatement" ? only.argument : only?.type === "ExpressionStatement" ? only.expression : only;
  const call = value && !another ? unwrap(value) : undefined;
  // An argument that is a call can throw at once.
  const hasPlainArguments = (args: Node[]): boolean =>
    args.every((arg) => analysis.tree.inside(arg, "CallExpression").length === 0);
  return call?.type === "CallExpression" && hasPlainArguments(call.arguments) && isAsync(call.callee);
}

/** The expression at which a promise is let go, if nothing waits for it. */
export function droppedAt(tree: Tree, promise: Node): Node | undefined {
  const next = methodCallOn(promise);
  // A callback can end the test, as in `.then(done)`.
  if (next) return undefined;
  const use = useOf(promise);
  const { kind, parent } = use;
  if (kind === "dropped" || kind === "voided") return promise;
  const binding = bindingOf(tree, targetOf(use));
  if (binding) return referencesTo(tree, binding).reads.length === 0 ? promise : undefined;
  const taker = invocationWith(parent.type === "ArrayExpression" ? parent : promise);
  if (taker)
    return /^Promise\.(?:all|race|any|resolve)$/.test(pathOf(taker.callee) ?? "") ? droppedAt(tree, taker) : undefined;
  const callback = kind === "returned" ? closest(promise, isFunction) : undefined;
  const loop = callback && invocationWith(callback);
  if (loop && methodName(loop) === "forEach") return promise;
  return loop && methodName(loop) === "map" ? droppedAt(tree, loop) : undefined;
}

function acceptsAnyError(assertion: Assertion): boolean {
  const { style, expected } = assertion;
  const claim = claimOf(assertion);
  const [first] = expected;
  const isAnyError = !first || pathOf(first) === "Error" || staticString(first) === "";
  if (style === "assert") {
    // Node takes a string as the assertion's own message; Chai matches it against the error's.
    const isOwnMessage = staticString(first) !== undefined && /^(?:node:)?assert/.test(assertion.library ?? "");
    return (
      /^(?:throws?|rejects|isRejected)$/.test(claim) &&
      (isOwnMessage || (isAnyError && (expected.length < 2 || assertion.library !== "chai")))
    );
  }
  if (/^(?:rejects )?toThrow(?:Error)?$|^(?:throws?|Throw|(?:eventually )?rejected(?:With)?)$/.test(claim))
    return isAnyError && expected.length < 2 && useOf(assertion.node).kind !== "read";
  return claim.startsWith("rejects ") && isTrueOfAnyError(claim.slice("rejects ".length), first);
}

export function faultOfAssertion(
  analysis: Analysis,
  assertion: Assertion,
  specific: boolean,
): AssertionFault | undefined {
  const { node, words, subject, library } = assertion;
  const waits = words.some((word) => WAITS.test(word));
  if (!waits && !words.some((word) => THROWS.test(word))) return undefined;
  const isUncalled =
    node.type === "MemberExpression" && /^(?:rejects|resolves|throws?|to[A-Z]\w*)$/.test(words.at(-1) ?? "");
  if (isUncalled) return /^(?:dropped|awaited|returned)$/.test(useOf(node).kind) ? "uncalled" : undefined;
  if (!waits && subject && onlyRejects(analysis, subject)) return "async";
  // Bun's matchers block. At the top of a script, a failed assertion still fails the process.
  const mustBeAwaited = waits && library !== "bun:test" && !words.includes("notify") && !!closest(node, isFunction);
  if (mustBeAwaited && droppedAt(analysis.tree, node)) return "unawaited";
  return specific && acceptsAnyError(assertion) ? "anyError" : undefined;
}
