import { KEEPS_ITS_ERROR } from "../../catalog/best-effort.js";
import type { Edit } from "../../edits/edit.js";
import type { Source } from "../../evidence/source.js";
import type { Witness } from "../../evidence/witness.js";
import { startOfChain } from "../../failure/promise-values.js";
import { labelOf } from "../../syntax/names.js";
import { isFunction, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";

export type Form =
  | "dropped"
  | "guard"
  | "cutOff"
  | "branch"
  | "background"
  | "callback"
  | "kept"
  | "route"
  | "rethrown"
  | "late"
  | "tested"
  | "spread"
  | "notPromises"
  | "list";

/** A mutation's failure is handled, and its promise rejects all the same. */
export const formFor = ({ name }: Source, usual: Form): Form => (name?.endsWith(KEEPS_ITS_ERROR) ? "kept" : usual);

/** A promise, as a message names it. */
export function nameOf(promise: Node): string {
  const start = startOfChain(promise);
  return start.type === "CallExpression" && isFunction(unwrap(start.callee)) ? "(async () => …)()" : labelOf(start);
}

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
