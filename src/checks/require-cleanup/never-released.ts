// Resources that must be released, and that a function neither releases nor lets out.
import {
  ACQUIRING_NAMES,
  GIVES_STREAM,
  KNOWN_RESOURCES,
  SELF_CLOSING,
  USES_DESCRIPTOR,
} from "../../catalog/acquisitions.js";
import type { KnownResource } from "../../catalog/acquisitions.js";
import { FAILURE_EVENTS } from "../../catalog/lifetimes.js";
import { exitsProcess, failureEndsProcess, runsOnce } from "../../evidence/lifetime.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { findConfigured } from "../../failure/configured.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  callOf,
  contains,
  isFunction,
  isLiteral,
  keyName,
  lastName,
  memberName,
  methodCallOn,
  methodName,
  ownerOf,
  propertyOf,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf, useOf } from "../../syntax/usage.js";
import { pairsIn } from "./pairs.js";
import { verbOf } from "./pairs/set-up.js";
import { outerUseOf } from "./releases.js";

interface Unreleased {
  call: Invocation;
  resource: KnownResource;
  /** None when the value is dropped at once. */
  handle: Binding | undefined;
  witness: Witness;
}

/** The names that a file gives to the catalog's calls, as in `import { open as openFile }`. */
const aliasesIn = memoized(
  (tree: Tree) =>
    new Set(
      [
        ...tree.unordered("ImportSpecifier").map(({ imported, local }) => ({ key: imported, value: local })),
        ...tree
          .unordered("ObjectPattern")
          .flatMap(({ properties }) => properties.filter((part) => part.type === "Property")),
      ].flatMap(({ key, value }) => (ACQUIRING_NAMES.has(lastName(key) ?? "") && lastName(value)) || []),
    ),
);

function mayAcquire(tree: Tree, { callee }: Invocation): boolean {
  return (
    ACQUIRING_NAMES.has(lastName(callee) ?? "") || (callee.type === "Identifier" && aliasesIn(tree).has(callee.name))
  );
}

function resourceAcquiredBy(analysis: Analysis, call: Invocation, reads: readonly Node[]): KnownResource | undefined {
  const { awaited, kind } = settledUseOf(call);
  const external = analysis.externalCalleeOf(call) ?? "";
  const spellings = [pathOf(call.callee) ?? "", external.replace(/^.*:/, "").replace("#", ".")];
  const isProjectCode = analysis.calleeOf(call).kind === "function";
  const methods = reads.flatMap((read) => methodCallOn(read) ?? []).map((use) => methodName(use) ?? "");
  return KNOWN_RESOURCES.find(({ usedBy, ...known }) => {
    if ((known.awaited && !awaited) || known.lookAlike?.test(external)) return false;
    if (usedBy && !methods.some((method) => usedBy.has(method))) return false;
    // A name alone is trusted only where the answer is kept, and nothing is passed that could be a callback.
    const isLikely = !isProjectCode && kind === "stored" && (call.arguments.length === 0 || !known.awaited);
    return known.external?.test(external) || (isLikely && spellings.some((spelling) => known.written?.test(spelling)));
  });
}

function closesItself(call: Call): boolean {
  const [options] = call.arguments;
  const autoClose = options?.type === "ObjectExpression" ? propertyOf(options, "autoClose")?.value : undefined;
  return autoClose ? !isLiteral(autoClose, false) : SELF_CLOSING.has(methodName(call) ?? "");
}

/** Whether a read only works with the resource, and neither lets it out nor can release it. */
function onlyUses(analysis: Analysis, read: Node, { lentAs }: KnownResource): boolean {
  const { kind, parent } = outerUseOf(read);
  if (kind === "passed") {
    const isLent =
      !!lentAs &&
      read.parent?.type === "Property" &&
      keyName(read.parent) === lentAs &&
      useOf(parent).kind === "awaited";
    return isLent || USES_DESCRIPTOR.test(analysis.externalCalleeOf(parent as Invocation) ?? "");
  }
  if (kind !== "read") return kind === "tested";
  const call = callOf(parent);
  // A listener keeps it at work after the function has ended.
  if (call && verbOf(call).verb === "on" && !FAILURE_EVENTS.has(staticString(call.arguments[0]) ?? "")) return false;
  // What a method gives back to the caller, such as a stream, may need the resource open.
  if (call)
    return !closesItself(call) && (outerUseOf(call).kind !== "returned" || !GIVES_STREAM.test(methodName(call) ?? ""));
  // A child process gets a copy of each descriptor in its `stdio`.
  return (
    (memberName(parent) === "fd" && parent.parent?.type === "ArrayExpression") || settledUseOf(parent).kind === "tested"
  );
}

export function unreleasedAt(analysis: Analysis, call: Invocation): Unreleased | undefined {
  const { tree, settings } = analysis;
  if (settings.resources.length === 0 && !mayAcquire(tree, call)) return undefined;
  const use = settledUseOf(call);
  if (
    use.kind !== "stored" &&
    !(use.kind === "dropped" && (use.awaited || ACQUIRING_NAMES.has(lastName(call.callee) ?? "")))
  )
    return undefined;
  const configured = settings.resources.find(({ acquire }) => findConfigured(analysis, call.callee, [acquire]));
  // With a callback, the catalog's calls release the resource themselves.
  if (!configured && (!mayAcquire(tree, call) || call.arguments.some(isFunction))) return undefined;
  const owner = ownerOf(call);
  const handle = bindingOf(tree, targetOf(use));
  const isLocal = !!handle && handle.kind !== "using" && contains(owner, handle.id);
  if (!isFunction(owner) || (use.kind === "stored" ? !isLocal || exitsProcess(tree, owner) : configured))
    return undefined;
  const reads = handle ? referencesTo(tree, handle).reads : [];
  if (reads.some((read) => ownerOf(read) !== owner)) return undefined;
  if (handle && pairsIn(analysis).handles.has(handle)) return undefined;

  const resource = configured
    ? { noun: "resource", release: `${configured.release[0]}()`, awaited: false }
    : resourceAcquiredBy(analysis, call, reads);
  // A lock can also be released by its owner's name.
  if (!resource || (!handle && resource.noun === "lock") || !reads.every((read) => onlyUses(analysis, read, resource)))
    return undefined;
  const isBrief = resource.noun === "span" || runsOnce(analysis, call) || failureEndsProcess(analysis, owner);
  const trace = [
    placeOf(analysis, call, `The ${resource.noun} is acquired`),
    placeOf(analysis, reads.at(-1) ?? call, "This is its last use, and nothing releases it"),
  ];
  return { call, resource, handle, witness: { grade: isBrief ? "risk" : "bug", trace } };
}
