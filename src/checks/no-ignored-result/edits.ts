// Writes the check that a dropped value is missing.
import type { Check } from "../../catalog/carriers/carrier.js";
import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";
import { keepAndCheck } from "../../edits/statements.js";
import type { Analysis } from "../../failure/analysis.js";
import { supabaseRequestOf } from "../../failure/carriers.js";
import { labelOf } from "../../syntax/names.js";
import { endOf } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Ignored } from "./ignoring.js";

function statementOf({ failed, reason, isError }: Check, name: string, label: string): string {
  const named = (code: string): string => code.replace("$", name);
  const error = `new Error(${JSON.stringify(`${label} failed.`)})`;
  // The constructor takes a `cause` only from ES2022 on.
  const thrown = !reason ? error : isError ? named(reason) : `Object.assign(${error}, { cause: ${named(reason)} })`;
  return `if (${named(failed)}) throw ${thrown};`;
}

/** Throws after a failure, where the call is a statement of its own and its value has settled. */
export function checkEdits(analysis: Analysis, call: Call, { carrier }: Ignored): Edit[] | undefined {
  const { check, isAsync } = carrier;
  const value = call.parent.type === "AwaitExpression" ? call.parent : call;
  const isPending = value === call && (isAsync || analysis.valueOf(call).kind === "promise");
  if (!check || isPending) return undefined;
  return keepAndCheck(analysis.tree, value, "result", (name) => statementOf(check, name, labelOf(call)));
}

export const throwOnErrorEdits = (tree: Tree, call: Call, { carrier }: Ignored): Edit[] | undefined =>
  carrier.hidesInEmptyValue && supabaseRequestOf(tree, call)?.isQuery
    ? [insertion(endOf(call), ".throwOnError()")]
    : undefined;
