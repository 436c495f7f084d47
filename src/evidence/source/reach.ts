// The way from a step to the nearest place where it can really fail.
import { ASSERTING_CALL } from "../../catalog/work-names.js";

/**
 * `outside`: it waits for the network, a disk, a database, a process or a device, or parses what came from one.
 * `thrown`: a `throw` is in reach.
 */
export type SourceKind = "outside" | "thrown" | "unknown" | "never";

/** One link of the way. All but `name`, `file` and `line` describe the source at its end. */
export interface Reach {
  kind: SourceKind;
  /** What is called here, as it is written; none for a `throw`. */
  name: string | undefined;
  file: string;
  line: number;
  via: Reach | undefined;
  /** The external name of the call, if the catalog knows it. */
  external: string | undefined;
  /** The calls between this link and the source. */
  depth: number;
  /** The source is a promise that is waited for. */
  waits: boolean;
  /** Only its name, or a `reject` that is handed on, says that it is outside work. */
  isPresumed: boolean;
  /** It is a `throw` that checks a function's input or state, before any work. */
  isCheck: boolean;
  /** It is of a kind that ordinary operation does not meet: see `Source.isLikely`. */
  isRare: boolean;
  /** Some step that was searched waits for a promise, whether or not that is the source. */
  hasWait: boolean;
  /** The search stopped short of some callee. */
  isCutShort: boolean;
}

export const NEVER: Reach = {
  kind: "never",
  name: undefined,
  file: "",
  line: 0,
  via: undefined,
  external: undefined,
  depth: 0,
  waits: false,
  isPresumed: false,
  isCheck: false,
  isRare: false,
  hasWait: false,
  isCutShort: false,
};

/** Further down than this, a check is one that the data has passed, and any other `throw` is an assertion. */
const MAX_CHECK_DEPTH = 1;
const MAX_THROW_DEPTH = 3;

/** Only the name of a call says that it is outside work. */
export const isGuessed = (reach: Reach): boolean => reach.isPresumed && endOfReach(reach).name !== undefined;

function rankOf({ kind, waits, isCheck, isRare }: Reach): number {
  if (kind === "outside") return isRare ? 6 : 7;
  if (kind === "thrown") return isCheck ? 3 : isRare ? 4 : 5;
  return kind === "never" ? 0 : waits ? 2 : 1;
}

/** No other source could be likelier, though one may be better seen. */
export const isLikeliest = ({ kind, isRare }: Reach): boolean => kind === "outside" && !isRare;

export function likelier(first: Reach, second: Reach): Reach {
  const isBetterSeen = isLikeliest(second) && second.waits && !second.isPresumed && isGuessed(first);
  const best = isBetterSeen || rankOf(second) > rankOf(first) ? second : first;
  const isCutShort = first.isCutShort || second.isCutShort;
  const hasWait = first.hasWait || second.hasWait;
  return best.isCutShort === isCutShort && best.hasWait === hasWait ? best : { ...best, isCutShort, hasWait };
}

/** The way as it is seen from the call that leads to it. */
export function throughCall(via: Reach, call: Pick<Reach, "name" | "file" | "line">): Reach {
  if (via.kind === "never") return via;
  const depth = via.depth + 1;
  const isRemote = via.kind === "thrown" && depth > (via.isCheck ? MAX_CHECK_DEPTH : MAX_THROW_DEPTH);
  const isRare = via.isRare || (via.kind === "thrown" && ASSERTING_CALL.test(call.name ?? ""));
  const link = { ...via, ...call, via, depth, isRare };
  return isRemote ? { ...link, kind: "unknown", waits: via.hasWait } : link;
}

export function endOfReach(reach: Reach): Reach {
  while (reach.via) reach = reach.via;
  return reach;
}
