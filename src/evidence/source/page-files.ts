// What an element of a page is given to load, where that is the page's own.
import { EXPORTS_CANVAS, INLINE_DRAWING, REMOTE_ADDRESS } from "../../catalog/events.js";
import type { Analysis } from "../../failure/analysis.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { lastName, memberOn, methodName, staticString } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { comesFromOutside } from "./outside-data.js";

/** The text with which a string starts. */
function prefixOf(node: Node): string {
  if (node.type === "BinaryExpression") return prefixOf(node.left);
  return (node.type === "TemplateLiteral" ? node.quasis[0]?.value.raw : staticString(node)) ?? "";
}

/** A drawing of the program's, an asset that it imports, or a path inside the page's own folder. */
function isOwn(analysis: Analysis, source: Node, isStyleSheet: boolean): boolean {
  if (source.type === "CallExpression" && methodName(source) === EXPORTS_CANVAS) return true;
  const prefix = prefixOf(source);
  if (REMOTE_ADDRESS.test(prefix) || comesFromOutside(analysis, source)) return false;
  if (isStyleSheet || staticString(source) !== undefined) return true;
  if (source.type === "CallExpression") return lastName(source.callee) === "require";
  if (prefix.startsWith("./") || prefix.startsWith(INLINE_DRAWING)) return true;
  return !!bindingOf(analysis.tree, source)?.declarations.some(({ type }) => type === "ImportDefaultSpecifier");
}

/** `mentions` are the expressions that stand for the element. */
export function loadsOwnFile(analysis: Analysis, mentions: ReadonlySet<Node>): boolean {
  const verdicts = [...mentions].flatMap((mention) => {
    const member = memberOn(mention);
    const name = member && lastName(member);
    const write = name === "src" || name === "href" ? member?.parent : undefined;
    if (write?.type !== "AssignmentExpression" || write.left !== member) return [];
    return isOwn(analysis, originOf(analysis.tree, write.right), name === "href");
  });
  return verdicts.length > 0 && !verdicts.includes(false);
}
