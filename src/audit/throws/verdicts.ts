// What can be said of a step that leads to no further code.
import type { ErrorType } from "../../failure/error-types.js";

/** A place where an error starts. */
export interface Start {
  /** `outside`: it waits for the network, a disk, a database or a process. */
  origin: "throw" | "outside" | "builtin" | "documented";
  type: ErrorType | undefined;
  /** What is thrown or called, as it is written. */
  code: string;
  message?: string | undefined;
  factory?: string | undefined;
  /** The name under which the catalog or the settings know the call. */
  builtin?: string;
  /** Only the name of the call suggests outside work. */
  isPresumed?: boolean;
  /** Its line, if that is not the step's. */
  line?: number;
}

/**
 * Why other errors may come from a place. `unfollowed`: its code is out of sight. `rare`: a built-in refuses unusual data.
 * `class`: the place is listed, and the class of its error is not known. `handler`: it is listed, and may be caught.
 */
export interface Doubt {
  kind: "unfollowed" | "rare" | "class" | "handler";
  code: string;
  reason: string;
  /** It is a promise that is waited for, and so likelier to fail than other calls. */
  awaited: boolean;
}

export interface Verdict {
  starts?: Start[];
  doubt?: Doubt;
}

export const HARMLESS: Verdict = {};

export const doubtOf = (kind: Doubt["kind"], code: string, reason: string, awaited = false): Doubt => ({
  kind,
  code,
  reason,
  awaited,
});

export const unfollowed = (code: string, reason: string, awaited = false): Verdict => ({
  doubt: doubtOf("unfollowed", code, reason, awaited),
});

export const rare = (code: string, reason = `${code} throws only on unusual input`): Verdict => ({
  doubt: doubtOf("rare", code, reason),
});
