// Schemas that answer with their verdict.
import type { Carrier, CarryingCall } from "./carrier.js";

export const PARSES_SAFELY = /^(?:safeParse|safeParseAsync|safeDecode|safeEncode)$/;
export const SCHEMA_PACKAGE = /^(?:zod|valibot|@zod\/)/;
/** Where a schema's making is out of sight, the names that it goes by. */
export const NAMES_SCHEMA = /schema|validator/i;
/** A capital alone marks a schema, as in `Order`, but not a class or namespace of helpers whose `safeParse` gives the value or nothing. */
export const NAMED_LIKE_TYPE = /^(?!.*(?:JSON|Json|YAML|Yaml|URL|Url$|Utils?$|Helpers?$|Parser$))[A-Z]/;

/** The answer of `safeParse`, from zod or from any library that is written like it. */
export const PARSED: Carrier = { signal: "in its result", check: { failed: "!$.success", reason: "$" } };

const ZOD: Carrier = { ...PARSED, check: { failed: "$.success === false", reason: "$.error", isError: true } };

export const VALIDATORS: readonly CarryingCall[] = [
  { ...ZOD, callee: /^(?:zod|@zod\/)[^:]*:(?:.*[.#])?safe(?:Parse|Decode|Encode)$/ },
  { ...ZOD, callee: /^(?:zod|@zod\/)[^:]*:(?:.*[.#])?safeParseAsync$/, isAsync: true },
  {
    // `{ value, error }`, with the input as `value` after a failure. Before version 16 it was also a promise that rejects.
    // A schema with a `failover` gives that, and no error.
    callee: /^(?:@hapi\/)?joi:(?!.*\bfailover\().+[.#]validate$/,
    since: 16,
    signal: "in `error`",
    check: { failed: "$.error", reason: "$.error", isError: true },
    alwaysHasValue: true,
    hidesInEmptyValue: true,
  },
];
