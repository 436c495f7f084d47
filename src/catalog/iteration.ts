// The built-ins that advance an iterator, or gather promises.
import { words } from "./words.js";

/** Methods of a generator that run its body. */
export const ADVANCING_METHODS = words("every find forEach next reduce some toArray");

/** Functions and classes that read their argument to its end, at once. */
export const READS_ITERABLE = words("Array.from Map Object.fromEntries Set");

/** Methods that make a list of what their callback gives. */
export const MAPPING_METHODS = words("flatMap from map");

/** Functions whose promise rejects as soon as one in their list does. */
export const REJECTS_WITH_FIRST = words("Promise.all Promise.race");

/** Functions whose promise rejects when the promise that they are given does, or one of their list. */
export const PASSES_ON_REJECTION = words("Promise.all Promise.race Promise.resolve");

/** Methods of a list that give each item to their callback, as its first argument. */
export const GIVES_ITEM_TO_CALLBACK = words("every filter find flatMap forEach map some");

/** Methods whose callback is their second argument. */
export const TAKES_CALLBACK_SECOND = words("from groupBy replace replaceAll");

/** Methods of an array whose namesakes in databases take a query. */
export const TAKES_DATA_OR_CALLBACK = words("find sort");

/** Methods that run their callback for every item, whatever it answers. */
export const VISITS_EACH_ITEM = words("forEach map");
