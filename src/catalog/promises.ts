// What names and comments say about a promise.
import { words } from "./words.js";

/** `parseAsync`, but not the question `isAsync`. */
export const NAMED_ASYNC = /^(?!is|has).*[a-z]Async$/;
export const READS_BODY = words("arrayBuffer blob formData json");
export const COMBINATORS = words("Promise.all Promise.allSettled Promise.any Promise.race");

/** Methods that mostly give no promise, though they are awaited by mistake. */
export const SIGNALLING_METHODS = words("dispatch emit end fire postMessage push send write");

/** Methods of a messaging client, which give a promise in some libraries and take a callback in others. */
export const MESSAGING_METHODS = words("ack broadcast nack notify ping publish sendToQueue subscribe unsubscribe");

/** A comment that says that a promise is left running by design. */
export const NOT_AWAITED_ON_PURPOSE =
  /\b(?:don['’]?t|do not|no need to|not need to|must not|should not|shouldn['’]t|won['’]t|can['’]?t|cannot|without|avoid)\s+(?:\S+\s+){0,3}\W?(?:a?wait|block)|\b(?:not?|un)[ -]?\W?a?wait|\bnot return(?:ed)? (?:\S+ ){0,2}promise|fire.(?:and|&|n).forget|in (?:the )?background|non-?blocking|\b(?:intentional|deliberate|purposeful|purposely|on purpose)/i;
/** A directive that turns off another linter's rule for the same form. One that promises a fix does not count. */
export const SILENCES_PROMISE_RULE =
  /(?:no-?floating-?promises|no-?misused-?promises|return-await|catch-or-return)(?!.*\b(?:TODO|FIXME|XXX)\b)/is;

/** First words of a function that is called to stop its caller, by failing. */
export const GUARDING_VERBS = words(
  "assert authenticate authorize check enforce ensure guard must require throw validate verify",
);
/** The same, told by what is checked: `testPermission`, `confirmAccess`. */
export const GUARDS_ACCESS = /^(?:test|confirm|restrict|has|can)\w*(?:Permissions?|Access|Ownership|Role)$/;
/** Words in the name of work that may go on for as long as the program does, so that an `await` would never end. */
export const ENDLESS_WORK = words("consume drain listen loop monitor poll pump run schedule serve start watch worker");

/** Libraries whose own promises drop or only print a rejection, where Node's would end the process. */
export const QUIET_PROMISES = words("bluebird kew q");

/** Methods that put a value into a collection. */
export const COLLECTS = words("add push set unshift");

/** The name of a function that waits for a promise only so long. */
export const LIMITS_WAIT = /time_?(?:out|limit)|deadline|(?:^|\.)race|abortable/i;

/** Methods of an array that test what their callback gives. */
export const ASKS_CALLBACK = words("every filter find findIndex findLast findLastIndex some");

/** Work of a page whose failure shows by itself: TanStack Query keeps a mutation's error as state, and a paste finds nothing. */
export const SHOWS_ITS_FAILURE = /\b(?:mutateAsync|clipboard\.write(?:Text)?)\b/;

/** First words of a call that only tells others what has happened. Its caller seldom means to wait. */
export const ANNOUNCING_VERBS = words("broadcast capture dispatch emit fire log notify publish report track trigger");

/** Common calls that give no promise on any object, so that their callee need not be looked up. */
export const NEVER_ASYNC = words(`
  addEventListener appendChild clearInterval clearTimeout endsWith getTime hasOwnProperty includes indexOf isArray preventDefault
  removeEventListener setAttribute setHeader setState splice startsWith stopPropagation stringify toLowerCase toString toUpperCase unshift
  useCallback useEffect useMemo useRef useState`);
