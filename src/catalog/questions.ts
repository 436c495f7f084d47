// What tells a function that asks a question from one that does something, beyond its verb.
import { words } from "./words.js";

/** Words that add nothing to the meaning of a name. */
export const ADVERBS = words("async do force internal maybe safe safely");
/** Names, as words with spaces, that have a question in them and still act: `checkOut`, `validateAndSave`. */
export const ACTS_DESPITE_ASKING = /^check ?(?:in|out)\b|\band\b|^ensure\b/;
/** Last words that make a question of any name. */
export const ASKING_ENDINGS = words("available exists supported works");
/** An action that is named for the ability which it tries out. */
export const NAMES_TRIAL = /^ensure\w*(?:Accessible|Reachable|Readable|Write?able)$/;
/** An action whose answer says whether something now holds. */
export const NAMES_STATE = /^ensure(?![a-z])/;
/** Calls that ask whether a file is there by failing if it is not. */
export const PROBES_FILE = /^(?:access|l?stat)(?:Sync)?$/;
export const GETTING_VERBS = words("find get in inside");
export const ASKS_MEMBERSHIP = /^(?:has|includes|contains|indexOf|is\w+In[A-Z]\w*)$/;

/** Calls whose value is not their callback, so that the name of the value is not the callback's. */
export const GIVES_OTHER_VALUE = words("catch flatMap map then");
export const TAKES_LISTENER = /^(?:on|once|(?:add|set|register)\w*(?:Listener|Handler|Command))$/;

/** A command line or a query whose success is the answer: that a program, a database or a Git object is there. */
export const ASKING_COMMAND =
  /(?:^|\s)(?:--version|-v|cat-file|rev-parse|show-ref|check-ignore|--is-ancestor|--error-unmatch)\b|^(?:which|select 1)\b/i;
export const READING_HTTP_METHODS = words("GET HEAD OPTIONS");
/** Calls that only chain or convert. */
export const DOES_NO_WORK = words("all catch finally race then BigInt Boolean Number RegExp String");
/** Actions that, where their value is used, make or replace it in memory. */
export const MAKES_VALUE = /^(?:create|replace|open|import|clone)/;
export const COLLECTIONS = words("Map Set WeakMap WeakSet");
export const LIST_METHODS = words("pop push shift unshift");

/** A field of a result that says which item failed, and not why. */
export const NAMES_ID = /^id$|Id$/;
