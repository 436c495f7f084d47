import type { Stamped } from "../symbols/watch.js";

/** How files are linted. Each part is JSON, so that it can be compared. */
export interface Plan {
  /** `[cwd, settings.fallible]` */
  surroundings: string;
  /** `[name, options]` for each rule. */
  rules: string[];
}

/** The host has linted this file. */
export interface Progress {
  /** Counts the batches. What was read for one is not trusted in the next. */
  round: number;
  path: string;
  plan: Plan;
}

export interface Scouted {
  round: number;
  path: string;
  text: string;
  /** The plan, less the rules that report something or crash. */
  quiet: Plan;
  /** The files that this round has read since its last answer. */
  read: Stamped[];
}
