// Edits that let a test fail. None changes a test whose code fails as it should.
import { NODE_ASSERT_MODULE } from "../../catalog/matchers.js";
import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, newlineOf } from "../../edits/layout.js";
import { assertionsWithin } from "../../evidence/tests/assertions.js";
import type { Assertion } from "../../evidence/tests/assertions.js";
import { runnerOf } from "../../evidence/tests/runners.js";
import { testAround } from "../../evidence/tests/tests.js";
import { caughtReadsIn } from "../../flow/caught.js";
import type { Handler } from "../../flow/handlers.js";
import { commentsAfter } from "../../syntax/comments.js";
import { completes } from "../../syntax/completion.js";
import {
  closest,
  endOf,
  invocationWith,
  isFunction,
  isOneOf,
  lastName,
  memberOn,
  methodName,
  startOf,
  statementOf,
  withWrappers,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { refusesOtherError } from "./strength.js";

const GUARD_MESSAGE = "No error was thrown.";

const before = (node: Node, text: string): Edit => insertion(startOf(node), text);

/** Only the test itself is made async, and not if it takes `done`. */
export function awaitEdits(tree: Tree, promise: Node): Edit[] | undefined {
  const fn = closest(promise, isFunction);
  if (!fn || promise.parent?.type !== "ExpressionStatement") return undefined;
  const taker = invocationWith(fn);
  if (taker && lastName(taker.callee) === "forEach") return undefined;
  if (fn.async) return [before(promise, "await ")];
  const takesDone = fn.params.some((parameter) => lastName(parameter) === "done");
  if (fn !== testAround(tree, promise) || !taker || takesDone || fn.generator || fn.returnType) return undefined;
  return [before(fn, "async "), before(promise, "await ")];
}

/** Turns `toThrow` or `assert.throws` into its twin for promises. */
export function rejectsEdits(tree: Tree, { node, start, style, words, library }: Assertion): Edit[] | undefined {
  const waiting = settledUseOf(node).awaited ? [] : awaitEdits(tree, node);
  const [word, another] = words;
  if (!waiting || another || node.type !== "CallExpression" || node.callee.type !== "MemberExpression")
    return undefined;
  if (style === "expect")
    return word?.startsWith("toThrow") && !runnerOf(tree).lacksRejects
      ? [...waiting, insertion(endOf(start), ".rejects")]
      : undefined;
  const { property } = node.callee;
  return word === "throws" && NODE_ASSERT_MODULE.test(library ?? "")
    ? [...waiting, { range: [startOf(property), endOf(property)], text: "rejects" }]
    : undefined;
}

/** Finishes an assertion that stops short of a call. To await a promise is to assert that it resolves. */
export function finishEdits(tree: Tree, { node, words, subject }: Assertion): Edit[] | undefined {
  const word = words.at(-1);
  if (word === "throw" || word === "throws" || word === "toThrow") return [insertion(endOf(node), "()")];
  const waiting = settledUseOf(node).awaited ? [] : awaitEdits(tree, node);
  if (!waiting || words.length > 1) return undefined;
  if (word === "rejects") return [...waiting, insertion(endOf(node), ".toThrow()")];
  return word === "resolves" && isOneOf(subject, "CallExpression", "Identifier", "MemberExpression")
    ? [...waiting, { range: [startOf(node), endOf(node)], text: tree.textOf(subject) }]
    : undefined;
}

/** Gives the matcher a function that makes the call. */
export function wrapEdits(tree: Tree, { subject }: Assertion): Edit[] | undefined {
  return subject && tree.inside(subject, "AwaitExpression").length === 0 ? [before(subject, "() => ")] : undefined;
}

/** Throws where the guarded code gets through, if one of the handler's assertions would then refuse that error. */
export function guardEdits(tree: Tree, handler: Handler): Edit[] | undefined {
  const { code, call, guarded } = handler;
  if (!code) return undefined;
  const isRefused = assertionsWithin(tree, code.body).some(
    (assertion) =>
      (assertion.node === code.body || statementOf(assertion.node)?.parent === code.body) &&
      caughtReadsIn(tree, handler, assertion.node).length > 0 &&
      refusesOtherError(tree, assertion, GUARD_MESSAGE),
  );
  if (!isRefused) return undefined;
  const quote = /\bfrom '|\b(?:it|test|require)\('/.test(tree.text) ? "'" : '"';
  const guard = `throw new Error(${quote}${GUARD_MESSAGE}${quote});`;
  if (call) {
    const isPlain = methodName(call) === "catch" && !memberOn(call) && settledUseOf(call).kind !== "stored";
    return isPlain ? [insertion(endOf(withWrappers(guarded)), `.then(() => { ${guard} })`)] : undefined;
  }
  const last = guarded.type === "BlockStatement" ? guarded.body.at(-1) : undefined;
  if (!last || !completes(tree, guarded)) return undefined;
  return [insertion(endOf(commentsAfter(tree, last)[0] ?? last), newlineOf(tree) + indentOf(tree, last) + guard)];
}

/** Takes a `.catch()` off an assertion that the test waits for. */
export function uncatchEdits({ call, guarded }: Handler, failure: Node): Edit[] | undefined {
  if (!call || guarded !== failure || methodName(call) !== "catch" || startOf(call) !== startOf(guarded))
    return undefined;
  const { awaited, kind } = settledUseOf(call);
  return (awaited && kind === "dropped") || kind === "returned"
    ? [{ range: [endOf(guarded), endOf(call)], text: "" }]
    : undefined;
}
