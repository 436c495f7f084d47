// How much an assertion can tell.
import { originOf } from "../../symbols/references.js";
import { pathOf } from "../../syntax/names.js";
import { isLiteral, isNullish, memberName, staticString, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { claimOf } from "../../evidence/tests/assertions.js";
import type { Assertion } from "../../evidence/tests/assertions.js";

const EQUALS = /^(?:toBe|to(?:Strict)?Equal|eql?|equals?|(?:deep)?(?:[sS]trict)?[eE]qual)$/;
const DIFFERS = /^(?:not (?:toBe|to(?:Strict)?Equal|eql?|equals?)|not(?:Deep)?(?:Strict)?Equal)$/;
const TRUE = /^(?:ok|true|isOk|isTrue|toBeTruthy|toBeTrue|not toBeFalsy)$/;
const FALSE = /^(?:false|isFalse|notOk|isNotOk|not ok|toBeFalsy|toBeFalse|not toBeTruthy)$/;
const PRESENT = /^(?:exists?|isDefined|isNotNull|toBeDefined|not (?:toBeUndefined|toBeNull|undefined|null|empty))$/;
const ABSENT =
  /^(?:ifError|not exists?|notExists|isUndefined|isNull|toBeUndefined|toBeNull|undefined|null|not toBeDefined)$/;
const INSTANCE = /^(?:toBeInstanceOf|(?:an? )?instance[oO]f|an?|typeOf|toBeTypeOf)$/;

/** Whether it is there only to fail: `assert.fail()`, `expect(true).toBe(false)`. */
export function alwaysFails(assertion: Assertion): boolean {
  const claim = claimOf(assertion);
  if (claim === "fail" || claim === "unreachable") return true;
  const subject = assertion.subject && unwrap(assertion.subject);
  const expected = assertion.expected[0] && unwrap(assertion.expected[0]);
  if (subject?.type !== "Literal") return false;
  if (expected?.type === "Literal" && EQUALS.test(claim)) return subject.value !== expected.value;
  if (expected?.type === "Literal" && DIFFERS.test(claim)) return subject.value === expected.value;
  return subject.value ? FALSE.test(claim) || ABSENT.test(claim) : TRUE.test(claim);
}

/** Whether it says that its subject is not there, as `assert.ifError(error)` does. */
export function deniesSubject(assertion: Assertion): boolean {
  const claim = claimOf(assertion);
  const [expected] = assertion.expected;
  const subject = assertion.subject && unwrap(assertion.subject);
  if (subject?.type === "UnaryExpression" && subject.operator === "!")
    return TRUE.test(claim) && !!pathOf(subject.argument);
  const isNothing = !!expected && (isNullish(expected) || isLiteral(expected, false));
  return (
    subject?.type === "Identifier" && (ABSENT.test(claim) || FALSE.test(claim) || (EQUALS.test(claim) && isNothing))
  );
}

const isAnyError = (node: Node | undefined): boolean =>
  !!node &&
  (/^(?:Error|Object)$/.test(pathOf(node) ?? "") || /^(?:error|object|string)$/i.test(staticString(node) ?? ""));

/** The error, its message or its stack, or a test that is true of any error. */
export function isOfAnyError(node: Node): boolean {
  const inner = unwrap(node);
  switch (inner.type) {
    case "Identifier":
      return true;
    case "MemberExpression":
      return /^(?:message|stack|name)$/.test(memberName(inner) ?? "") && unwrap(inner.object).type === "Identifier";
    case "BinaryExpression":
      if (inner.operator === "instanceof") return isAnyError(inner.right) && isOfAnyError(inner.left);
      return inner.operator.startsWith("!=") && isNullish(inner.right) && isOfAnyError(inner.left);
    case "LogicalExpression":
      return isOfAnyError(inner.left) && isOfAnyError(inner.right);
    default:
      return false;
  }
}

/** Whether a claim about an error holds for every one. */
export function isTrueOfAnyError(claim: string, expected: Node | undefined): boolean {
  if (TRUE.test(claim) || PRESENT.test(claim)) return true;
  if (INSTANCE.test(claim)) return isAnyError(expected);
  if (expected?.type === "CallExpression" && EQUALS.test(claim))
    return (
      memberName(expected.callee) === "anything" ||
      (memberName(expected.callee) === "any" && isAnyError(expected.arguments[0]))
    );
  return !!expected && DIFFERS.test(claim) && isNullish(expected);
}

/** The plain text that an assertion looks for in a message. */
function soughtText(assertion: Assertion): string | undefined {
  const [expected] = assertion.expected;
  if (!/^(?:toContain|toMatch|include|includes|contains?|match|string)$/.test(claimOf(assertion))) return undefined;
  const pattern = expected?.type === "Literal" && "regex" in expected ? expected.regex : undefined;
  return pattern ? /^[\w ]+$/.exec(pattern.pattern)?.[0] : staticString(expected);
}

/** Whether an assertion on a caught error also passes for the test's own failure, which has one of the texts. */
export function acceptsOwnFailure(tree: Tree, assertion: Assertion, texts: readonly string[]): boolean {
  const { subject, expected } = assertion;
  const claim = claimOf(assertion);
  if (!subject || !isOfAnyError(subject) || !isOfAnyError(originOf(tree, subject))) return false;
  const sought = memberName(subject) === "message" ? soughtText(assertion) : undefined;
  if (sought !== undefined) return texts.some((text) => text.includes(sought));
  if (/^(?:toHaveProperty|property)$/.test(claim))
    return expected.length === 1 && /^(?:message|stack|name)$/.test(staticString(expected[0]) ?? "");
  return isTrueOfAnyError(claim, expected[0]) || (EQUALS.test(claim) && isLiteral(expected[0], true));
}
