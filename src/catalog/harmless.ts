// Calls that `fallible throws` takes not to fail, though their code is out of sight. A name that is in doubt stays out.
import { words } from "./words.js";

/** On a value of unknown type, a method that one of these classes has is taken to be theirs. */
export const DATA_CLASSES: readonly string[] = ["String", "Array", "RegExp", "Date"];
/** Those of their methods that databases, processes and pages have too, unless a function is given. */
export const SHARED_METHODS = words("exec fill find search");
/** Methods of other built-ins, and of schemas, that little else is named like. */
export const PLAIN_METHODS = words(`
  addEventListener bind has hasOwnProperty off on once preventDefault removeAllListeners removeEventListener removeListener
  safeParse stopPropagation toFixed unref`);
/** Where built-ins, and with a dot methods, take a function that they run at once. */
export const CALLBACK_POSITIONS: ReadonlyMap<string, number> = new Map([
  [".sort", 0],
  [".find", 0],
  ["Array.from", 1],
  ["Object.groupBy", 1],
  ["Map.groupBy", 1],
]);
/** Methods that give back what was put in, which can be a promise. */
export const GIVES_STORED_VALUE = words("at deref find findLast get pop reduce reduceRight shift");

/** The last name in a call of a logger that does nothing else, as `logIn` and `logAndThrow` do. */
export const LOG_METHODS = words(
  "child debug error fatal http info log notice silly success trace verbose warn warning",
);

/** Methods with which a server answers a request. */
export const REPLY_METHODS = words(`
  append clearCookie code contentType cookie end header json jsonp redirect send sendStatus set setHeader status type write writeHead`);

/** Packages that only colour or print text. */
export const TEXT_PACKAGES = words("ansi-colors ansis chalk cli-color colorette debug kleur picocolors tinyrainbow");

/** Tests of a value's type or form, by external name. */
export const TYPE_TEST =
  /^(?:lodash[^:]*:|underscore:|@sindresorhus\/is:|es-toolkit:|ramda:|util:types\.|util\/types:|net:)is[A-Z]\w*$/;

/** Node's assertions, by external name, and the class that they throw. */
export const NODE_ASSERTION = { name: /^assert:(?!AssertionError|rejects|doesNotReject)/, error: "AssertionError" };

/** The external names of values that run code as they are iterated. */
export const LAZY_SEQUENCE = /(?:Generator|Iterator|Iterable)#$/;
