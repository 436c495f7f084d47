// Built-ins that answer with nothing when the data is not as hoped, and the words with which code forces or checks them.
import { words } from "./words.js";

/** `match`: a pattern in a text. `find`: an item by a test. `key`: a value by its key. `end`: an item by position. */
export type SearchKind = "match" | "find" | "key" | "url" | "end" | "element" | "variable";

export const SEARCH_METHODS = words("at exec find findLast get getItem match parse pop querySelector shift");

/** For each kind of search, the calls that can show beforehand that it will succeed. */
export const CHECKS: Record<SearchKind, RegExp> = {
  match: /^(?:test|match|exec|search|startsWith|endsWith|includes|indexOf|(?:is|has|assert|validate|check)\w*)$/,
  find: /^(?:some|includes|has|find|findIndex|indexOf|every)$/,
  key: /^(?:has|includes|(?:is|has)[A-Z]\w*)$/,
  url: /^(?:canParse|(?:is|assert|validate)\w+)$/,
  end: /^(?:isEmpty|isNonEmpty\w*|at)$/,
  element: /^matches$/,
  variable: /^(?:hasOwn|assert\w*|require\w*)$/,
};

/** Tests that are true of a value which is there, and names that hold its error. */
export const ASKS_FOR_PRESENCE = words("has isOk ok some success test");
export const NAMES_ERROR = /err(?:or)?$/i;
export const ASKS_FOR_MEMBER = words("has includes");
/** Fields that say what kind of thing their object is. */
export const KIND_FIELDS = words("code kind name type");
/** Methods that put something into a collection, or list what is in it. */
export const FILLING_METHODS = words("append entries keys push set setItem unshift");

/** The external names of the classes that are searched. */
export const CLASSES = {
  array: /^Array#$/,
  list: /^(?:Array|String)#$/,
  map: /^(?:Weak)?Map#$/,
  pattern: /^RegExp(?:#|\(\))$/,
  string: /^String#$/,
  any: /^(?:Map|WeakMap|Set|Array|String|RegExp)#$/,
} as const;

/** What a peer or an earlier visit has filled: by the method that reads it, its classes and the names that it goes by. */
export const OUTSIDE_STORES = {
  get: {
    classes: /(?:^|:)(?:Headers|(?:Readonly)?URLSearchParams)#$/,
    names: /headers$|(?:search|query|url)_?params$/i,
  },
  getItem: { classes: /^(?:Storage#|localStorage|sessionStorage)$/, names: /storage$/i },
} as const;

/** An address or a part of one, which a router has mostly matched before the code sees it. */
export const ROUTED_TEXT = /\.(?:url|originalUrl|path|pathname|href|params\.\w+)$/;

/** Mail and other protocols have `headers` too, whose `get` can give a list or a default. These names are HTTP's. */
export const HTTP_MESSAGE = /(?:req|request|res|resp|response|fetch|event|ctx|context|raw|^r)$/i;

/** The header that every HTTP/1.1 request must have. */
export const REQUIRED_HEADER = /^host$/i;

export const NAMES_PATTERN = /(?:^|_|[a-z](?=[A-Z]))(?:re|rx|regexp?|pattern)$|^re(?:gexp?)?(?:_|[A-Z])/i;
export const MATCH_TYPE = /^RegExp\w+Array$/;
/** Packages whose `find` takes the list as its first argument. */
export const LIST_UTILITY = /^lodash|^underscore/;

/** Methods and paths that give a text of a fixed form. */
export const FORMATTERS = words("toDateString toExponential toFixed toISOString toPrecision toTimeString toUTCString");
export const FIXED_TEXT = /^process\.versions?\b|(?:^|\.)toString\.call$/;
/** Members that write a value out as a text which its parser takes back. */
export const SERIALIZERS = words("href origin stringify toISOString toJSON toString");
/** First words of a function whose failure depends on its arguments alone. */
export const PARSING_VERBS = words("as coerce convert decode from normalize parse to");

/** Methods that take the success of a Result, or throw. The first is neverthrow's alone. */
export const UNWRAPS = words("_unsafeUnwrap unwrap unsafeUnwrap unsafelyUnwrap unsafeCoerce");
/** Names of types that keep the absent case, or may. */
export const OPTIONAL_TYPE = /^(?:const|ReturnType|Awaited)$|Maybe|Optional|Nullable|Nullish/;
/** Calls that take `null` without a throw. */
export const CONVERSIONS = /^(?:Number|Boolean|String|JSON\.parse|(?:Number\.)?parse(?:Int|Float))$/;

/** How a comment says that a value is sure to be there. */
export const STATES_INVARIANT =
  /\b(?:already|always|cannot|can't|checked|ensured?|guaranteed?|known?|never|safe(?:ly)?|sure|validated|verified)\b/i;
