import type { Edit } from "../../edits/edit.js";
import type { Place, Witness } from "../../evidence/witness.js";
import type { Node } from "../../syntax/nodes.js";

/** One way in which the work of an executor can fail, as far as syntax tells. */
export interface FailurePath {
  /** The place that the run has reached when the work fails. */
  at: Node;
  /** The code that runs because of the failure. */
  reactions: Node[];
  /** Whether a read, a function or a block runs only if this work succeeds. */
  needsSuccess: (node: Node) => boolean;
  /** Asked only of a path that leaves the promise pending, as it can read other files. Nothing if the work cannot fail. */
  explain: () => Explanation | undefined;
}

export interface Explanation extends Pick<Witness, "grade"> {
  messageId: "handler" | "callback" | "exitCode" | "event";
  data: Record<string, string | number>;
  /** From the source to the place where the failure stops. */
  trace: Place[];
  edits: Edit[] | undefined;
}
