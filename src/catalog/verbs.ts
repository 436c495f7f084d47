// What the name of a function says about it.
import { words } from "./words.js";

/** First words of a function whose yes or no is the whole answer. `try` and `attempt` say so of an action. */
export const ASKING_VERBS = words(
  `accept accepts admit all allow allows any are assert attempt belongs can check compare contains could detect did does ends equal equals exists
   has have includes is knows looks match matches may must needs ping probe requires satisfies seems should starts
   support supports test try uses validate verify wait wants was were will would`,
);

/** Words that make a question of a name that does not start with an action: `fileExists`, `gitAvailable`. */
export const ASKING_WORDS = words(
  `accessible active alive allowed are authenticated authorized available can capable check compatible connected
   contains empty enabled equal equals executable exist exists filter guard has health healthy installed is like
   matcher matches needs ok online predicate present probe reachable readable ready requires running same should support supported supports test
   valid validator writable writeable`,
);

/** First words of a call that only finds something out. */
export const READING_VERBS = words(
  `access atob count decode describe every exists find from get head index inspect join keys length list lookup lstat
   map normalize now parse peek read readdir readlink realpath require resolve slice some split stat statfs stringify
   to trim values which`,
);

/** First words of a function or call that changes something. */
export const ACTING_VERBS = words(
  `activate add append apply approve archive assign attach book cancel change charge chmod clear clone close commit
   connect copy create deactivate delete deliver deploy destroy disable disconnect dispatch download drop emit enable
   enqueue export flush grant import init initialize insert install invite launch link lock log login logout mark
   migrate mkdir mount move notify open patch pay persist post publish purge push put record refresh register release
   remove rename replace reset restart restore revoke rm save schedule send set setup share sign start stop store
   submit subscribe sync toggle transfer uninstall unlink unlock unsubscribe update upload upsert write`,
);

/** Functions and methods that ask their callback a question. */
export const TAKES_PREDICATE =
  /^(?:filter|find(?:Last)?(?:Index|Key)?|some|every|reject|partition|refine|test|validate|custom|satisfies|\w*(?:While|Until|If|When)|until|poll\w*|wait\w*|evaluate)$/;

/** Calls that are named for not coming back, for where their code is out of sight. */
export const ENDS_BY_NAME =
  /^_?(?:exit|abort|bail|die|fail|fatal|panic|unreachable|notFound|redirect|(?:throw|rethrow|raise|exit)(?:[A-Z]\w*)?)$/;

/** Of those, the methods. On any other object, `abort()`, `redirect()` and `fatal()` do come back. */
export const ENDING_METHODS =
  /^(?:process|Deno|assert|expect)\.\w+$|^this\.[#_]?\w+$|\.[#_]?(?:throw|rethrow|raise|die|panic|bail)\w*$/;

/** Paths of calls that may not come back. `error()` throws in oclif and Rollup, exits in Commander, and only logs elsewhere. */
export const MAY_END_BY_NAME = /^(?:this|program|command|cmd)\.error$|(?:^|\.)(?:throw|exit)(?:If|Unless|When|On)\w*$/;

/** Wrappers whose name says that the error is dropped on purpose. */
export const DROPS_BY_NAME = /ignor(?:e|ing)|swallow|suppress|best_?effort|fire_?and_?forget/i;

/** `throwIfAborted`, `exitOnError`. */
export const CONDITIONAL_NAME = /[a-z](?:If|Unless|When|On)(?![a-z])/;
