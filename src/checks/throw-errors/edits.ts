// Turns what is thrown into an Error, and throws an error that was dropped.
import type { Edit } from "../../edits/edit.js";
import type { Analysis } from "../../failure/analysis.js";
import { ancestryOf, takesMessageFirst } from "../../failure/errors/classes.js";
import { describe } from "../../symbols/describe.js";
import { lookUp } from "../../symbols/scopes.js";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { NonError } from "./thrown-values.js";

function replace(tree: Tree, node: Node, text: string): Edit {
  // `throw"text"` needs a space before a word.
  const space = /\w/.test(tree.text.charAt(startOf(node) - 1)) ? " " : "";
  return { range: [startOf(node), endOf(node)], text: space + text };
}

export function errorEdit(analysis: Analysis, { node, kind }: NonError): Edit | undefined {
  const { tree, resolver } = analysis;
  // A constructor of its own may require arguments.
  if (kind === "class" && node.type === "Identifier" && takesMessageFirst(ancestryOf(resolver, describe(tree, node))))
    return replace(tree, node, `new ${node.name}()`);
  return kind === "string" && !lookUp(tree, "Error", node)
    ? replace(tree, node, `new Error(${tree.textOf(node)})`)
    : undefined;
}

export function throwEdit(made: Node): Edit | undefined {
  const statement = made.parent;
  if (statement?.type !== "ExpressionStatement") return undefined;
  return { range: [startOf(statement), startOf(statement)], text: "throw " };
}
