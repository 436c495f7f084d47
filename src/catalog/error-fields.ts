// The fields that every failure of some library call has, so that its handler needs no guard for them.
import { words } from "./words.js";

export interface ErrorFields {
  /** The external names of the calls. */
  calls: RegExp;
  fields: ReadonlySet<string>;
  /** The options that can take those fields away. */
  unlessOptions?: ReadonlySet<string>;
}

export const ERROR_FIELDS: readonly ErrorFields[] = [
  { calls: /^execa:/, fields: words(`stdout stderr`), unlessOptions: words(`stdio stdout stderr buffer`) },
  // Node gives a code to system errors and to refused arguments alike.
  { calls: /^fs(?:\/promises)?:/, fields: words(`code`) },
];
