// Finds the assertions about errors that cannot do their job.
import {
  ABOUT_ERROR,
  CALLS_SUBJECT,
  EXPECTS_ERROR,
  NEEDS_CALL,
  NODE_ASSERT_MODULE,
  PASSES_REJECTION,
  WAITING_WORDS,
} from "../../catalog/matchers.js";
import { assertionsWithin, claimOf, isRunnersOwn } from "../../evidence/tests/assertions.js";
import type { Assertion } from "../../evidence/tests/assertions.js";
import { runnerOf } from "../../evidence/tests/runners.js";
import { testAround } from "../../evidence/tests/tests.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  closest,
  invocationWith,
  isFunction,
  isOneOf,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  staticString,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf, useOf } from "../../syntax/usage.js";
import { awaitEdits, finishEdits, rejectsEdits, wrapEdits } from "./edits.js";
import { isTrueOfAnyError, isUnfinished } from "./strength.js";
import type { Vacuity } from "./vacuity.js";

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
function droppedAt(tree: Tree, promise: Node): Node | undefined {
  const next = methodCallOn(promise);
  // A callback can end the test, as in `.then(done)`.
  if (next) return undefined;
  const use = useOf(promise);
  const { kind, parent } = use;
  if (kind === "dropped" || kind === "voided") return promise;
  const binding = bindingOf(tree, targetOf(use));
  if (binding) return referencesTo(tree, binding).reads.length === 0 ? promise : undefined;
  const taker = invocationWith(parent.type === "ArrayExpression" ? parent : promise);
  if (taker) return PASSES_REJECTION.has(pathOf(taker.callee) ?? "") ? droppedAt(tree, taker) : undefined;
  const callback = kind === "returned" ? closest(promise, isFunction) : undefined;
  const loop = callback && invocationWith(callback);
  if (loop && methodName(loop) === "forEach") return promise;
  return loop && methodName(loop) === "map" ? droppedAt(tree, loop) : undefined;
}

function acceptsAnyError(assertion: Assertion): boolean {
  const { node, style, expected, library } = assertion;
  const claim = claimOf(assertion);
  const [first] = expected;
  if (!EXPECTS_ERROR.test(claim))
    return claim.startsWith("rejects ") && isTrueOfAnyError(claim.slice("rejects ".length), first);
  // Some assertions give the error back, for a closer look.
  const { kind } = settledUseOf(node);
  if (kind === "read" || (kind === "stored" && style === "assert")) return false;
  const isAnyError = !first || pathOf(first) === "Error" || staticString(first) === "";
  if (style === "expect") return isAnyError && expected.length < 2;
  const isOwnMessage = staticString(first) !== undefined && NODE_ASSERT_MODULE.test(library ?? "");
  return isOwnMessage || (isAnyError && (expected.length < 2 || NODE_ASSERT_MODULE.test(library ?? "")));
}

/** What a call in the place of a function gives, if that is known to be no function. */
function resultInPlaceOfFunction(analysis: Analysis, subject: Node): "promise" | "value" | undefined {
  if (!isOneOf(unwrapAwait(subject), "CallExpression", "NewExpression")) return undefined;
  const kinds = analysis.resolver.optionsOf(analysis.valueOf(subject)).map(({ kind }) => kind);
  if (kinds.every((kind) => kind === "promise")) return "promise";
  return kinds.every((kind) => kind === "primitive" || kind === "object" || kind === "instance") ? "value" : undefined;
}

type Fault = Omit<Vacuity, "grade" | "trace"> & { harm: string };

function faultOfThrows(analysis: Analysis, assertion: Assertion): Fault | undefined {
  const { tree } = analysis;
  const { subject } = assertion;
  if (!subject) return undefined;
  const seesRejection = runnerOf(tree).throwsSeesRejection && isRunnersOwn(tree, assertion);
  if (!seesRejection && onlyRejects(analysis, subject))
    return {
      kind: "async",
      harm: "This only sees what is thrown at once",
      remedy: "rejects",
      edits: rejectsEdits(tree, assertion),
    };
  const result = resultInPlaceOfFunction(analysis, subject);
  const harm = "This is given the result of the call";
  if (result === "value") return { kind: "calledEarly", harm, remedy: "wrap", edits: wrapEdits(tree, assertion) };
  return result && { kind: "calledEarly", harm, remedy: "rejects", edits: rejectsEdits(tree, assertion) };
}

