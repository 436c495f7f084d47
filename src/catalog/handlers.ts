// Names in and around a handler.
import { words } from "./words.js";

/** A function that is named for doing nothing. */
export const NOOP_NAME = /no_?op/i;
export const LIBRARY_NOOP = /(?:^|[:./])noop:?$/;

/** Calls that answer "is it there?" or "is it well formed?" by throwing. */
export const ASKS_BY_THROWING = /^(?:access|l?stat|exists)(?:Sync)?$|^URL$/;

/** First words of a call that only asks about the error that it is given. */
export const ASKS_ABOUT_ERROR = words(
  "can check contains ends equal equals has includes index instance is looks match matches search should some starts test was",
);
/** Calls that only give another form, or a part, of the error. */
export const CONVERTS_ERROR =
  /^(?:String|Number|Boolean|toString|toLowerCase|toUpperCase|trim|get\w*(?:Code|Status|Name|Type|Kind|Message))$/;
/** `_.get(error, "response.status")` is a property access. */
export const READS_PATH = /^(?:(?:_|lodash)\.)?get$/;
/** Guards that ask whether a value is an error at all, and not of which kind. */
export const ASKS_IF_ERROR =
  /^is(?:Object|Record|PlainObject|Error|ErrorLike|NativeError|(?:Node|Errno|System)\w*(?:Error|Exception))$/;
export const CLASSES_OF_ANY_ERROR = words("Error Object");
/** Methods that answer "not found" with -1. */
export const SEARCHING_METHODS = words("indexOf search");

/** A comment says that errors are dropped if one sentence has both of these. */
export const SPEAKS_OF_FAILURE = /\b(?:errors?|failures?|exceptions?|fails?)\b/i;
export const SPEAKS_OF_DROPPING =
  /\b(?:ignor|swallow|suppress|best.effort|(?:do|does|must|should) not (?:break|stop|affect))/i;

/** Words that say that an error is dropped, and not why. */
export const FILLER_WORDS = words(
  `a all an and any anything are away be block blank can catch continue deliberately do don dont drop dropped empty err error errors exception
   exceptions fail fails failure failures fine for go here ignore ignored ignoring intentional intentionally is it just left move no noop not nothing
   now ok okay on op pass purpose purposely safe safely see silence silent silently skip skipped suppress swallow swallowed t that the them this to we
   whatever care`,
);

/** A guard that is named for what the error is not: `isNotConnectionError`, but not `isNotFound` or `isNotAllowed`. */
export const DENIES_KIND = /^isNo[tn](?!Found|Exist|[A-Z][a-z]*(?:ed|ble)(?![a-z]))[A-Z]\w*Error$/;
/** Parts that an error of any kind can have, so that their presence names no kind. */
export const DETAIL_OF_ERROR = /(?:^l|L)(?:ine|oc|ocation)$|(?:^m|M)essage$|^(?:column|stack)$/;
/** Parts that every error has. */
export const PARTS_OF_ANY_ERROR = words("message stack");
/** Tests that every failure of their library's calls passes. */
export const COVERS_ITS_LIBRARY = /^(?:is)?AxiosError$/;
/** Words with which a comment above a test speaks of the kinds that fail it. */
export const SPEAKS_OF_THE_REST =
  /\b(?:other(?:s|wise)?|else|the rest|only|except|unless|don't|do not|not an error)\b/i;

/** The first parameter of a Node callback. */
export const ERROR_PARAMETER = /^(?:err|error|er|failure|problem)\d*$|^[a-z]\w*Err(?:or)?$/;
/** Node's own functions that take such a callback, by external name. */
export const TAKES_NODE_CALLBACK =
  /^(?:fs|graceful-fs|fs-extra|dns|zlib|crypto):(?!watch)\w+$|^child_process:exec(?:File)?$/;
/** Functions of packages that give such a callback an error alone, by external name. */
export const PACKAGE_GIVES_ERROR_ALONE = /^(?:request|glob)(?::|$)|^jsonwebtoken:(?:sign|verify)$/;
/** Methods of database drivers and models that do so. Their objects are mostly handed in, so only the method tells. */
export const QUERY_GIVES_ERROR_ALONE =
  /^(?:query|runSql|save|populate|distinct|toArray|countDocuments|find(?:One|ById)(?:And\w+)?|(?:insert|update|delete)(?:One|Many))$/;
/** Those that give their callback its values after a failure too, as does event-stream's `writeArray`, or that only fail with the machine. */
export const ALWAYS_GIVES_VALUE = /^(?:exec(?:File)?|writeArray|(?:pseudoR|r)andomBytes|randomFill|randomInt)$/;
/** Those that give it a collection of the results so far, or the buffer that they were given, by external name. */
export const GIVES_PARTIAL_RESULTS =
  /^(?:neo-)?async(?::|\/)(?:parallel|series|auto|times|mapValues|mapSeries|mapLimit|groupBy|concat)|^(?:graceful-)?fs:(?:read|write)v?$/;
export const TAKES_OTHER_CALLBACK = /^(?:on|once|use|catch|then|add\w*Listener)$|Error|^use[A-Z]/;
/** Words with which a comment in a callback speaks of its error. */
export const MENTIONS_ERROR = /\b(?:err|errors?|fail\w*|ignor\w+)\b/i;
