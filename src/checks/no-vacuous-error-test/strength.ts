// How much an assertion can tell.
import {
  ANY_ERROR_CLASSES,
  ANY_ERROR_MEMBERS,
  ANY_ERROR_TYPES,
  DIFFERS,
  EQUALS,
  EXPECTS_ERROR,
  HAS_PROPERTY,
  HAS_TEXT,
  IS_ABSENT,
  IS_FALSE,
  IS_INSTANCE,
  IS_PRESENT,
  IS_TRUE,
  NEEDS_CALL,
  NEVER_HAPPENS,
  RULES_OUT,
  TYPE_BY_TAG,
} from "../../catalog/matchers.js";
import { claimOf } from "../../evidence/tests/assertions.js";
import type { Assertion } from "../../evidence/tests/assertions.js";
import { majorVersionOf } from "../../symbols/manifests.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { isLiteral, isNullish, keyName, memberName, memberOn, staticString, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";

/** Whether it is there only to fail: `assert.fail()`, `expect(true).toBe(false)`. */
export function alwaysFails(assertion: Assertion): boolean {
  const claim = claimOf(assertion);
  if (claim === "fail" || claim === "unreachable") return true;
  const subject = assertion.subject && unwrap(assertion.subject);
  const expected = assertion.expected[0] && unwrap(assertion.expected[0]);
  if (subject?.type !== "Literal") return false;
  if (expected?.type === "Literal" && EQUALS.test(claim)) return subject.value !== expected.value;
  if (expected?.type === "Literal" && DIFFERS.test(claim)) return subject.value === expected.value;
  return subject.value ? IS_FALSE.test(claim) || IS_ABSENT.test(claim) : IS_TRUE.test(claim);
}

/** Whether an `expect` stops short of a matcher's call, and so never throws. That of a request, as in supertest, is whole. */
export const isUnfinished = ({ node, start, style, words }: Assertion): boolean =>
  style === "expect" &&
  start.type === "CallExpression" &&
  start.callee.type === "Identifier" &&
  (words.length === 0 || (node.type === "MemberExpression" && NEEDS_CALL.test(words.at(-1) ?? "")));

/** Whether it fails unless its subject throws or rejects. */
export function demandsError(assertion: Assertion): boolean {
  const claim = claimOf(assertion);
  return EXPECTS_ERROR.test(claim) || claim.startsWith("rejects to");
}

/** Whether it says that its subject is not there, as `assert.ifError(error)` does. */
export function deniesSubject(assertion: Assertion): boolean {
  const claim = claimOf(assertion);
  const [expected] = assertion.expected;
  const subject = assertion.subject && unwrap(assertion.subject);
  if (subject?.type === "UnaryExpression" && subject.operator === "!")
    return IS_TRUE.test(claim) && !!pathOf(subject.argument);
  if (EQUALS.test(claim) && NEVER_HAPPENS.test(staticString(expected) ?? "")) return true;
  const isNothing = !!expected && (isNullish(expected) || isLiteral(expected, false));
  return (
    subject?.type === "Identifier" &&
    (IS_ABSENT.test(claim) || IS_FALSE.test(claim) || (EQUALS.test(claim) && isNothing))
  );
}

const isAnyError = (node: Node | undefined): boolean =>
  !!node && (ANY_ERROR_CLASSES.has(pathOf(node) ?? "") || ANY_ERROR_TYPES.has(staticString(node)?.toLowerCase() ?? ""));

/** The error, its message or its stack, or a test that is true of any error. */
export function isOfAnyError(node: Node): boolean {
  const inner = unwrap(node);
  switch (inner.type) {
    case "Identifier":
      return true;
    case "MemberExpression":
      return ANY_ERROR_MEMBERS.has(memberName(inner) ?? "") && unwrap(inner.object).type === "Identifier";
    case "BinaryExpression":
      if (inner.operator === "instanceof") return isAnyError(inner.right) && isOfAnyError(inner.left);
      return saysUnequal(inner.operator) && isNullish(inner.right) && isOfAnyError(inner.left);
    case "LogicalExpression":
      return isOfAnyError(inner.left) && isOfAnyError(inner.right);
    default:
      return false;
  }
}

