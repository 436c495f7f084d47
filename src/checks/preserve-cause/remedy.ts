// The way out that a finding advises, and its edit where that is sure to compile.
import type { Edit } from "../../edits/edit.js";
import type { Analysis } from "../../failure/analysis.js";
import { causeSlotOf } from "../../failure/errors/cause-slot.js";
import { classOf } from "../../failure/errors/made.js";
import { parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { isTypeScript } from "../../syntax/dialects.js";
import type { Invocation } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { hasCauseOption } from "./cause-option.js";
import { causeEdits } from "./edits.js";

export interface Remedy {
  advice: "passOn" | "attach" | "assign";
  /** The option or parameter that takes the caught error. */
  slot: string;
  fix?: Edit[] | undefined;
  suggestion?: Edit[] | undefined;
}

/** Whether the caught error fits any parameter: it has the type `any`, or the file has no types. */
function isUntyped(tree: Tree, handler: Handler): boolean {
  const parameter = parameterOf(handler);
  const type = parameter?.type === "Identifier" ? parameter.typeAnnotation?.typeAnnotation : undefined;
  return type ? type.type === "TSAnyKeyword" : !isTypeScript(tree) || (!!handler.call && !!parameter);
}

export function remedyFor(analysis: Analysis, handler: Handler, made: Invocation): Remedy {
  const { tree, resolver } = analysis;
  const slot = causeSlotOf(resolver, classOf(analysis, made), made.arguments.length);
  if (!slot) return { advice: "attach", slot: "cause" };
  const isDeclared = slot.needsLib ? hasCauseOption(tree.path) : "yes";
  if (isDeclared === "no") return { advice: "assign", slot: slot.name };
  const fits = slot.takes === "unknown" || (slot.takes === "any" && isUntyped(tree, handler));
  const edits = fits && isDeclared === "yes" ? causeEdits(tree, handler, made, slot) : undefined;
  // Only the standard option is known to mean nothing more to the class.
  const isStandard = slot.key === "cause" && slot.takes === "unknown";
  return { advice: "passOn", slot: slot.name, ...(isStandard ? { fix: edits } : { suggestion: edits }) };
}
