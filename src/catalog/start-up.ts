// Where a program sets up its process, and how a listener ends it.
import { words } from "./words.js";

/** Files and folders that hold no start-up code of the product. */
export const NO_START_UP_NAME =
  /^(?:\..*|node_modules|dist|build|out|coverage|public|static|scripts?|examples?|docs?|components|migrations|tests?|specs?|e2e|__\w+__)$|\.(?:test|spec|min|d)\.\w+$/;

/** Calls that end the process, by their last name. */
export const ENDS_PROCESS = /[eE]xit|[sS]hutdown|^(?:abort|kill|quit|terminate)$/;
/** In the text of a condition, signs that it tells one deployment from another. */
export const TESTS_DEPLOYMENT = /\benv\b|dev|prod|debug|config/i;

/** The whole text of a condition that asks for a debugging flag. */
export const TESTS_DEBUGGING =
  /^[\w$.?]+\.(?:(?:[A-Z_]+_)?DEBUG(?:_\w+)?|(?:debug|isDebug)(?:Mode|Enabled)?)(?: ===? ["']?(?:1|true)["']?)?$/;

export const LISTENS_TO_PROCESS = words("process.addListener process.on process.prependListener");

/** The path of a router, and the members of its layers that hold or run a handler. */
export const ROUTER_OBJECT = /(?:^|\.)(?:app|\w*[rR]outer?)(?:\.prototype)?$/;
export const LAYER_HANDLER = /^handle(?:_request)?$/;
export const LISTS_LISTENERS = /^this\.(?:listeners|rawListeners)$/;
export const ADDS_INTERCEPTOR = /\.interceptors\.response\.use$/;

// What the text of a file holds if its code does one of these things.
export const MAY_WRAP_ROUTES =
  /express\/lib\/router\/layer|\.stack\b[^]{0,400}\.handle\s*=|(?:\bapp|[rR]outer?)(?:\.prototype)?\[\w+\]\s*=[^]{0,400}(?:\bcatch\b|[aA]sync[A-Z(]|[wW]rap)/;
export const MAY_RELAY_ROUTES = /(?:\bapp|[rR]outer?)\[[\w.]+\]\(/;
export const MAY_LIST_LISTENERS = /\bthis\.(?:listeners|rawListeners)\(/;
export const MAY_INTERCEPT = /\.interceptors\.response\b/;
