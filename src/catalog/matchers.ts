// What the assertions of Jest, Vitest, Jasmine, Chai, `node:assert` and Deno say. A claim is the words of one, such as "not toBe".
import { words } from "./words.js";

/** Modules that are themselves the function `assert`. */
export const ASSERT_MODULE = /^(?:node:|power-)?assert(?:\/strict)?$|^uvu\/assert$/;
/** Of those, the ones that take a string after the function as the assertion's own message. Chai matches it against the error's. */
export const NODE_ASSERT_MODULE = /^(?:node:)?assert/;
/** Deno's standard library, whose `assertRejects` is the `assert.rejects` of others. */
export const DENO_ASSERT_MODULE = /@std\/assert|\/std(?:@[^/]+)?\/(?:assert|testing\/asserts)/;
export const DENO_ASSERTION = /^assert(Rejects|Throws)$/;
/** Deno's tests often take those from a file of dependencies. */
export const DENO_TEST = "Deno.test";

/** Callees that start a chain of matchers. */
export const STARTS_CHAIN = /^(?:[^.]+\.)?expect(?:Async|\.soft)?$/;
/** Callees that are a whole assertion. One group holds the method. */
export const WHOLE_ASSERTION =
  /^(?:(?!console\.)[^.]+\.)?assert(?:\.([\w.]+))?$|^(?:chai\.)?should(?:\.([\w.]+))?$|^(?:[^.]+\.)?expect\.(fail|unreachable)$|^(fail)$/;
/** Helpers that are named for asserting. */
export const ASSERTING_HELPER = /^(?:expect|assert|should)(?![a-z])/;
/** Words that only make a chain readable. */
export const FILLER_WORDS = words(
  "and at be been but deep does has have is of same soft that to which with withContext",
);

export const EQUALS = /^(?:toBe|to(?:Strict)?Equal|eql?|equals?|(?:deep)?(?:[sS]trict)?[eE]qual)$/;
export const DIFFERS = /^(?:not (?:toBe|to(?:Strict)?Equal|eql?|equals?)|not(?:Deep)?(?:Strict)?Equal)$/;
/** Claims that rule one thing out. */
export const RULES_OUT = /^(?:not[ A-Z]|doesNot|isNot)/;
export const IS_TRUE = /^(?:ok|true|isOk|isTrue|toBeTruthy|toBeTrue|not toBeFalsy)$/;
export const IS_FALSE = /^(?:false|isFalse|notOk|isNotOk|not ok|toBeFalsy|toBeFalse|not toBeTruthy)$/;
export const IS_PRESENT =
  /^(?:exists?|isDefined|isNotNull|toBeDefined|not (?:toBeUndefined|toBeNull|undefined|null|empty))$/;
export const IS_ABSENT =
  /^(?:ifError|not exists?|notExists|isUndefined|isNull|toBeUndefined|toBeNull|undefined|null|not toBeDefined)$/;
export const IS_INSTANCE = /^(?:toBeInstanceOf|(?:an? )?instance[oO]f|an?|typeOf|toBeTypeOf)$/;
/** Chai's claims about a type, and its first major version whose own failure is a real `Error`. */
export const TYPE_BY_TAG = { claim: /^(?:an?|typeOf)$/, library: "chai", errorSince: 5 };
export const HAS_TEXT = words("contain contains include includes match string toContain toMatch");
export const HAS_PROPERTY = words("property toHaveProperty");

/** Words that call a function to see whether it throws. */
export const CALLS_SUBJECT = /^(?:toThrow\w*|throws?|Throw|doesNotThrow)$/;
/** Words that make an assertion a promise. */
export const WAITING_WORDS = words(
  "doesNotReject eventually fulfilled isFulfilled isRejected rejected rejectedWith rejects resolves",
);
/** Words that assert nothing unless they are called, or followed by a matcher. */
export const NEEDS_CALL = /^(?:rejects|resolves|throws?|to[A-Z]\w*)$/;
/** Claims that some error comes. Without an argument, any will do. */
export const EXPECTS_ERROR =
  /^(?:(?:rejects )?toThrow(?:Error)?|throws?|Throw|rejects|isRejected|(?:eventually )?(?:rejected(?:With)?|toBeRejected))$/;

/** What every error is an instance of, is of the type of, and has. */
export const ANY_ERROR_CLASSES = words("Error Object");
export const ANY_ERROR_TYPES = words("error object string");
export const ANY_ERROR_MEMBERS = words("message name stack");

/** Callees that are named for failing the test. */
export const FAILS_TEST =
  /^(?:fail(?:Test)?|exit|unreachable|(?:should|must)Not(?:Reach|Happen|Succeed|Resolve)\w*|assert(?:Fail|Unreachable|Never))$/;
/** Words with which a test complains that no error came. */
export const MISSES_ERROR =
  /should|expect|suppos|must|never|reach|did ?n[o']t|no (?:error|exception)|not thrown|succe|resolved/i;
/** A text that no real error has, with which a handler compares one in order to fail. */
export const NEVER_HAPPENS =
  /^(?:this |it )?(?:should|must) (?:not|never) (?:happen|occur|(?:be |get )?(?:here|called|reached))/i;
/** Helpers that look at the outcome of a test. */
export const VERIFYING_HELPER = /^(?:assert|check|expect|verify)[A-Z]/;
/** A name that says that an assertion is about an error. */
export const ABOUT_ERROR = /(?:\b|_)err(?:or)?s?(?![a-z])|Err(?:or)?s?(?![a-z])/;
/** Methods by which a handler keeps something for later assertions. */
export const COLLECTING_METHODS = words("add push set");
/** `Promise`'s functions that pass on the rejection of what they are given. */
export const PASSES_REJECTION = words("Promise.all Promise.any Promise.race Promise.resolve");
