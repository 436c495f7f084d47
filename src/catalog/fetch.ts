// `fetch`, its responses, and the addresses that it is given.
import { words } from "./words.js";

/** The external names of `fetch` and of the packages that stand in for it. */
export const FETCH =
  /^(?:fetch|undici:fetch|(?:node-fetch|cross-fetch|isomorphic-fetch|isomorphic-unfetch|node-fetch-native):(?:fetch|default)?)$/;
/** What a name or an import must hold to be worth resolving. */
export const HINTS_AT_FETCH = /fetch|undici/i;

export const BODY_MEMBERS = words("arrayBuffer blob body buffer bytes formData json text");
export const SAYS_NOTHING_OF_STATUS = words("bodyUsed headers redirected url");
export const TYPE_HEADER = /^content-type$/i;
export const KEEPS_RESPONSE = /^clone$/;
/** Methods of a body that read nothing. */
export const DISCARDS_BODY = words("cancel destroy dump resume");

/** Fields in which an API repeats its verdict. */
export const VERDICT =
  /^(?:ok|success|status(?:_?[cC]ode)?|errors?|err_?code|error_?(?:[cC]ode|[mM]essage|description))$/;
/** Calls that refuse a body of the wrong shape. */
export const CHECKS_SHAPE =
  /^(?:assert|expect)\b|^(?!JSON\.)(?:.*\.(?:parse|parseAsync|safeParse\w*)|(?:.*\.)?(?:is[A-Z]|assert|check|ensure|throwIf|throwOn|unwrap|validate)\w*)$/;
/** Methods that search a text for something. */
export const SEARCHES_TEXT = words("endsWith exec includes indexOf match search startsWith test");
/** Methods that give a text back, as far as such a search goes. */
export const KEEPS_TEXT = /^(?:trim(?:Start|End)?|to(?:Lower|Upper)Case)$/;
/** Callees that read a text as JSON. */
export const PARSES_JSON = /^JSON5?\.parse$|(?:[pP]arse|[tT]o|[fF]rom)(?:JSON|Json)$|[jJ](?:son|SON)Parse$/;
/** A written type with room for a refusal. */
export const DECLARES_ERROR = /\berrors?\??:/;
/** How a comment shows that its author has thought of an HTTP error. */
export const MINDS_STATUS = /\b(?:errors?|status|[45]\d\d|[45]xx)\b/i;

/** Addresses that no server answers: by their scheme, by the call that makes them, and by the name of their field. */
export const LOCAL_SCHEME = /^(?!https?:|localhost:)[a-z][a-z+-]+:/i;
export const MAKES_LOCAL_URL = words("createObjectURL getURL pathToFileURL toDataURL");
export const NAMES_LOCAL_URL = /(?:^|[a-z_])(?:[dD]ata|[bB]lob|[oO]bject|[bB]ase64)_?(?:Ur[li]|UR[LI]|ur[li])$|^base64/;
/** A function that is named for taking such an address, as `blobUrlToFile` is. */
export const TAKES_LOCAL_URL = /(?:data|blob|object)_?ur[li]_?(?:to|2)|from_?(?:data|blob|object)_?ur[li]/i;
/** The start of an address that a server answers, and the names of the fields that hold one. */
export const SERVED_ADDRESS = /^(?:https?:|\.{0,2}\/|api\/)/i;
export const SERVED_WORDS = words("api cdn download endpoint host origin presigned remote server signed");
/** Options that only a server has any use for. */
export const OPTIONS_FOR_SERVER = words("body credentials headers method");
/** Words of code that keeps bytes, where a page would otherwise only show them. */
export const KEEPING_WORDS = words("download export import install save store upload write zip");
/** First words of calls that keep a value for later. */
export const STORING_VERBS = words("cache create insert put save set store update upsert write");
/** Calls that put what they are given in a file, or that make a stream which does. */
export const WRITES_FILE = /^(?:(?:write|output)File(?:Sync)?|createWriteStream)$/;
/** A path, with no host, to a file that is shipped with the page. */
export const OWN_ASSET =
  /^(?!\w+:|\/\/)[\w./@-]+\.(?:css|gif|html|jpe?g|js|json|md|mp3|png|svg|ttf|txt|wasm|webp|woff2?)$/;

/** Words of a request that nothing depends on. */
export const REPORTING_WORDS = words(
  "analytics beacon heartbeat log logout logs metric metrics ping signout telemetry track tracking warm warmup",
);
/** Words in the path of a file that only makes such requests. */
export const REPORTING_FILES = words("analytics metrics telemetry tracking");

/** Calls that give a function as it is, with no wrapper around it. */
export const GIVES_FUNCTION_UNWRAPPED = words("bind require");
