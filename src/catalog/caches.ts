// Caches that keep a promise, and the work that is worth another try.
import { words } from "./words.js";

/** Caches that drop an entry for want of room, and let it expire only if an option says so. */
export const BOUNDED_CACHE = /^(?:lru-cache|quick-lru):/;
/** Their options that only bound the size. */
export const SIZE_OPTIONS = words("max maxSize");

/** Words in the path of a call that goes to another machine. An `api` or a `repository` is as often a local one. */
export const FAR_RECEIVERS = words("axios client database db http knex mongo octokit pool prisma redis s3");

/** First words in the name of a function that starts a program, or a part of it. */
export const START_UP_VERBS = words("boot bootstrap connect init initialise initialize setup start");

/** The path of a call on a cache, which is as often kept in memory, even where a client holds it. */
export const CALLS_CACHE = /(?:^|\.)[#_]?(?:[a-z]\w*Cache|cache|keyv|lru)\.\w+$/;
