// Writes the rethrow that closes a handler's gap.
import type { TSESTree } from "@typescript-eslint/utils";
import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, indentUnitOf, newlineOf } from "../../edits/layout.js";
import { isFollowedByAnotherWay } from "../../evidence/fate/fallbacks.js";
import { isCaught } from "../../flow/caught.js";
import { parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { raisedBy, raisesIn } from "../../flow/raises.js";
import { completes } from "../../syntax/completion.js";
import { contains, endOf, isOneOf, startOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { branchingOf } from "./gaps.js";
import type { Gap } from "./gaps.js";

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

function branchesOf(statement: Node | null): (readonly Node[])[] {
  if (statement?.type === "SwitchStatement") return statement.cases.map(({ consequent }) => consequent);
  const branches: Node[][] = [];
  for (; statement?.type === "IfStatement"; statement = statement.alternate) branches.push([statement.consequent]);
  return branches;
}

/** A handler that picks out a kind to rethrow means to keep the rest in, as does one with a fallback after it. */
export function meansToAbsorb(tree: Tree, handler: Handler, { test }: Gap): boolean {
  const rethrows = (node: Node | undefined): boolean => {
    if (node?.type === "BlockStatement") return rethrows(node.body.at(-1));
    return (
      !!node &&
      !isOneOf(node, "IfStatement", "SwitchStatement") &&
      raisesIn(tree, node).some((raise) => isCaught(tree, handler, raisedBy(raise)))
    );
  };
  return (
    isFollowedByAnotherWay(tree, handler) || branchesOf(branchingOf(test)).some((branch) => rethrows(branch.at(-1)))
  );
}

export function rethrowEdit(tree: Tree, handler: Handler, { test, jump }: Gap): Edit | undefined {
  const parameter = parameterOf(handler);
  // At the end of a chain that nobody holds, a rethrow is an unhandled rejection.
  const use = handler.call && useOf(handler.call).kind;
  if (parameter?.type !== "Identifier" || use === "dropped" || use === "voided") return undefined;
  const rethrow = `throw ${parameter.name};`;
  if (jump) return { range: [startOf(jump), endOf(jump)], text: rethrow };
  const statement = branchingOf(test);
  if (statement.type === "SwitchStatement") return addDefault(tree, statement, rethrow);
  // An `else` would also catch the kinds that an earlier `if` has dealt with.
  const followsAnother = tree
    .inside(statement.parent as Node, "IfStatement")
    .some((other) => !contains(statement, other) && completes(tree, other.consequent));
  return statement.type === "IfStatement" && !followsAnother ? addElse(tree, statement, rethrow) : undefined;
}
