// Supabase answers `{ data, error }`. Its client is often made out of sight, so its requests are told by their steps.
import { words } from "../words.js";
import type { Carrier } from "./carrier.js";

export const SUPABASE_ANSWER: Carrier = {
  signal: "in `error`",
  check: { failed: "$.error", reason: "$.error" },
  isAsync: true,
  hidesInEmptyValue: true,
};

export const SUPABASE_PACKAGE = "@supabase/";
export const NAMES_SUPABASE = /supabase/i;
/** The members of a client at which a request starts, and those of them that go to the database. */
export const FIRST_STEPS = words("auth from functions rpc schema storage");
export const STARTS_QUERY = /^(?:schema|from|rpc)/;
/** The methods of a table, which can be kept in a variable. */
export const TABLE_METHODS = words("delete insert select update upsert");
/** Steps after which the value is no longer the answer, or a failure is thrown. */
export const ENDS_REQUEST = words("catch finally then throwOnError");

/** The steps from a Supabase client to a call that answers with `{ data, error }`. */
export const SUPABASE_REQUEST =
  /^(?:(?:schema\.)?(?:from\.(?:select|insert|upsert|update|delete)|rpc)(?:\.\w+)*|storage\.from\.(?:upload|update|move|copy|remove|download|list|createSigned\w+)|storage\.\w+Buckets?|functions\.invoke|auth\.(?:signUp|signIn(?!WithOAuth)\w+|updateUser|resetPasswordForEmail|verifyOtp|resend|exchangeCodeForSession|setSession|admin\.\w+))$/;
/** Steps that other query builders with `from` do not have. */
export const POSTGREST_ONLY = /^from\.\w+\.(?:\w+\.)*(?:eq|neq|maybeSingle)\b/;
/** Methods that narrow a query, and give it back. */
export const REFINES_QUERY =
  /^(?:select|eq|neq|gte?|lte?|i?like|is|in|contains|containedBy|overlaps|textSearch|match|not|or|filter|order|limit|range|single|maybeSingle|abortSignal|returns|overrideTypes)$/;
