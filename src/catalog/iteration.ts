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
