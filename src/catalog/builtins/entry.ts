import type { Exception } from "../exceptions.js";

/**
 * What is known of a built-in, under its external name: `JSON.parse`, `fs/promises:open`, `Map#get`.
 * Arguments of the wrong type, and the errors of a callback, are not counted.
 */
export interface Builtin {
  /** The classes of what a call or `new` throws on bad data. An empty list says that it is safe. */
  throws?: readonly string[];
  /** The classes of what its promise rejects with. An empty list says that it never rejects. */
  rejects?: readonly string[];
  /** Other errors can come too, such as the reason of an abort. */
  partial?: true;
  /** It fails only on malformed arguments, so it does not fail on those that the author wrote out. */
  parses?: true;
  async?: true;
  /** The type of what it returns or resolves to: a primitive, `never`, or a class's external name. */
  returns?: string;
  /** For a property, the type of its value. */
  type?: string;
  except?: Exception<Builtin>;
}

/** A prefix, the names that follow it with white space between them, and what holds for each. */
export type Entries = readonly [prefix: string, names: string, builtin: Builtin];

export const safe = (returns?: string): Builtin => ({ throws: [], returns });
/** It throws on data that is so seldom met that no error is listed, and is only safe on what its author wrote. */
export const seldomFailing = (returns?: string): Builtin => ({ returns, except: { when: "vetted input", is: safe() } });
export const throwing = (error: string, returns?: string): Builtin => ({ throws: [error], returns });
export const parsing = (error: string, returns?: string): Builtin => ({ throws: [error], parses: true, returns });
export const rejecting = (error: string, returns?: string): Builtin => ({ async: true, rejects: [error], returns });
/** It gives a promise, and what that rejects with is not known. */
export const promising = (returns?: string): Builtin => ({ async: true, returns });
export const NEVER_REJECTS: Builtin = { async: true, throws: [], rejects: [] };
