import type { Edit } from "../../edits/edit.js";
import type { Witness } from "../../evidence/witness.js";

export type VacuityKind =
  | "passes"
  | "mayPass"
  | "mayBeGuarded"
  | "swallows"
  | "maySwallow"
  | "async"
  | "calledEarly"
  | "unawaited"
  | "leftToRunner"
  | "uncalled"
  | "anyError";
export type Remedy = "await" | "guard" | "uncatch" | "rejects" | "wrap" | "finish";

/** A way in which a test of an error cannot do its job. */
export interface Vacuity extends Pick<Witness, "grade" | "trace"> {
  kind: VacuityKind;
  /** The line of the test's own failure, where a handler swallows that, or of what may be its guard. */
  line?: number;
  remedy?: Remedy;
  edits?: Edit[] | undefined;
}
