// Puts together what the rule reports: each fault with its witness and its edit.
import type { Edit } from "../../edits/edit.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { findConfigured } from "../../failure/configured.js";
import { raisedBy } from "../../flow/raises.js";
import type { RaiseNode } from "../../flow/raises.js";
import type { Name } from "../../settings/settings.js";
import { labelOf } from "../../syntax/names.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import { isDroppedError, isDroppedRejection, isMadeForEffect, isWholeFunction } from "./dropped.js";
import { errorEdit, throwEdit } from "./edits.js";
import { harmOf } from "./grade.js";
import { nonErrorsIn, sourcesNaming } from "./thrown-values.js";
import type { NonError } from "./thrown-values.js";

export interface Fault {
  fault: "value" | "class" | "instance" | "nothing" | "misread" | "dropped" | "unheld";
  node: Node;
  /** The call or `new` whose head is underlined in place of the whole node. */
  head?: Invocation | undefined;
  data: Record<string, string | number>;
  witness: Witness;
  remedy?: { action: "wrap" | "construct" | "throw"; edit: Edit } | undefined;
}

function droppedFault(analysis: Analysis, made: Invocation, fault: "dropped" | "unheld"): Fault {
  const trace = [placeOf(analysis, made, "An error is made and not raised, so the code goes on")];
  return { fault, node: made, head: made, data: { made: labelOf(made) }, witness: { grade: "bug", trace } };
}

export function droppedErrorAt(analysis: Analysis, made: Invocation): Fault[] {
  if (!isDroppedError(analysis, made)) return [];
  const found = droppedFault(analysis, made, "dropped");
  if (isMadeForEffect(analysis, made)) return [{ ...found, witness: { grade: "style", trace: [] } }];
  const edit = throwEdit(made);
  if (!edit) return [found];
  // In a test, a statement that lacks its `throw` is a check that cannot fail.
  const witness: Witness = analysis.isTest ? { ...found.witness, grade: "risk", harmsAnyCode: true } : found.witness;
  return [{ ...found, witness, remedy: { action: "throw", edit } }];
}

function valueFault(analysis: Analysis, raise: RaiseNode, value: NonError): Fault {
  const { node, kind, what } = value;
  const { witness, misread, source, isRelied } = harmOf(analysis, raise, value);
  const edit = isRelied ? undefined : errorEdit(analysis, value);
  const isNamed = kind === "class" || kind === "instance";
  const found = {
    node,
    head: node.type === "NewExpression" ? node : undefined,
    witness,
    remedy: edit && { action: kind === "class" ? ("construct" as const) : ("wrap" as const), edit },
  };
  if (misread) {
    const harm = kind === "absent" ? "crashes when it reads into it" : "reads a `message` that it does not have";
    const thing = isNamed ? `${kind === "class" ? "the class" : "an instance of"} \`${what}\`` : what;
    return { ...found, fault: "misread", data: { what: thing, line: analysis.tree.lineOf(misread), harm } };
  }
  if (node === raise)
    return { ...found, fault: "nothing", data: { lost: source ? ` in place of the error of ${source}` : "" } };
  return { ...found, fault: isNamed ? kind : "value", data: { what } };
}

/** What is wrong with a `throw` or a rejection. */
export function raisedFaultsAt(analysis: Analysis, raise: RaiseNode, allowed: readonly Name[]): Fault[] {
  // Tests throw odd values on purpose.
  if (analysis.isTest) return [];
  const raised = raisedBy(raise);
  if (!raised) return [valueFault(analysis, raise, { node: raise, kind: "absent", what: "`undefined`" })];
  if (raise.type === "CallExpression" && isDroppedRejection(analysis, raise)) {
    const found = droppedFault(analysis, raise, "unheld");
    return [isWholeFunction(raise) ? { ...found, witness: { grade: "style", trace: [] } } : found];
  }
  return nonErrorsIn(analysis, raised)
    .filter(({ node }) => !sourcesNaming(analysis.tree, node).some((name) => findConfigured(analysis, name, allowed)))
    .map((value) => valueFault(analysis, raise, value));
}