/** Whether a claim about an error holds for every one. */
export function isTrueOfAnyError(claim: string, expected: Node | undefined): boolean {
  if (IS_TRUE.test(claim) || IS_PRESENT.test(claim)) return true;
  if (IS_INSTANCE.test(claim)) return isAnyError(expected);
  if (expected?.type === "CallExpression" && EQUALS.test(claim))
    return (
      memberName(expected.callee) === "anything" ||
      (memberName(expected.callee) === "any" && isAnyError(expected.arguments[0]))
    );
  return !!expected && DIFFERS.test(claim) && isNullish(expected);
}

/** Whether it only says what an error is not, as `notEqual(error.name, "AbortError")` does. */
export function rulesOut(assertion: Assertion): boolean {
  const claim = claimOf(assertion);
  const [expected] = assertion.expected;
  return RULES_OUT.test(claim) && !isTrueOfAnyError(claim, expected) && !isLiteral(expected, "");
}

/** The plain text that an assertion looks for in a message. */
function soughtText(assertion: Assertion): string | undefined {
  const [expected] = assertion.expected;
  if (!HAS_TEXT.has(claimOf(assertion))) return undefined;
  const pattern = expected?.type === "Literal" && "regex" in expected ? expected.regex : undefined;
  return pattern ? /^[\w ]+$/.exec(pattern.pattern)?.[0] : staticString(expected);
}

/** Whether an assertion on a caught error also passes for the test's own failure, which has one of the texts. */
export function acceptsOwnFailure(tree: Tree, assertion: Assertion, texts: readonly string[]): boolean {
  const { subject, expected } = assertion;
  const claim = claimOf(assertion);
  if (!subject || !isOfAnyError(subject) || !isOfAnyError(originOf(tree, subject))) return false;
  const field = bindingOf(tree, subject)?.id.parent;
  if (field?.type === "ArrayPattern" || (field?.type === "Property" && !ANY_ERROR_MEMBERS.has(keyName(field) ?? "")))
    return false;
  const sought = memberName(subject) === "message" ? soughtText(assertion) : undefined;
  if (sought !== undefined) return texts.some((text) => text.includes(sought));
  if (HAS_PROPERTY.has(claim)) return expected.length === 1 && ANY_ERROR_MEMBERS.has(staticString(expected[0]) ?? "");
  return isTrueOfAnyError(claim, expected[0]) || (EQUALS.test(claim) && isLiteral(expected[0], true));
}

/** `error.response.status` throws for the test's own failure, which has no such field. */
export function needsOwnField(error: Node): boolean {
  const field = memberOn(error);
  return !!field && !ANY_ERROR_MEMBERS.has(memberName(field) ?? "") && memberOn(field)?.optional === false;
}

/** Chai names a value's type by its tag, so that an error is no "object", and its own was once no "error". */
export function refusesByType(tree: Tree, assertion: Assertion, failure: Node): boolean {
  const type = staticString(assertion.expected[0])?.toLowerCase();
  if (!type || !TYPE_BY_TAG.claim.test(claimOf(assertion)) || assertion.subject?.type !== "Identifier") return false;
  const { library, errorSince } = TYPE_BY_TAG;
  const isPlain = failure.type !== "ThrowStatement" && (majorVersionOf(tree.path, library) ?? errorSince) < errorSince;
  return type !== (isPlain ? "object" : "error");
}

/** Whether an assertion on a caught error is sure to fail for a plain `Error` with this message. */
export function refusesOtherError(tree: Tree, assertion: Assertion, message: string): boolean {
  const { subject, expected } = assertion;
  const [wanted] = expected;
  const claim = claimOf(assertion);
  if (!subject || !wanted || isNullish(wanted) || acceptsOwnFailure(tree, assertion, [message])) return false;
  if (HAS_TEXT.has(claim)) return soughtText(assertion) !== undefined && memberName(subject) !== "stack";
  const isOfAnyClass = memberName(subject) === "name" && isAnyError(wanted);
  return (IS_INSTANCE.test(claim) || EQUALS.test(claim)) && !isOfAnyClass && !isLiteral(wanted, false);
}
