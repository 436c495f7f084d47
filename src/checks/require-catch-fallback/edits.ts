// Writes the rethrow that closes a handler's gap.
import type { TSESTree } from "@typescript-eslint/utils";
import { branchingOf } from "./fallback.js";
import type { Gap } from "./fallback.js";
import { completes } from "../../syntax/completion.js";
import { contains, endOf, startOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, indentUnitOf, newlineOf } from "../../edits/layout.js";

const after = (node: Node, text: string): Edit => insertion(endOf(node), text);

function addElse(tree: Tree, first: TSESTree.IfStatement, rethrow: string): Edit | undefined {
  const line = newlineOf(tree) + indentOf(tree, first);
  let last = first;
  while (last.alternate?.type === "IfStatement") last = last.alternate;
  if (last.alternate) return undefined;
  if (last.consequent.type === "BlockStatement")
    return after(last, ` else {${line}${indentUnitOf(tree)}${rethrow}${line}}`);
  // After a nested `if` with no braces, the `else` would be that one's.
  return tree.inside(last.consequent, "IfStatement").length > 0 ? undefined : after(last, `${line}else ${rethrow}`);
}

function addDefault(tree: Tree, statement: TSESTree.SwitchStatement, rethrow: string): Edit | undefined {
  const last = statement.cases.at(-1);
  if (!last || statement.cases.some(({ test }) => !test)) return undefined;
  const line = newlineOf(tree) + indentOf(tree, last);
  const inner = line + indentUnitOf(tree);
  const fallsThrough = last.consequent.every((part) => completes(tree, part));
  return after(last, `${fallsThrough ? `${inner}break;` : ""}${line}default:${inner}${rethrow}`);
}

export function rethrowEdit(tree: Tree, { test, jump }: Gap, error: string): Edit | undefined {
  const rethrow = `throw ${error};`;
  if (jump) return { range: [startOf(jump), endOf(jump)], text: rethrow };
  const statement = branchingOf(test);
  if (statement.type === "SwitchStatement") return addDefault(tree, statement, rethrow);
  // An `else` would also catch the kinds that an earlier `if` has dealt with.
  const followsAnother = tree
    .inside(statement.parent as Node, "IfStatement")
    .some((other) => !contains(statement, other) && completes(tree, other.consequent));
  return statement.type === "IfStatement" && !followsAnother ? addElse(tree, statement, rethrow) : undefined;
}
