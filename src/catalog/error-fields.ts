// Which fields the failures of library calls have, and which they can lack.
import { words } from "./words.js";

interface ErrorFields {
  /** The external names of the calls. */
  calls: RegExp;
  /** How such a call is written, for where its receiver is not known. */
  spelling?: RegExp;
  fields: ReadonlySet<string>;
  /** The options that can take those fields away. */
  unlessOptions?: ReadonlySet<string>;
}

/** What runners of processes, and their wrappers, put on every failure, unless an option sends the output elsewhere. */
export const PROCESS_OUTPUT = { fields: words(`stdout stderr`), unlessOptions: words(`stdio stdout stderr buffer`) };
/** The value of such an option that keeps the output. */
export const KEEPS_OUTPUT = "pipe";

/** Whichever HTTP client makes an error, it has this field only if an answer came. */
export const ONLY_WITH_ANSWER = "response";

/** Built-ins whose errors have no fields of their own. */
export const FAILS_PLAINLY = words(`JSON.parse URL decodeURI decodeURIComponent`);

/** Zod 4 has dropped this second name of `issues`. */
export const DROPPED_BY_ZOD = { calls: /^zod(?:\/v4)?:/, field: "errors", dependency: "zod", since: 4 };

const PARSES = /(?:^|\.)parse(?:Async)?$/;

export const ERROR_FIELDS: readonly ErrorFields[] = [
  { calls: /^(?:execa|@expo\/spawn-async):/, ...PROCESS_OUTPUT },
  // A validator lists all that is wrong with the data.
  { calls: /^(?:zod|valibot|@zod\/)[^:]*:/, spelling: PARSES, fields: words(`issues`) },
  { calls: /^zod(?:\/v3)?:/, spelling: PARSES, fields: words(`errors`) },
  { calls: /^(?:@hapi\/)?joi:/, spelling: /(?:^|\.)validate(?:Async)?$/, fields: words(`details`) },
  { calls: /^yup:/, spelling: /(?:^|\.)validate(?:At)?$/, fields: words(`errors inner`) },
  // `validateOrReject` rejects with a list that is never empty.
  { calls: /^class-validator:/, fields: words(`0`) },
  // A request that got no response was still made.
  { calls: /^axios:/, fields: words(`config request`) },
  { calls: /^Promise\.any$/, fields: words(`errors`) },
  // An observable that is waited for is mostly Angular's request, whose every failure has this field.
  { calls: /^@angular\/common\/http:/, spelling: /^(?:first|last)ValueFrom$|\.toPromise$/, fields: words(`error`) },
  // Node gives a code to system errors and to refused arguments alike.
  { calls: /^fs(?:\/promises)?:/, fields: words(`code`) },
];
