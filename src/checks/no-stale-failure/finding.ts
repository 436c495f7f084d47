import type { Edit } from "../../edits/edit.js";
import type { Witness } from "../../evidence/witness.js";
import type { Node } from "../../syntax/nodes.js";

export interface StaleFailure {
  /** The write that keeps the failure. */
  node: Node;
  messageId: "cached" | "poisonedQueue" | "staleAttempt";
  data: { name: string; source: string };
  witness: Witness;
  edit: Edit | undefined;
}
