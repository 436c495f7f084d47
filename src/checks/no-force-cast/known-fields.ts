// Calls whose every failure has a field.
import { DROPPED_BY_ZOD, ERROR_FIELDS, KEEPS_OUTPUT } from "../../catalog/error-fields.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Handler } from "../../flow/handlers.js";
import { majorVersionOf } from "../../symbols/manifests.js";
import { keyName, staticString } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

export const setsOption = (tree: Tree, code: Node, names: ReadonlySet<string> | undefined): boolean =>
  tree
    .inside(code, "Property")
    .some(
      (option) =>
        option.parent.type === "ObjectExpression" &&
        names?.has(keyName(option) ?? "") &&
        staticString(option.value) !== KEEPS_OUTPUT,
    );

/** Whether the field is gone from the version of the library that the package depends on. */
export const hasDropped = (analysis: Analysis, call: Call, field: string): boolean =>
  field === DROPPED_BY_ZOD.field &&
  DROPPED_BY_ZOD.calls.test(analysis.externalCalleeOf(call) ?? "") &&
  (majorVersionOf(analysis.tree.path, DROPPED_BY_ZOD.dependency) ?? 0) >= DROPPED_BY_ZOD.since;

export const alwaysGives = (analysis: Analysis, call: Call, field: string): boolean =>
  ERROR_FIELDS.some(
    ({ calls, fields, unlessOptions }) =>
      fields.has(field) &&
      calls.test(analysis.externalCalleeOf(call) ?? "") &&
      !setsOption(analysis.tree, call, unlessOptions),
  ) && !hasDropped(analysis, call, field);

/** Whether a call, in whichever file, is written like one that always gives the field. */
export const seemsToGive = (name: string, field: string): boolean =>
  ERROR_FIELDS.some(({ spelling, fields }) => fields.has(field) && spelling?.test(name));

/** Whether all that a handler guards is such calls. */
export function alwaysHas(analysis: Analysis, { guarded }: Handler, field: string): boolean {
  const calls = analysis.tree.inside(guarded, "CallExpression");
  return (
    calls.length > 0 &&
    analysis.tree.inside(guarded, "ThrowStatement").length === 0 &&
    calls.every((call) => alwaysGives(analysis, call, field))
  );
}
