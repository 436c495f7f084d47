// Helpers whose code is out of sight, so that nothing shows that they come back.
import { builtinNamed } from "../catalog/builtins.js";
import { libraryCallOf } from "../catalog/outside-work.js";
import type { Analysis } from "../failure/analysis.js";
import { tellsSomeone } from "../failure/handing.js";
import { bindingOf } from "../symbols/scopes.js";
import { rootOf } from "../syntax/nodes.js";
import type { Call } from "../syntax/nodes.js";

/** Whether a call is of an import that is neither seen nor known, and does more than tell. */
export function callsUnseenHelper(analysis: Analysis, call: Call): boolean {
  if (bindingOf(analysis.tree, rootOf(call))?.kind !== "import" || tellsSomeone(call)) return false;
  const callee = analysis.calleeOf(call);
  if (callee.kind === "external") return !builtinNamed(callee.name) && !libraryCallOf(callee.name);
  return callee.kind !== "function" || !callee.hasBody;
}
