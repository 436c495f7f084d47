// Where a program sets up its process, and how a listener ends it.
import { words } from "./words.js";

/** Files and folders that hold no start-up code of the product. */
export const NO_START_UP_NAME =
  /^(?:\..*|node_modules|dist|build|out|coverage|public|static|scripts?|examples?|docs?|components|migrations|tests?|specs?|e2e|__\w+__)$|\.(?:test|spec|min|d)\.\w+$/;

export const ENDS_PROCESS_TEXT = /\b(?:\w*[eE]xit\w*|\w*[sS]hutdown\w*|abort|kill|quit|terminate)\s*\(|\bthrow\b/;

export const LISTENS_TO_PROCESS = words("process.addListener process.on process.prependListener");
