// The globals and types of JavaScript and TypeScript. A name that ends in `#` is that of an instance.
import { words } from "./words.js";

/** Globals that every runtime has, so that reading one cannot throw. */
export const CONSTANT_GLOBALS = words("undefined NaN Infinity");

export const PROMISE_TYPES = words("Promise PromiseLike");

/** What a promise has, and a mere thenable lacks in part. */
export const PROMISE_METHODS: readonly string[] = ["then", "catch", "finally"];

/** Utility types that leave the members of their argument as they are. */
export const KEEPS_MEMBERS = words("Readonly Required NonNullable");

/** Types that compute a type, or fit nearly any value, and so name no class. */
export const NAMES_NO_CLASS = words(
  "const Partial Pick Omit Record Exclude Extract ReturnType InstanceType Parameters Awaited NoInfer Function Object",
);

/** Instances whose first type argument is the type of their items. */
export const TYPED_BY_ITEM = words("Array# Set# Iterable#");

/** Instances that hold all their items already, so that iterating them runs no code. */
export const FILLED_COLLECTIONS = words("Array# Map# Set#");

/** Instances that run a generator's body as they are iterated. */
export const GENERATOR_TYPES = words("Generator# AsyncGenerator# IterableIterator# AsyncIterableIterator#");

/** Classes that a field is often set to, and whose construction runs none of the project's code. */
export const KEYED_COLLECTIONS = words("Map Set WeakMap WeakSet");

/** Classes whose instances go by many a `name`. */
export const FREELY_NAMED_ERRORS = words("Error DOMException");

/** The primitive types that the catalog's entries give. */
export const CATALOGUED_PRIMITIVES = words("string number boolean bigint undefined never");

/** The primitive types that are read from a JSDoc comment, beside `void` and `undefined`. */
export const DOCUMENTED_PRIMITIVES = words("string number boolean null never");

/** The global classes that a JSDoc comment is taken to mean when it names them. */
export const DOCUMENTED_CLASSES = words("Array Map Set RegExp Date URL Response Request Headers Buffer AbortSignal");

/** Methods that call the function that they are on. */
export const CALLS_RECEIVER = words("apply call");

/** Methods of a promise, or of `Promise`, whose result is what their callback gives. */
export const ADOPTS_CALLBACK = words("then try");
