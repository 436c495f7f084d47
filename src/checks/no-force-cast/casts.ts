// Finds the casts with which a handler claims more of its error than it has checked.
import { PLAIN_ERROR_TYPES } from "../../catalog/error-words.js";
import type { Analysis } from "../../failure/analysis.js";
import { errorTypeOfClass, isSubtype } from "../../failure/error-types.js";
import { mentionsOf } from "../../failure/errors/catchers.js";
import { Narrowing, Shown } from "../../failure/errors/narrowing.js";
import type { Handler } from "../../flow/handlers.js";
import { describe, describeType } from "../../symbols/describe.js";
import { pathOf } from "../../syntax/names.js";
import { isWrapper } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";

type Cast = NodeOf<"TSAsExpression" | "TSTypeAssertion">;

/** The last cast on an expression, which is the one that counts in `error as unknown as X`. */
function castOf(node: Node): Cast | undefined {
  let cast: Cast | undefined;
  for (let outer = node.parent; outer && isWrapper(outer); outer = outer.parent) {
    if (outer.type === "TSAsExpression" || outer.type === "TSTypeAssertion") cast = outer;
  }
  return cast;
}

/** How much must have been shown for a value to have the type. */
function claimOf(type: Node): number {
  switch (type.type) {
    case "TSUnknownKeyword":
    case "TSUndefinedKeyword":
    case "TSNullKeyword":
      return Shown.Nothing;
    case "TSUnionType":
    case "TSIntersectionType":
      return Math.max(...type.types.map(claimOf));
    case "TSTypeLiteral":
      return type.members.every((part) => "optional" in part && part.optional) ? Shown.Nothing : Shown.Kind;
    case "TSTypeReference": {
      const name = type.typeName.type === "TSQualifiedName" ? type.typeName.right.name : pathOf(type.typeName);
      return PLAIN_ERROR_TYPES.has(name ?? "") ? Shown.Error : name === "Record" ? Shown.Object : Shown.Kind;
    }
    default:
      return Shown.Object;
  }
}

function isSupported(analysis: Analysis, handler: Handler, cast: Cast): boolean {
  const { tree, resolver } = analysis;
  const fits = (tested: Node): boolean => {
    const claimed = resolver.present(describeType(tree, cast.typeAnnotation));
    // Any class can have the shape of an interface.
    if (claimed.kind !== "instance" || claimed.of.isInterface) return true;
    const [type, wanted] = [describe(tree, tested), claimed.of].map((ref) => errorTypeOfClass(resolver, ref));
    return !type || !wanted || isSubtype(type, wanted) !== "no";
  };
  return new Narrowing(analysis, handler, fits).shownAt(cast) >= claimOf(cast.typeAnnotation);
}

/** The casts of the error that no check supports. */
export function forcedCastsIn(analysis: Analysis, handler: Handler): Cast[] {
  return mentionsOf(analysis.tree, handler)
    .flatMap((mention) => castOf(mention) ?? [])
    .filter((cast) => !isSupported(analysis, handler, cast));
}