function faultOfWaiting(tree: Tree, assertion: Assertion): Fault | undefined {
  const { node, words } = assertion;
  const isWaitedFor = (runnerOf(tree).waitsForAssertions && isRunnersOwn(tree, assertion)) || words.includes("notify");
  // At the top of a script, a failed assertion still fails the process.
  const dropped = isWaitedFor || !closest(node, isFunction) ? undefined : droppedAt(tree, node);
  const isLeftToRunner = runnerOf(tree).catchesUpOnAssertions && isRunnersOwn(tree, assertion);
  return (
    dropped && {
      kind: isLeftToRunner ? "leftToRunner" : "unawaited",
      harm: "The test does not wait for this",
      remedy: "await",
      edits: awaitEdits(tree, dropped),
    }
  );
}

function faultOfUncalled(tree: Tree, assertion: Assertion): Fault | undefined {
  const { kind } = useOf(assertion.node);
  const fn = closest(assertion.node, isFunction);
  // A helper can leave the matcher to its callers.
  const endsTest = kind === "returned" && !!fn && !!invocationWith(fn) && !!testAround(tree, assertion.node);
  if (kind !== "dropped" && kind !== "awaited" && !endsTest) return undefined;
  return { kind: "uncalled", harm: "This asserts nothing", remedy: "finish", edits: finishEdits(tree, assertion) };
}

/** The `expect` of an object that the test has made or is given, such as a request of Supertest, needs no matcher. */
function isMethodOfObject(tree: Tree, { start, library }: Assertion): boolean {
  const receiver = start.type === "CallExpression" && library === undefined ? receiverOf(start) : undefined;
  return !!receiver && (receiver.type !== "Identifier" || !!bindingOf(tree, receiver));
}

/** An `expect` that stops short of a matcher's call, and is given a function to run, or looks at an error. */
function lacksMatcher(tree: Tree, assertion: Assertion): boolean {
  const { node, style, subject, words } = assertion;
  if (style !== "expect" || !subject || (words.length === 0 && isMethodOfObject(tree, assertion))) return false;
  if (words.length === 0 && isFunction(subject)) return true;
  if (!isUnfinished(assertion)) return false;
  return (
    !!closest(node, (outer) => isOneOf(outer, "CatchClause")) ||
    tree.inside(subject, "Identifier").some(({ name }) => ABOUT_ERROR.test(name))
  );
}

/** A helper of the project can have a library's name, and wait for what that does not. */
function isProjectsOwn(analysis: Analysis, { start }: Assertion): boolean {
  const callee = start.type === "CallExpression" ? analysis.resolver.definition(analysis.calleeOf(start)) : undefined;
  return callee?.kind === "function" && callee.hasBody;
}

/** `expect(error).to.throw` only means that there is an error, which a whole assertion on its fields shows too. */
function isMadeUpFor(tree: Tree, { node, subject }: Assertion): boolean {
  const error = subject?.type === "Identifier" ? bindingOf(tree, subject) : undefined;
  const owner = ownerOf(node);
  return (
    !!error &&
    assertionsWithin(tree, owner).some(
      (other) =>
        other.subject?.type === "MemberExpression" &&
        bindingOf(tree, rootOf(other.subject)) === error &&
        ownerOf(other.node) === owner &&
        other.expected.length > 0,
    )
  );
}

/** In `expect(work()).not.to.throw`, the work runs before the assertion, and its error fails the test by itself. */
function hasRunAlready(tree: Tree, { subject, words }: Assertion): boolean {
  const work = subject && words.includes("not") ? originOf(tree, subject) : undefined;
  return work?.type === "AwaitExpression" || (work?.type === "CallExpression" && methodName(work) !== "bind");
}

export function faultOfAssertion(analysis: Analysis, assertion: Assertion, specific: boolean): Vacuity | undefined {
  const { tree } = analysis;
  const { node, words } = assertion;
  const isBare = lacksMatcher(tree, assertion);
  const waits = words.some((word) => WAITING_WORDS.has(word));
  if (!isBare && !waits && !words.some((word) => CALLS_SUBJECT.test(word))) return undefined;
  const isUncalled = isBare || (node.type === "MemberExpression" && NEEDS_CALL.test(words.at(-1) ?? ""));
  const fault = isUncalled
    ? faultOfUncalled(tree, assertion)
    : waits
      ? faultOfWaiting(tree, assertion)
      : faultOfThrows(analysis, assertion);
  if (fault) {
    if (!isUncalled && assertion.style === "assert" && isProjectsOwn(analysis, assertion)) return undefined;
    const isHarmless =
      fault.kind === "leftToRunner" ||
      (isUncalled &&
        CALLS_SUBJECT.test(words.at(-1) ?? "") &&
        (isMadeUpFor(tree, assertion) || hasRunAlready(tree, assertion)));
    return { ...fault, grade: isHarmless ? "style" : "risk", trace: [placeOf(analysis, node, fault.harm)] };
  }
  return specific && !isUncalled && acceptsAnyError(assertion)
    ? { kind: "anyError", grade: "style", trace: [placeOf(analysis, node, "Any error passes this")] }
    : undefined;
}
