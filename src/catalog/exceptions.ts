// How an entry of the catalog says that some calls behave otherwise.

export type CallShape =
  /** The last argument is a function. */
  | "callback"
  /** The input is the author's own, or has been checked. */
  | "vetted input"
  /** The first argument is a number that is written out. */
  | "number"
  /** It has an argument at this position, counted from 0; with `option`, an object there that has it. */
  | { argument: number; option?: string }
  /** The last argument is written out as an object with this option. */
  | { option: string };

export interface Exception<Entry> {
  when: CallShape;
  is: Entry;
}
