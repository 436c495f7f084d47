// Names in and around a handler.
import { words } from "./words.js";

/** Methods of a promise that add a step to its chain. */
export const CHAINING_METHODS = words("catch finally then");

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
