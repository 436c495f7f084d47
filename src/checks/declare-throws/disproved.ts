// The `@throws` tags that tell of an error which cannot come.
import { COVERS_MISUSE, OFTEN_MISUSED } from "../../catalog/documented-errors.js";
import { traceOfFailure } from "../../evidence/call-chain.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { effectsIn } from "../../failure/effects.js";
import type { PlacedEffect } from "../../failure/effects.js";
import { isSubtype } from "../../failure/error-types.js";
import type { ErrorType } from "../../failure/error-types.js";
import type { Failure } from "../../failure/failures.js";
import { filtersAround } from "../../failure/filters.js";
import { isAbsorbed } from "../../failure/summaries.js";
import { describe } from "../../symbols/describe.js";
import type { Value } from "../../symbols/values.js";
import { invocationWith, isOneOf, ownerOf, unwrap } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { PublicFunction } from "./public-functions.js";
import { failuresOf } from "./undeclared.js";

const NEVER_NULL = new Set<Value["kind"]>(["primitive", "external", "object", "instance"]);

/** A function that is not async may return a promise that it was given, but only a type would say so. */
function returnsPlainValue(analysis: Analysis, fn: FunctionNode, { cause, leaves, node }: PlacedEffect): boolean {
  const isName = isOneOf(node, "Identifier", "MemberExpression", "BinaryExpression");
  return (
    cause === "unknown" && leaves === "rejects" && isName && !fn.async && analysis.valueOf(node).kind !== "promise"
  );
}

/** A base class often documents what its subclasses will throw, and a factory what its product will. */
function documentsOthers(analysis: Analysis, { value, node }: PublicFunction): boolean {
  const { tree } = analysis;
  if (value.overridable && node.body.type === "BlockStatement" && node.body.body.length === 0) return true;
  const holder = node.parent.parent?.parent;
  if (value.overridable && holder && "abstract" in holder && holder.abstract) return true;
  const nested = [
    ...tree.inside(node.body, "ArrowFunctionExpression"),
    ...tree.inside(node.body, "FunctionExpression"),
    ...tree.inside(node.body, "FunctionDeclaration"),
  ];
  const isFollowed = new Set(effectsIn(tree, node).map(({ callback }) => callback));
  return nested.some((inner) => effectsIn(tree, inner).length > 0 && !(invocationWith(inner) && isFollowed.has(inner)));
}

function isFullySeen(analysis: Analysis, fn: PublicFunction): boolean {
  const { summaries, tree, resolver } = analysis;
  const summary = summaries.inferred(fn.value);
  if (!summary.throws.complete || !summary.yields.complete || documentsOthers(analysis, fn)) return false;
  const isSeen = (effect: PlacedEffect): boolean =>
    effect.leaves !== "rejects" ||
    isAbsorbed(effect) ||
    returnsPlainValue(analysis, fn.node, effect) ||
    (effect.filters.length === 0 && summaries.raisedBy(effect).complete);
  if (!summary.rejects.complete && !effectsIn(tree, fn.node).every(isSeen)) return false;
  return unguardedReads(analysis, fn.node).every((read) => {
    const ref = describe(tree, read);
    const raised = resolver.getterOf(ref) && summaries.raisedBy({ cause: "get", ref, channel: "throws" });
    return !raised || (raised.complete && raised.known.length === 0);
  });
}

function unguardedReads({ tree }: Analysis, fn: FunctionNode): Node[] {
  return [
    ...tree.inside(fn, "MemberExpression"),
    ...tree.inside(fn, "ObjectPattern"),
    ...tree.inside(fn, "ArrayPattern"),
    ...tree.own(fn, "ForOfStatement"),
    ...tree.own(fn, "SpreadElement"),
  ].filter((node) => ownerOf(node) !== fn || !isAbsorbed({ filters: filtersAround(tree, node) }));
}

/** The language itself throws a TypeError, as on reading a property of `null`, and so does a built-in that is misused. */
function canMisuse(analysis: Analysis, fn: FunctionNode): boolean {
  const isHarmless = (node: Node): boolean =>
    node.type === "MemberExpression" &&
    (node.optional ||
      unwrap(node.object).type === "ThisExpression" ||
      NEVER_NULL.has(analysis.valueOf(node.object).kind));
  const mayBeMisused = effectsIn(analysis.tree, fn).some(
    (effect) =>
      !isAbsorbed(effect) &&
      (analysis.summaries.targetOf(effect)?.kind === "function" || OFTEN_MISUSED.test(effect.site?.path ?? "")),
  );
  return mayBeMisused || !unguardedReads(analysis, fn).every(isHarmless);
}

const isUnrelated = (a: ErrorType | undefined, b: ErrorType | undefined): boolean =>
  !!a && !!b && isSubtype(a, b) === "no" && isSubtype(b, a) === "no";

/** The function's own tags that tell of an error which provably cannot come. */
export function disprovedTagsOf(analysis: Analysis, fn: PublicFunction): Failure[] {
  const failures = failuresOf(analysis, fn);
  const unused = analysis.summaries
    .tagged(fn.value)
    .filter(({ source, type }) => source === fn.value && failures.every((failure) => isUnrelated(failure.type, type)));
  if (unused.length === 0 || !isFullySeen(analysis, fn)) return [];
  return unused.filter(({ type }) => (type && !COVERS_MISUSE.has(type.name)) || !canMisuse(analysis, fn.node));
}

export const witnessOfDisproved = (analysis: Analysis, fn: PublicFunction, tag: Failure): Witness => ({
  grade: "style",
  trace: [...traceOfFailure(tag), placeOf(analysis, fn.node, "Nothing that this function runs raises it")],
});
