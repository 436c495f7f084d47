// Where a program sets up its process, and how a listener ends it.
import { words } from "./words.js";

/** Files and folders that hold no start-up code of the product. */
export const NO_START_UP_NAME =
  /^(?:\..*|node_modules|dist|build|out|coverage|public|static|scripts?|examples?|docs?|components|migrations|tests?|specs?|e2e|__\w+__)$|\.(?:test|spec|min|d)\.\w+$/;

/** Calls that end the process, by their last name. */
export const ENDS_PROCESS = /[eE]xit|[sS]hutdown|^(?:abort|kill|quit|terminate)$/;
/** In the text of a condition, signs that it tells one deployment from another. */
export const TESTS_DEPLOYMENT = /\benv\b|dev|prod|debug|config/i;

/** In a file's text, signs that it replaces the handlers of a router's layers, or the methods that register them. */
export const REPLACES_HANDLERS =
  /express\/lib\/router\/layer|\.stack\b[^]{0,400}\.handle = |\b(?:app|[rR]outer?)(?:\.prototype)?\[\w+\] = [^]{0,400}(?:\bcatch\b|[aA]sync[A-Z(]|[wW]rap)/;

export const LISTENS_TO_PROCESS = words("process.addListener process.on process.prependListener");
/** In a file's text, an emitter that takes its own listeners and waits for them. */
export const AWAITS_LISTENERS =
  /\bthis\.(?:listeners|rawListeners)\([^]{0,400}?\b(?:await|Promise\.all)|\bPromise\.all\w*\(\s*this\.(?:listeners|rawListeners)\(/;
