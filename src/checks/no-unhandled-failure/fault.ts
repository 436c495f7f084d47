import type { Edit } from "../../edits/edit.js";
import type { Witness } from "../../evidence/witness.js";
import type { Node } from "../../syntax/nodes.js";

export type Form =
  | "dropped"
  | "guard"
  | "cutOff"
  | "branch"
  | "background"
  | "callback"
  | "route"
  | "routes"
  | "rethrown"
  | "late"
  | "tested"
  | "spread"
  | "notPromises"
  | "list";

export interface Remedy {
  id: "addAwait" | "addHandler";
  edits: Edit[];
}

export interface Fault {
  form: Form;
  /** Where it is reported. */
  node: Node;
  /** What its message names. */
  data: Record<string, string | number>;
  witness: Witness;
  remedies?: Remedy[];
}
