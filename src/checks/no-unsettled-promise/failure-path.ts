import type { Edit } from "../../edits/edit.js";
import type { Failure } from "../../evidence/pending/failures.js";
import type { Place, Witness } from "../../evidence/witness.js";

export interface FailurePath extends Failure {
  /** Asked only of a path that leaves the promise pending, as it can read other files. Nothing if the work cannot fail. */
  explain: () => Explanation | undefined;
}

export interface Explanation extends Pick<Witness, "grade"> {
  messageId: "handler" | "callback" | "noCallback" | "exitCode" | "event";
  data: Record<string, string | number>;
  /** From the source to the place where the failure stops. */
  trace: Place[];
  edits: Edit[] | undefined;
}
