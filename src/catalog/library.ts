// The form of a file in libraries/: a library's types, each a list of members.
import type { CallShape, Exception } from "./exceptions.js";

export type { CallShape };

export interface LibraryCall {
  /**
   * How it delivers. `promise-or-callback` gives a promise only if it gets no callback. `lazy` is a thenable that does
   * nothing until it is awaited, so one that is dropped neither runs nor rejects. `anything` depends on the arguments.
   */
  gives: "value" | "promise" | "promise-or-callback" | "callback" | "lazy" | "anything" | "never";
  /** It waits for the network, a disk, a database, a process or a device, and whether it changes something there. */
  work?: "reads" | "changes";
  /** The class of the error with which it refuses bad data, by external name. */
  refusesWith?: string;
  /** It neither throws nor rejects: a failure is kept as state, or given as a value. */
  neverFails?: true;
  /** The type of its result. That of a promise also stands for what it resolves to. */
  type?: string;
  /** The type of what a `lazy` result resolves to. */
  resolvesTo?: string;
  except?: Exception<LibraryCall>;
}

/**
 * Names with white space between them, and either how a call of each behaves or the name of its type.
 * `*` in a name matches any text, and counts after the plain names. `()` is a call of the value itself.
 * `#` is an instance of it, which otherwise has the same members. Of two rows for a name, the first holds.
 */
export type Member = readonly [names: string, is: LibraryCall | string];

export interface Library {
  /** The specifiers that import it. One that ends in `*` is a prefix. */
  packages: readonly string[];
  /** The exports that need no import. */
  globals?: readonly string[];
  /** The exports that a generator writes into the project, to be imported from anywhere. */
  generated?: readonly string[];
  exports: readonly Member[];
  /** The type `exports` is the package itself. */
  types?: Readonly<Record<string, readonly Member[]>>;
}

/** A promise of outside work that changes nothing. */
export const reads = (type?: string): LibraryCall => ({ gives: "promise", work: "reads", type });
/** A promise of outside work that changes something. */
export const changes = (type?: string): LibraryCall => ({ gives: "promise", work: "changes", type });
/** A promise whose failure is that of the code which it is given, or is not known. */
export const promises = (type?: string): LibraryCall => ({ gives: "promise", type });
/** It does no work, and only leads on to a value of a type. */
export const makes = (type?: string): LibraryCall => ({ gives: "value", type });
/** It throws on bad data. */
export const parses = (refusesWith: string): LibraryCall => ({ gives: "value", refusesWith });

export const later = (call: LibraryCall): LibraryCall => ({ ...call, gives: "promise" });
export const atOnce = (call: LibraryCall): LibraryCall => ({ ...call, gives: "value" });
export const orCallback = (call: LibraryCall): LibraryCall => ({ ...call, gives: "promise-or-callback" });
export const byCallback = (call: LibraryCall): LibraryCall => ({ ...call, gives: "callback" });
export const lazy = (call: LibraryCall, resolvesTo?: string): LibraryCall => ({ ...call, gives: "lazy", resolvesTo });

export const NEVER_REJECTS: LibraryCall = { gives: "promise", neverFails: true };
export const NEVER_THROWS: LibraryCall = { gives: "value", neverFails: true };
export const NEVER_RETURNS: LibraryCall = { gives: "never" };
/** Keeps a name from a `*` that would match it. */
export const NOT_KNOWN: LibraryCall = { gives: "anything" };

/** Each name with a suffix: `readSync writeSync`. */
export const suffixed = (names: string, suffix: string): string => names.replace(/\S+/g, `$&${suffix}`);
