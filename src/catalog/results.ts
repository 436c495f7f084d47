// Values that carry a failure in place of throwing it.

/** A boolean that tells the two halves apart, and is true on success. */
export const SUCCESS_FLAG = /^(?:ok|isOk|success|isSuccess|successful|succeeded|valid|isValid)$/;
/** A string that tells the two halves apart. */
export const TAG = /^(?:_tag|tag|type|kind|status|outcome|result)$/;
export const FAILURE_NAME = /^(?:err|error|left|fail|failed|failure)$/i;
export const SUCCESS_NAME = /^(?:ok|right|success|succeeded)$/i;
export const FAILURE_HALF = /^(?:error|errors|err|left|failure|issues)$/;
export const SUCCESS_HALF = /^(?:data|value|val|right|result|output|stdout|count)$/;

/** Methods with which a class asks for its half. */
export const ASKS_FOR_FAILURE = ["isErr", "isLeft", "isFailure", "isFail"];

/** Methods that work on the success and pass the failure along. */
export const MAPS_SUCCESS = /^(?:map|asyncMap|andThen|asyncAndThen|andTee|andThrough|flatMap|chain)$/;
const KEEPS_RESULT = String.raw`map|mapErr|mapLeft|asyncMap|andThen|asyncAndThen|andTee|orTee|andThrough|orElse|flatMap|chain`;

const LIBRARY = String.raw`(?:neverthrow|ts-results(?:-es)?|oxide\.ts|true-myth|purify-ts|fp-ts|effect|better-result|typescript-result|option-t|@badrap/result|@praha/byethrow|@sweet-monads/either)(?:/[\w/.-]+)?`;
const TYPE = String.raw`(?:Result|ResultAsync|AsyncResult|Either|Err|Left):?#`;
const MAKER = String.raw`(?:[eE]rr|errAsync|[lL]eft|fromPromise|combine|combineWithAllErrors|safeTry)\(\)|from(?:Async)?Throwable\(\)\.?\(\)|(?:Result|Either)[.:](?:try|tryCatch|tryPromise|wrap|wrapAsync|encase|all)\(\)`;

/** The external name of a library's Result that can be a failure. */
export const LIBRARY_RESULT = new RegExp(
  String.raw`^(?=${LIBRARY}:)(?:.*[:./])?(?:${TYPE}|${MAKER}|ok(?:Async)?\(\)\.(?:andThen|asyncAndThen)\(\))(?:\.?(?:${KEEPS_RESULT})\(\))*$`,
);

export const SPAWNS = /^(?:child_process:spawnSync|cross-spawn:sync)$/;
export const PARSES_SAFELY = /^(?:safeParse|safeParseAsync|safeDecode|safeEncode)$/;

/** The steps from a Supabase client to a call that answers with `{ data, error }`. */
export const SUPABASE_REQUEST =
  /^(?:(?:schema\.)?(?:from\.(?:select|insert|upsert|update|delete)|rpc)(?:\.\w+)*|storage\.from\.(?:upload|update|move|copy|remove|download|list|createSigned\w+)|storage\.\w+Buckets?|functions\.invoke|auth\.(?:signUp|signIn(?!WithOAuth)\w+|updateUser|resetPasswordForEmail|verifyOtp|resend|exchangeCodeForSession|setSession|admin\.\w+))$/;
/** Steps that other query builders with `from` do not have. */
export const POSTGREST_ONLY = /^from\.\w+\.(?:\w+\.)*(?:eq|neq|maybeSingle)\b/;
/** Methods that narrow a query, and give it back. */
export const REFINES_QUERY =
  /^(?:select|eq|neq|gte?|lte?|i?like|is|in|contains|containedBy|overlaps|textSearch|match|not|or|filter|order|limit|range|single|maybeSingle|abortSignal|returns|overrideTypes)$/;
