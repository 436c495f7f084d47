// Resources that must be released, and that a function neither releases nor lets out.
import { ACQUIRING_NAMES, KNOWN_RESOURCES, SELF_CLOSING } from "../../catalog/resources.js";
import type { KnownResource } from "../../catalog/resources.js";
import type { Analysis } from "../../failure/analysis.js";
import { findConfigured } from "../../failure/configured.js";
import { describe } from "../../symbols/describe.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { callOf, contains, isFunction, lastName, memberName, ownerOf } from "../../syntax/nodes.js";
import type { Call, Invocation, Node } from "../../syntax/nodes.js";
import { settledUseOf, targetOf } from "../../syntax/usage.js";
import { inventoryOf } from "./inventory.js";
import { outerUseOf } from "./ownership.js";

export interface Unreleased {
  call: Call;
  resource: Pick<KnownResource, "noun" | "release">;
  /** None when the value is dropped at once. */
  handle: Binding | undefined;
}

function resourceAcquiredBy(analysis: Analysis, call: Call): Unreleased["resource"] | undefined {
  const configured = analysis.settings.resources.find(({ acquire }) =>
    findConfigured(analysis, call.callee, [acquire]),
  );
  if (configured)
    return targetOf(settledUseOf(call)) ? { noun: "resource", release: `${configured.release[0]}()` } : undefined;
  const name = lastName(call.callee) ?? "";
  if (!ACQUIRING_NAMES.test(name)) {
    const imported = call.callee.type === "Identifier" ? describe(analysis.tree, call.callee) : undefined;
    if (!imported || !("name" in imported) || !ACQUIRING_NAMES.test(imported.name ?? "")) return undefined;
  }
  // With a callback, these calls release the resource themselves.
  if (call.arguments.some(isFunction)) return undefined;
  const external = analysis.externalCalleeOf(call) ?? "";
  const spellings = [pathOf(call.callee) ?? "", external.replace(/^.*:/, "").replace("#", ".")];
  const isProjectCode = analysis.calleeOf(call).kind === "function";
  const { awaited, kind } = settledUseOf(call);
  return KNOWN_RESOURCES.find((known) => {
    if (known.awaited && !awaited) return false;
    // A name alone is trusted only where the answer is kept, and nothing is passed that could be a callback.
    const isLikely = !isProjectCode && kind === "stored" && (call.arguments.length === 0 || !known.awaited);
    return known.external?.test(external) || (isLikely && spellings.some((spelling) => known.written?.test(spelling)));
  });
}

/** Whether a read only works with the resource, and neither lets it out nor can release it. */
function onlyUses(analysis: Analysis, read: Node, owner: Node): boolean {
  if (ownerOf(read) !== owner) return false;
  const use = outerUseOf(read);
  if (use.kind === "read")
    return (
      !SELF_CLOSING.has(memberName(use.parent) ?? "") &&
      (!!callOf(use.parent) || settledUseOf(use.parent).kind === "tested")
    );
  if (use.kind === "passed")
    return /^fs:(?!create)\w+Sync$/.test(analysis.externalCalleeOf(use.parent as Invocation) ?? "");
  return use.kind === "tested";
}

export function unreleasedAt(analysis: Analysis, call: Call): Unreleased | undefined {
  const { tree } = analysis;
  const resource = resourceAcquiredBy(analysis, call);
  const owner = resource && ownerOf(call);
  if (!resource || !isFunction(owner)) return undefined;
  const use = settledUseOf(call);
  if (use.kind === "dropped") return resource.noun === "lock" ? undefined : { call, resource, handle: undefined };
  const handle = bindingOf(tree, targetOf(use));
  if (!handle || handle.kind === "using" || !contains(owner, handle.id)) return undefined;
  if (inventoryOf(analysis).setUps.some((setUp) => setUp.handle === handle)) return undefined;
  const { reads } = referencesTo(tree, handle);
  const endsProcess = tree.own(owner, "CallExpression").some((inner) => pathOf(inner.callee) === "process.exit");
  return !endsProcess && reads.every((read) => onlyUses(analysis, read, owner))
    ? { call, resource, handle }
    : undefined;
}
