// The words by which code and its documentation speak of errors.
import { words } from "./words.js";

/** The tags that document an error. */
export const THROWS_TAG = /@(?:throws?|exception)\b/;

/** The tags that keep a member from a class's users. */
export const HIDING_TAG = /@(?:private|protected)\b/;

/** Names in tags for Node's errors with a `code`, which have no class of their own. */
export const SYSTEM_ERROR = /^(?:ErrnoException|SystemError|ExecException|E[A-Z]+)$/;

/** Functions whose `throw` states what cannot happen. */
export const ASSERTING_FUNCTIONS = words("assert invariant");

/** The message of a method that only says that a subclass has to replace it. */
export const LEFT_TO_SUBCLASSES =
  /(?:not|un)[ _]?(?:yet )?implemented|abstract|overrid|subclass|(?:must|should)\b.*\bimplement/i;

/** The classes that cover what the language itself throws, as on reading a property of `null`. */
export const COVERS_MISUSE = words("Error TypeError");

/** Built-ins that are safe on good arguments, and are often given others. */
export const OFTEN_MISUSED = /^(?:Object|Reflect|Buffer|path)\./;

/** A directive that has to stay on the line before its code, so that new documentation goes above it. */
export const AFFECTS_NEXT_LINE =
  /^(?:(?:es|ox|ts)lint[-:]disable-next-line|@ts-(?:ignore|expect-error)|(?:prettier|biome|deno-lint)-ignore|(?:istanbul|c8|v8) ignore)/;
