// The fields that every failure of some library call has, so that its handler needs no guard for them.
import { words } from "./words.js";

interface ErrorFields {
  /** The external names of the calls. */
  calls: RegExp;
  fields: ReadonlySet<string>;
  /** The options that can take those fields away. */
  unlessOptions?: ReadonlySet<string>;
}

/** What runners of processes, and their wrappers, put on every failure, unless an option sends the output elsewhere. */
export const PROCESS_OUTPUT = { fields: words(`stdout stderr`), unlessOptions: words(`stdio stdout stderr buffer`) };
/** The value of such an option that keeps the output. */
export const KEEPS_OUTPUT = "pipe";
/** Methods that are called on such output, and cannot fail. */
export const KEEPS_OUTPUT_AS_TEXT = words(`split toString trim trimEnd`);

/** Every failure of Angular's HTTP client has this field, even one that got no response. */
export const ANGULAR_BODY = { scope: "@angular/", field: "error" };

export const ERROR_FIELDS: readonly ErrorFields[] = [
  { calls: /^(?:execa|@expo\/spawn-async):/, ...PROCESS_OUTPUT },
  // A validator lists all that is wrong with the data.
  { calls: /^(?:zod|valibot|@zod\/)[^:]*:/, fields: words(`issues`) },
  { calls: /^(?:@hapi\/)?joi:/, fields: words(`details`) },
  { calls: /^yup:/, fields: words(`errors inner`) },
  // A request that got no response still has its settings.
  { calls: /^axios:/, fields: words(`config`) },
  // Node gives a code to system errors and to refused arguments alike.
  { calls: /^fs(?:\/promises)?:/, fields: words(`code`) },
];
