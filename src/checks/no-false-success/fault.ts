import type { Edit } from "../../edits/edit.js";
import type { Witness } from "../../evidence/witness.js";
import type { Node } from "../../syntax/nodes.js";

export type FaultKind =
  | "claim"
  | "secondAnswer"
  | "secondCall"
  | "handedOn"
  | "lateStatus"
  | "unset"
  | "exitsZero"
  | "endsZero"
  | "unreadExitCode";

export type Remedy = "leave" | "exitOne" | "setExitCode";

/** A step that must not run after a failure. */
export interface Fault {
  kind: FaultKind;
  node: Node;
  witness: Witness;
  data: Record<string, string | number>;
  suggestion?: { remedy: Remedy; edits: Edit[] } | undefined;
}
