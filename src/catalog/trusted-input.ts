// The names that tell that a parser's input is sound.
import { words } from "./words.js";

/** Parsers, by their last name, for which the names below vouch. */
export const PARSER_NAMES = words(
  "atob BigInt btoa decodeURI decodeURIComponent parse RegExp structuredClone TextDecoder URL",
);

/** Functions that make what a parser takes: its counterpart, an escaper, or a source of whole numbers. */
export const MAKES_SOUND_INPUT =
  /^(?:stringify|encodeURI|encodeURIComponent|btoa|pathToFileURL|floor|ceil|round|trunc|abs|now)$|escape/i;

/** Properties of what has been parsed already, or is a whole number. */
export const SOUND_PROPERTIES = words("href length origin source");
