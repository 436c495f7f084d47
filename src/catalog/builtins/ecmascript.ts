import { NEVER_REJECTS, parsing, promising, safe, seldomFailing } from "./entry.js";
import type { Builtin, Entries } from "./entry.js";

const DATE_PARTS = "FullYear Month Date Hours Minutes Seconds Milliseconds";

/** It refuses a text that is no whole number with one class, and such a number with another. */
const BIGINT: Builtin = {
  ...parsing("SyntaxError", "bigint"),
  throws: ["SyntaxError", "RangeError"],
  except: { when: "number", is: parsing("RangeError") },
};

const FAILING: readonly Entries[] = [
  ["", "JSON.parse", parsing("SyntaxError")],
  ["", "RegExp", parsing("SyntaxError", "RegExp")],
  ["", "BigInt", BIGINT],
  ["", "decodeURI decodeURIComponent", parsing("URIError", "string")],
  [
    "Intl.",
    "Collator DateTimeFormat ListFormat Locale NumberFormat PluralRules RelativeTimeFormat Segmenter getCanonicalLocales",
    parsing("RangeError"),
  ],
];

/** These fail on data so seldom that neither "throws" nor "is safe" would be a fair claim. */
const SELDOM_FAILING: readonly Entries[] = [
  ["", "JSON.stringify String.fromCodePoint", { returns: "string" }],
  ["String#", "normalize repeat toLocaleLowerCase toLocaleUpperCase", { returns: "string" }],
  ["Date#", "toISOString toLocaleString toLocaleDateString toLocaleTimeString", { returns: "string" }],
  ["", "Array", { returns: "Array" }],
  // Half of a surrogate pair.
  ["", "encodeURI encodeURIComponent", seldomFailing("string")],
  // A string is compiled as a pattern.
  ["String#", "match matchAll", seldomFailing()],
  ["String#", "search", seldomFailing("number")],
  // An empty array, with no value to start from.
  ["Array#", "reduce reduceRight", { except: { when: { argument: 1 }, is: safe() } }],
];

const PROMISES: readonly Entries[] = [
  ["Promise.", "all any race reject resolve try", { async: true, throws: [] }],
  ["Promise.", "allSettled", NEVER_REJECTS],
  ["Promise.", "withResolvers", safe("PromiseWithResolvers")],
  ["PromiseWithResolvers#", "promise", { type: "Promise" }],
  ["PromiseWithResolvers#", "resolve reject", safe("undefined")],
  ["Promise#", "then catch finally", { async: true, throws: [] }],
  ["", "Array.fromAsync", promising("Array")],
  ["AsyncGenerator#", "next return throw", promising()],
  ["AsyncIterator#", "next return throw", promising()],
  ["AsyncIterableIterator#", "next return throw", promising()],
  ["AsyncDisposableStack#", "disposeAsync", promising()],
];

const SAFE: readonly Entries[] = [
  // An error class makes an instance with or without `new`.
  ..."Error AggregateError EvalError RangeError ReferenceError SuppressedError SyntaxError TypeError URIError"
    .split(" ")
    .map((name): Entries => ["", name, safe(name)]),
  ["", "Error.captureStackTrace Date Map Set WeakMap WeakSet WeakRef Object Proxy Symbol Symbol.for", safe()],
  ["", "DisposableStack AsyncDisposableStack FinalizationRegistry WeakRef#deref Map.groupBy", safe()],
  ["", "String String.fromCharCode String.raw RegExp.escape", safe("string")],
  ["", "Number parseInt parseFloat Number.parseInt Number.parseFloat Date.now Date.parse Date.UTC", safe("number")],
  ["", "Boolean isNaN isFinite Array.isArray ArrayBuffer.isView Error.isError Reflect.has", safe("boolean")],
  ["Number.", "isFinite isInteger isNaN isSafeInteger", safe("boolean")],
  [
    "Math.",
    `abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 floor fround hypot imul log log10
     log1p log2 max min pow random round sign sin sinh sqrt tan tanh trunc`,
    safe("number"),
  ],
  ["", "Array.from Array.of Reflect.ownKeys", safe("Array")],
  ["Object.", "keys values entries getOwnPropertyNames getOwnPropertySymbols", safe("Array")],
  ["Object.", "is hasOwn isFrozen isSealed isExtensible prototype.hasOwnProperty.call", safe("boolean")],
  ["Object.", "prototype.toString.call", safe("string")],
  [
    "Object.",
    `assign create defineProperty defineProperties freeze fromEntries getOwnPropertyDescriptor
     getOwnPropertyDescriptors getPrototypeOf groupBy preventExtensions seal setPrototypeOf`,
    safe(),
  ],
  [
    "Array#",
    "concat copyWithin fill filter flat flatMap map reverse slice sort splice toReversed toSorted toSpliced",
    safe("Array"),
  ],
  ["Array#", "at entries find findLast keys pop shift values", safe()],
  ["Array#", "findIndex findLastIndex indexOf lastIndexOf push unshift", safe("number")],
  ["Array#", "every includes some", safe("boolean")],
  ["Array#", "join toString", safe("string")],
  [
    "String#",
    `charAt concat padEnd padStart replace replaceAll slice substr substring toLowerCase toString toUpperCase
     toWellFormed trim trimEnd trimStart`,
    safe("string"),
  ],
  ["String#", "charCodeAt indexOf lastIndexOf localeCompare", safe("number")],
  ["String#", "endsWith includes isWellFormed startsWith", safe("boolean")],
  ["String#", "at codePointAt", safe()],
  ["String#", "split", safe("Array")],
  ["RegExp#", "test", safe("boolean")],
  ["RegExp#", "exec", safe()],
  ["", "Map#has Map#delete Set#has Set#delete WeakMap#has WeakMap#delete WeakSet#has WeakSet#delete", safe("boolean")],
  ["", "Array#forEach Map#forEach Set#forEach Map#clear Set#clear", safe("undefined")],
  ["Map#", "get entries keys values", safe()],
  ["Map#", "set", safe("Map")],
  ["Set#", "entries keys values", safe()],
  ["Set#", "add difference intersection symmetricDifference union", safe("Set")],
  ["", "WeakMap#get WeakMap#set WeakSet#add", safe()],
  ["Date#get", `${DATE_PARTS} Day Time TimezoneOffset`, safe("number")],
  ["Date#getUTC", `${DATE_PARTS} Day`, safe("number")],
  ["Date#set", `${DATE_PARTS} Time`, safe("number")],
  ["Date#setUTC", DATE_PARTS, safe("number")],
  ["Date#", "toDateString toString toTimeString toUTCString", safe("string")],
  ["Date#", "toJSON valueOf", safe()],
];

const PROPERTIES: readonly Entries[] = [
  ["", "Array#length String#length Map#size Set#size", { type: "number" }],
  ["", "Error#message Error#name RegExp#source RegExp#flags", { type: "string" }],
];

export const ECMASCRIPT: readonly Entries[] = [...FAILING, ...SELDOM_FAILING, ...PROMISES, ...SAFE, ...PROPERTIES];
