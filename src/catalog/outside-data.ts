// Where data from outside enters a program.
import { words } from "./words.js";

/** Paths whose value a user, a peer or the environment controls. */
export const OUTSIDE_PATH =
  /^(?:process\.(?:env|argv)|(?:window\.|document\.)?location|document\.cookie|(?:window\.)?(?:local|session)Storage)(?:\.|$)|^(?:req|request|ctx)\.(?:request\.)?(?:url|originalUrl|path|body|query|params|headers|cookies|get|header)(?:[.[]|$)/;

/** Events whose listener is given what a peer sent. */
export const DATA_EVENTS = words("data line message request upgrade");

/** Of those paths, the ones that hold what the program itself put there. */
export const OWN_STORAGE = /^(?:window\.)?(?:local|session)Storage\b/;

/** What the path of a file that ships with the program is made from. */
export const BUNDLED_PATH = /\b__dirname\b|\b__filename\b|\bimport\.meta\.|\brequire\.resolve\b/;

/** Functions that put a path together from their arguments. */
export const BUILDS_PATH = words("URL dirname fileURLToPath join normalize resolve");

/** Functions that only read the file or the folder that they are given. */
export const READS_FILE = /^(?:read(?:File|dir|J[sS][oO][nN])|l?stat)(?:Sync)?$/;
