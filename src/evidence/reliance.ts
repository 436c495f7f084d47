// What rests on a piece of work: the code after it that takes it to be done.
import { CLAIMING_CALLEE, CLAIMING_TEXT, DENYING_TEXT } from "../catalog/claims.js";
import type { Analysis } from "../failure/analysis.js";
import { graphOf, reachable } from "../flow/graph.js";
import { bySource } from "../syntax/collections.js";
import { pathOf } from "../syntax/names.js";
import { contains, endOf, isFunction, isLiteral, ownerOf, propertyOf, startOf, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { changeIn } from "./source.js";
import { placeOf } from "./witness.js";
import type { Place } from "./witness.js";

export interface Reliance {
  kind: "claim" | "change";
  node: Node;
  place: Place;
}

/** Code further on than this many calls is other work. */
const MAX_CALLS_AFTER = 12;

/** The calls and returns that can run after a statement, a handler or an expression has ended normally, in source order. */
export function stepsAfter(tree: Tree, code: Node): Node[] {
  const owner = ownerOf(code);
  const graph = graphOf(tree, isFunction(owner) ? owner.body : owner);
  const starts = graph?.steps.filter(({ kind, node }) => kind !== "exit" && contains(code, node)) ?? [];
  const nodes = [...reachable(starts, ({ next }) => next)].filter(({ kind }) => kind === "run").map(({ node }) => node);
  return [...new Set(nodes)]
    .filter(
      (node) => startOf(node) >= endOf(code) && (node.type === "CallExpression" || node.type === "ReturnStatement"),
    )
    .sort(bySource);
}

function saysSuccess(value: Node): boolean {
  const node = unwrap(value);
  if (node.type === "ObjectExpression")
    return (
      ["success", "ok"].some((flag) => isLiteral(propertyOf(node, flag)?.value, true)) ||
      node.properties.some((property) => property.type === "Property" && saysSuccess(property.value))
    );
  const text =
    node.type === "TemplateLiteral"
      ? node.quasis.map(({ value }) => value.raw).join(" ")
      : node.type === "Literal"
        ? String(node.value)
        : "";
  return CLAIMING_TEXT.test(text) && !DENYING_TEXT.test(text);
}

/** Whether a call or a `return` tells a user or a caller that the work is done. */
export function claimsSuccess(node: Node): boolean {
  if (node.type === "ReturnStatement")
    return !!node.argument && (isLiteral(node.argument, true) || saysSuccess(node.argument));
  return (
    node.type === "CallExpression" &&
    (CLAIMING_CALLEE.test(pathOf(node.callee) ?? "") || node.arguments.some(saysSuccess))
  );
}

/** The first claim of success after the work in its function, or else the first change to the outside. */
export function relianceOn(analysis: Analysis, work: Node): Reliance | undefined {
  const later = stepsAfter(analysis.tree, work).slice(0, MAX_CALLS_AFTER);
  const claim = later.find(claimsSuccess);
  if (claim) return { kind: "claim", node: claim, place: placeOf(analysis, claim, "Success is claimed") };
  const change = later.find((node) => node.type === "CallExpression" && changeIn(analysis, node));
  return (
    change && { kind: "change", node: change, place: placeOf(analysis, change, "This change is made all the same") }
  );
}
